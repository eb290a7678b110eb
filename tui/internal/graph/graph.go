// Package graph lays a network out on a grid of characters.
//
// A tree puts the switches in columns, with a row for each branch. It is depth-first,
// which needs few rows, unless that is too wide: then rings are folded in half.
// Every link gets a level stretch with room for its labels: before the switch
// it leads to or, if it closes a ring, in a row of its own. Wires join the stretches to the switches.
package graph

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	rowPitch  = 5
	boxHeight = 3
	// gutter is the room for wires between a switch and the next stretch, where there are branches.
	gutter                = 3
	leastStretch, mostGap = 6, 28
)

// Edge joins two nodes.
type Edge struct{ A, B int }

// Link is where an edge is drawn.
type Link struct {
	Stretch canvas.Rect // one row high, with a free row above and two below
	// Rightward is true if A is at the stretch's left end.
	Rightward bool
	Wire      []Mark
}

// Mark is one character of a wire.
type Mark struct {
	X, Y int
	Rune rune
}

// Layout is a drawing.
type Layout struct {
	Boxes []canvas.Rect // by node
	Links []Link        // by edge
	W, H  int
	// Chain is true if the network is a single row.
	Chain bool
}

type place struct{ column, row int }

type arranger struct {
	edges    []Edge
	incident [][]int
	places   []place
	arrival  []int // by node, the edge by which the tree reaches it; -1 for a root, -2 if not yet reached
	depth    []int // by node, the fewest hops from its root; nil unless rings are folded
	rows     int
	columns  int
}

func (a *arranger) other(edge, node int) int { return a.edges[edge].A + a.edges[edge].B - node }

func (a *arranger) visit(node, edge, column int) {
	a.arrival[node], a.places[node], a.columns = edge, place{column, a.rows}, max(a.columns, column+1)
	leaf := true
	for _, e := range a.incident[node] {
		if next := a.other(e, node); a.arrival[next] == -2 && (a.depth == nil || a.depth[next] == column+1) {
			a.visit(next, e, column+1)
			leaf = false
		}
	}
	if leaf {
		a.rows++
	}
}

func (a *arranger) measureDepths(root int) {
	a.depth = slices.Repeat([]int{-1}, len(a.places))
	a.depth[root] = 0
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, e := range a.incident[queue[0]] {
			if next := a.other(e, queue[0]); a.depth[next] < 0 {
				a.depth[next], queue = a.depth[queue[0]]+1, append(queue, next)
			}
		}
	}
}

func arrange(nodes int, edges []Edge, fold bool) *arranger {
	a := &arranger{edges: edges, incident: make([][]int, nodes), places: make([]place, nodes), arrival: slices.Repeat([]int{-2}, nodes)}
	for i, e := range edges {
		a.incident[e.A], a.incident[e.B] = append(a.incident[e.A], i), append(a.incident[e.B], i)
	}
	// Starting at an end, if there is one, keeps a chain straight.
	for _, endsOnly := range []bool{true, false} {
		for node := range nodes {
			if a.arrival[node] == -2 && (!endsOnly || len(a.incident[node]) == 1) {
				if fold {
					a.measureDepths(node)
				}
				a.visit(node, -1, 0)
			}
		}
	}
	return a
}

// Lay draws nodes whose labels have the given widths, in the given width if it can.
func Lay(labelWidths []int, edges []Edge, width int) Layout {
	if l := lay(labelWidths, edges, width, false); l.W <= width {
		return l
	}
	return lay(labelWidths, edges, width, true)
}

func lay(labelWidths []int, edges []Edge, width int, fold bool) Layout {
	a := arrange(len(labelWidths), edges, fold)
	l := Layout{Links: make([]Link, len(edges)), Chain: a.rows == 1 && len(edges) == len(labelWidths)-1}
	boxWidth, margin := 0, 0
	for node, label := range labelWidths {
		boxWidth = max(boxWidth, label+2, (len(a.incident[node])+1)/2*2-2)
	}
	if !l.Chain {
		margin = gutter
	}
	gap := min(max((width-2*margin-a.columns*boxWidth)/max(1, a.columns-1), leastStretch+margin), mostGap)
	left := func(column int) int { return margin + column*(boxWidth+gap) }
	for _, p := range a.places {
		l.Boxes = append(l.Boxes, canvas.Rect{X: left(p.column), Y: p.row * rowPitch, W: boxWidth, H: boxHeight})
	}
	rows := a.rows
	for i, e := range edges {
		near, far := a.places[e.A], a.places[e.B]
		link := &l.Links[i]
		if link.Rightward = near.column <= far.column; !link.Rightward {
			near, far = far, near
		}
		if a.arrival[e.A] != i && a.arrival[e.B] != i {
			far, rows = place{(near.column + far.column + 1) / 2, rows}, rows+1
		}
		link.Stretch = canvas.Rect{X: left(far.column) - gap + margin, Y: far.row*rowPitch + 1, W: gap - margin, H: 1}
	}
	l.W, l.H = left(a.columns)-gap+margin, rows*rowPitch-1
	if !l.Chain {
		l.wire(edges)
	}
	return l
}
