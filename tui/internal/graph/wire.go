package graph

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

type direction uint8

const (
	east direction = iota
	south
	west
	north
)

var steps = [...][2]int{east: {1, 0}, south: {0, 1}, west: {-1, 0}, north: {0, -1}}

func (d direction) opposite() direction { return d ^ 2 }

// sides is the directions in which wires leave a square.
type sides uint8

const (
	level   sides = 1<<east | 1<<west
	upright sides = 1<<south | 1<<north
	blocked       = level | upright
)

var wireRunes = map[sides]rune{
	level: '─', upright: '│',
	1<<east | 1<<south: '╭', 1<<west | 1<<south: '╮', 1<<east | 1<<north: '╰', 1<<west | 1<<north: '╯',
}

// board is the squares that wires may use. They may cross each other at right angles, and nothing else.
type board struct {
	bounds canvas.Rect
	used   []sides
}

func (b *board) block(area canvas.Rect) {
	for y := area.Y; y < area.Bottom(); y++ {
		for x := area.X; x < area.Right(); x++ {
			if b.bounds.Has(x, y) {
				b.used[y*b.bounds.W+x] = blocked
			}
		}
	}
}

func (l *Layout) wire(edges []Edge) {
	b := &board{canvas.Rect{W: l.W, H: l.H}, make([]sides, l.W*l.H)}
	for _, box := range l.Boxes {
		b.block(box)
	}
	for _, link := range l.Links {
		b.block(canvas.Rect{X: link.Stretch.X, Y: link.Stretch.Y - 1, W: link.Stretch.W, H: 4})
	}
	// The straight ones first, so that no longer wire takes their place.
	for _, straight := range []bool{true, false} {
		for i, e := range edges {
			link, left, right := &l.Links[i], l.Boxes[e.A], l.Boxes[e.B]
			if !link.Rightward {
				left, right = right, left
			}
			if (left.Y+1 == link.Stretch.Y) == straight {
				link.Wire = slices.Concat(b.route(link.Stretch.X, link.Stretch.Y, west, left), b.route(link.Stretch.Right()-1, link.Stretch.Y, east, right))
			}
		}
	}
}

type pose struct {
	x, y    int
	heading direction
}

// touches reports whether a step ends on a box's edge, other than at a corner.
func touches(box canvas.Rect, p pose) bool {
	return box.Has(p.x, p.y) && (p.y == box.Y+1 || p.x > box.X && p.x < box.Right()-1)
}

// route finds the wire with the fewest turns, then the shortest, from the end of a stretch to a box.
func (b *board) route(x, y int, heading direction, box canvas.Rect) []Mark {
	const turnCost = 6
	start := pose{x, y, heading}
	cameFrom, byCost := map[pose]pose{}, [][][2]pose{{{start, start}}}
	for cost := 0; cost < len(byCost); cost++ {
		for _, move := range byCost[cost] {
			at := move[0]
			if _, seen := cameFrom[at]; seen {
				continue
			}
			if cameFrom[at] = move[1]; at != start && touches(box, at) {
				return b.lay(at, start, cameFrom)
			}
			for turn := range direction(4) {
				next := pose{at.x + steps[turn][0], at.y + steps[turn][1], turn}
				if turn == at.heading.opposite() || turn != at.heading && b.used[at.y*b.bounds.W+at.x] != 0 || !b.open(next, box) {
					continue
				}
				total := cost + 1
				if turn != at.heading {
					total += turnCost
				}
				for len(byCost) <= total {
					byCost = append(byCost, nil)
				}
				byCost[total] = append(byCost[total], [2]pose{next, at})
			}
		}
	}
	return nil // too crowded; the stretch's label still names the link
}

func (b *board) open(p pose, goal canvas.Rect) bool {
	along := sides(1<<p.heading | 1<<p.heading.opposite())
	return touches(goal, p) || b.bounds.Has(p.x, p.y) && b.used[p.y*b.bounds.W+p.x]&along == 0
}

func (b *board) lay(end, start pose, cameFrom map[pose]pose) []Mark {
	marks := []Mark{{end.x, end.y, []rune("┤┴├┬")[end.heading]}}
	for next, at := end, cameFrom[end]; at != start; next, at = at, cameFrom[at] {
		shape := sides(1<<next.heading | 1<<at.heading.opposite())
		marks = append(marks, Mark{at.x, at.y, wireRunes[shape]})
		if b.used[at.y*b.bounds.W+at.x] |= shape; shape != level && shape != upright {
			b.used[at.y*b.bounds.W+at.x] = blocked
		}
	}
	return marks
}
