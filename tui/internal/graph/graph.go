// Package graph lays a network out on a grid of characters.
//
// A tree puts the switches in columns, with a row for each branch. It is depth-first,
// which needs few rows, unless that is too wide: then rings are folded in half.
// Every link gets a level stretch with room for its labels: before the switch
// it leads to or, if it closes a ring, in a row of its own. Wires join the stretches to the switches.
package graph

import "github.com/abrtui/abrtui/tui/internal/canvas"

const (
	rowPitch  = 5
	boxHeight = 3
	// gutter is the room for wires between a switch and the next stretch, where there are branches.
	gutter          = 3
	shortestStretch = 6
	widestGap       = 28
)

// Edge joins two nodes.
type Edge struct{ A, B int }

// Link is where an edge is drawn.
type Link struct {
	// Stretch is one row high, with a free row above and two below.
	Stretch canvas.Rect
	// Rightward is true if A is at the stretch's left end.
	Rightward bool
	Wire      []Mark
}

// Mark is one character of a wire.
type Mark struct {
	X, Y int
	Rune rune
}

// Layout is a drawing, with a box for each node and a link for each edge.
type Layout struct {
	Boxes []canvas.Rect
	Links []Link
	W, H  int
	// Chain is true if the network is a single row.
	Chain bool
}

// Lay draws nodes whose labels have the given widths, in the given width if it can.
func Lay(labelWidths []int, edges []Edge, width int) Layout {
	layout := lay(newTree(len(labelWidths), edges, false), labelWidths, width)
	if layout.W > width {
		layout = lay(newTree(len(labelWidths), edges, true), labelWidths, width)
	}
	if !layout.Chain {
		layout.wire(edges)
	}
	return layout
}

// grid turns places into areas of the screen.
type grid struct {
	boxWidth int
	gap      int // It is the columns between two boxes.
	margin   int // It is the part of a gap that wires use.
}

func (g grid) left(column int) int { return g.margin + column*(g.boxWidth+g.gap) }

func (g grid) box(at place) canvas.Rect {
	return canvas.Rect{X: g.left(at.column), Y: at.row * rowPitch, W: g.boxWidth, H: boxHeight}
}

// stretchBefore returns the stretch that leads to the middle of a box's left side.
func (g grid) stretchBefore(at place) canvas.Rect {
	length := g.gap - g.margin
	return canvas.Rect{X: g.left(at.column) - length, Y: at.row*rowPitch + 1, W: length, H: 1}
}

// lay places the boxes and the stretches.
func lay(t *tree, labelWidths []int, width int) Layout {
	layout := Layout{Chain: t.rows == 1 && len(t.edges) == len(labelWidths)-1}
	var g grid
	for node, labelWidth := range labelWidths {
		// A switch with many links needs a box wide enough for their wires to reach its top and bottom.
		roomForWires := (len(t.incident[node])+1)/2*2 - 2
		g.boxWidth = max(g.boxWidth, labelWidth+2, roomForWires)
	}
	if !layout.Chain {
		g.margin = gutter
	}
	spare := width - 2*g.margin - t.columns*g.boxWidth
	g.gap = min(max(spare/max(1, t.columns-1), shortestStretch+g.margin), widestGap)

	for _, at := range t.places {
		layout.Boxes = append(layout.Boxes, g.box(at))
	}
	rows := t.rows
	for i, edge := range t.edges {
		a := t.places[edge.A]
		b := t.places[edge.B]
		rightward := a.column <= b.column
		var before place
		switch {
		case t.closesRing(i):
			before = place{column: (a.column + b.column + 1) / 2, row: rows}
			rows++
		case rightward:
			before = b
		default:
			before = a
		}
		layout.Links = append(layout.Links, Link{Stretch: g.stretchBefore(before), Rightward: rightward})
	}
	layout.W = g.left(t.columns) - g.gap + g.margin
	layout.H = rows*rowPitch - 1
	return layout
}
