package graph

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// use says what a square of the board holds.
type use uint8

const (
	horizontal use = 1 << iota
	vertical
	solid     // It is a box, or the edge of the board.
	besideBox // A wire that runs along a box could be taken for one of its own.
	labelled
	// corner takes both ways, so that no wire can cross it.
	corner = horizontal | vertical
)

func useOf(h Heading) use {
	if h.IsHorizontal() {
		return horizontal
	}
	return vertical
}

// board is the squares that wires may use. They may cross each other at right angles, and nothing else.
type board struct {
	bounds canvas.Rect
	// inside is the layout's own area. A wire or a label beyond it makes the layout larger.
	inside  canvas.Rect
	squares []use
}

// widestMargin is how far wires and labels may go beyond the boxes.
var widestMargin = Size{W: 20, H: 6}

func newBoard(l *Layout, margin Size) *board {
	b := &board{inside: canvas.Rect{W: l.W, H: l.H}}
	b.bounds = b.inside.Inset(-margin.W-1, -margin.H-1)
	b.squares = slices.Repeat([]use{solid}, b.bounds.W*b.bounds.H)
	b.clear(b.bounds.Inset(1, 1), solid)
	for _, box := range l.Boxes {
		b.mark(box.Inset(-1, -1), besideBox)
		b.mark(box, solid)
	}
	return b
}

func (b *board) index(p Point) int { return (p.Y-b.bounds.Y)*b.bounds.W + p.X - b.bounds.X }

func (b *board) point(index int) Point {
	return Point{X: index%b.bounds.W + b.bounds.X, Y: index/b.bounds.W + b.bounds.Y}
}

func (b *board) row(area canvas.Rect, y int) []use {
	return b.squares[b.index(Point{area.X, y}):][:area.W]
}

func (b *board) mark(area canvas.Rect, u use) {
	for y := area.Y; y < area.Bottom(); y++ {
		for x := range b.row(area, y) {
			b.row(area, y)[x] |= u
		}
	}
}

func (b *board) clear(area canvas.Rect, u use) {
	for y := area.Y; y < area.Bottom(); y++ {
		for x := range b.row(area, y) {
			b.row(area, y)[x] &^= u
		}
	}
}

// isFree reports whether an area is on the board, and has no box, wire or label.
func (b *board) isFree(area canvas.Rect) bool {
	if Union(b.bounds, area) != b.bounds {
		return false
	}
	for y := area.Y; y < area.Bottom(); y++ {
		if slices.ContainsFunc(b.row(area, y), func(u use) bool { return u&^besideBox != 0 }) {
			return false
		}
	}
	return true
}

// toggle puts a wire on the board, or takes it off again.
func (b *board) toggle(wire []Step) {
	for _, step := range wire {
		b.squares[b.index(step.Point)] ^= useOf(step.In) | useOf(step.Out)
	}
}

// connect gives each edge a wire and, in a detailed layout, a label. It returns false if it ran out of time.
func (l *Layout) connect(edges []Edge, margin Size) bool {
	b := newBoard(l, margin)
	r := newRouter(b, l.Level)
	l.Links = make([]Link, len(edges))
	order := l.shortestFirst(edges)
	for _, i := range order {
		link := &l.Links[i]
		link.Wire = r.route(l.Boxes[edges[i].A], l.Boxes[edges[i].B])
		b.toggle(link.Wire)
		if l.Level == Detailed {
			b.label(link) // This one is provisional: later wires keep off it if they can.
		}
	}
	inTime := r.work > 0
	// Each wire that bends is routed again, now that it can see all the others.
	for _, i := range order {
		link := &l.Links[i]
		if !slices.ContainsFunc(link.Wire, func(s Step) bool { return s.In != s.Out }) {
			continue
		}
		b.toggle(link.Wire)
		b.unlabel(link)
		if wire := r.route(l.Boxes[edges[i].A], l.Boxes[edges[i].B]); wire != nil {
			link.Wire = wire
		}
		b.toggle(link.Wire)
		if l.Level == Detailed {
			b.label(link)
		}
	}
	for _, link := range l.Links {
		b.markCrossings(link.Wire)
	}
	if l.Level == Detailed {
		b.labelAfresh(l.Links, order)
	}
	return inTime
}

// shortestFirst orders the edges so that no long wire takes the place of a straight one.
func (l *Layout) shortestFirst(edges []Edge) []int {
	order := make([]int, len(edges))
	lengths := make([]int, len(edges))
	for i, edge := range edges {
		order[i] = i
		from, to := l.Boxes[edge.A], l.Boxes[edge.B]
		columns := max(0, from.X-to.Right(), to.X-from.Right())
		rows := max(0, from.Y-to.Bottom(), to.Y-from.Bottom())
		lengths[i] = columns*columnStep + rows*rowStep
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(lengths[i], lengths[j]) })
	return order
}

// markCrossings lets the vertical wire pass over. The gap that this leaves in the other shows that they do not join.
func (b *board) markCrossings(wire []Step) {
	for i, step := range wire {
		isStraight := step.In == step.Out
		wire[i].Under = isStraight && step.In.IsHorizontal() && b.squares[b.index(step.Point)]&vertical != 0
	}
}
