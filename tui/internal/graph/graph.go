// Package graph draws a network on a grid of characters, in two steps.
//
// Place gives each node a slot in a coarse grid, so that edges are short and few of them cross.
// Lay then sizes the slots for a level of detail, routes a wire for each edge, and finds room for labels.
// A leaf-spine or a fat-tree, whose edges would cross everywhere, is drawn as tiers instead.
// If nodes have locations, they keep to those. A Sketch shows, with no detail, a graph that is too large to fit.
// All steps do a bounded amount of work, and give the same result each time.
package graph

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// Past these, a layout takes too long to make between two frames.
const (
	MostNodes = 200
	MostEdges = 320
)

// Graph is nodes, which are numbered from zero, and the edges between them.
type Graph struct {
	// NameWidths has the columns that each node's name takes.
	NameWidths []int
	Edges      []Edge
	// BadgeWidths, if it is not nil, has the columns that each node needs after its name, however short that is cut.
	BadgeWidths []int
	// Locations is nil, or has one for each node.
	Locations []Location
	// Hosts lists the nodes at the network's rim, which have one edge each. Only a sketch goes by them.
	Hosts []int
}

// Edge joins two different nodes.
type Edge struct{ A, B int }

// other returns the end that is not a node.
func (e Edge) other(node int) int { return e.A + e.B - node }

// neighbours lists the nodes that each node has an edge to.
func (g Graph) neighbours() [][]int {
	lists := make([][]int, len(g.NameWidths))
	for _, edge := range g.Edges {
		lists[edge.A] = append(lists[edge.A], edge.B)
		lists[edge.B] = append(lists[edge.B], edge.A)
	}
	return lists
}

func (g Graph) hasParallelEdges() bool {
	isJoined := map[Edge]bool{}
	for _, edge := range g.Edges {
		isJoined[Edge{A: min(edge.A, edge.B), B: max(edge.A, edge.B)}] = true
	}
	return len(isJoined) < len(g.Edges)
}

// Level is how much a layout has room to show.
type Level int

const (
	// Compact has boxes of one row, and no labels.
	Compact Level = iota
	// Detailed has framed boxes, and labels on the links.
	Detailed
)

// Size is in columns and rows.
type Size struct{ W, H int }

// Holds reports whether another size fits in this one.
func (s Size) Holds(other Size) bool { return other.W <= s.W && other.H <= s.H }

// Layout is a drawing, with a box for each node and a link for each edge.
type Layout struct {
	Size
	Level Level
	Boxes []canvas.Rect
	// Names has a row for each box, where no wire covers it.
	Names []canvas.Rect
	Links []Link
	// Chain is true if the graph is one path, drawn in one row.
	Chain bool
	// Tiered is true if some boxes are bars that wires pass over.
	Tiered bool
}

// Link is where an edge is drawn.
type Link struct {
	// Wire leads from beside A's box to beside B's. It is nil if there was no way through.
	Wire []Step
	// Label is the zero value if the link has none.
	Label Label
}

// Reversed returns the link as it would be if its edge led from B to A.
func (l Link) Reversed() Link {
	l.Label.Heading = l.Label.Heading.Opposite()
	l.Wire = slices.Clone(l.Wire)
	slices.Reverse(l.Wire)
	for i, step := range l.Wire {
		l.Wire[i].In, l.Wire[i].Out = step.Out.Opposite(), step.In.Opposite()
	}
	return l
}

// Step is one character of a wire.
type Step struct {
	Point
	// In and Out are the headings with which the wire enters and leaves.
	In, Out Heading
	// Under is true if another wire crosses here, and is the one to be drawn.
	Under bool
	// OverBox is true where it passes over a box that it does not join.
	OverBox bool
}

// Label is free room beside a straight part of a wire.
type Label struct {
	// Title is one row, and Body two.
	Title, Body canvas.Rect
	// Heading is the way from A to B along that part.
	Heading Heading
	// Side is where the body is, seen from the wire.
	Side Heading
}

// Exists is false for the zero value.
func (l Label) Exists() bool { return l.Title.W > 0 }

// Point is a column and a row.
type Point struct{ X, Y int }

// Toward returns the next point in a heading.
func (p Point) Toward(h Heading) Point {
	step := [...]Point{East: {1, 0}, South: {0, 1}, West: {-1, 0}, North: {0, -1}}[h]
	return Point{p.X + step.X, p.Y + step.Y}
}

// Heading is a direction on the screen.
type Heading uint8

// The headings go clockwise.
const (
	East Heading = iota
	South
	West
	North
	Headings
)

// Opposite returns the way back.
func (h Heading) Opposite() Heading { return (h + 2) % Headings }

// IsHorizontal is true of east and west.
func (h Heading) IsHorizontal() bool { return h == East || h == West }

func abs(n int) int { return max(n, -n) }

func divideUp(a, b int) int { return (a + b - 1) / b }
