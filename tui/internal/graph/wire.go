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
	directionCount
)

func (d direction) opposite() direction { return (d + 2) % directionCount }

// sides is the set of directions in which wires leave a square.
type sides uint8

const (
	level   sides = 1<<east | 1<<west
	upright sides = 1<<south | 1<<north
	blocked       = level | upright
)

func sidesOf(a, b direction) sides { return 1<<a | 1<<b }

var wireRunes = map[sides]rune{
	level:                '─',
	upright:              '│',
	sidesOf(east, south): '╭',
	sidesOf(west, south): '╮',
	sidesOf(east, north): '╰',
	sidesOf(west, north): '╯',
}

// jointRunes are drawn in a box's edge, by the heading of the wire that arrives there.
var jointRunes = [directionCount]rune{east: '┤', south: '┴', west: '├', north: '┬'}

// pose is a square, and the direction in which a wire entered it.
type pose struct {
	x, y    int
	heading direction
}

func (p pose) step(heading direction) pose {
	p.heading = heading
	switch heading {
	case east:
		p.x++
	case south:
		p.y++
	case west:
		p.x--
	default:
		p.y--
	}
	return p
}

// touches reports whether a pose is on a box's edge, other than at a corner.
func (p pose) touches(box canvas.Rect) bool {
	betweenCorners := p.y == box.Y+1 || p.x > box.X && p.x < box.Right()-1
	return box.Has(p.x, p.y) && betweenCorners
}

// wire joins both ends of each stretch to their boxes.
func (l *Layout) wire(edges []Edge) {
	b := &board{bounds: canvas.Rect{W: l.W, H: l.H}, used: make([]sides, l.W*l.H)}
	for _, box := range l.Boxes {
		b.block(box)
	}
	for _, link := range l.Links {
		withLabels := canvas.Rect{X: link.Stretch.X, Y: link.Stretch.Y - 1, W: link.Stretch.W, H: 4}
		b.block(withLabels)
	}
	// The straight ones go first, so that no longer wire takes their place.
	for _, straightOnes := range []bool{true, false} {
		for i, edge := range edges {
			link := &l.Links[i]
			left := l.Boxes[edge.A]
			right := l.Boxes[edge.B]
			if !link.Rightward {
				left, right = right, left
			}
			isStraight := left.Y+1 == link.Stretch.Y
			if isStraight != straightOnes {
				continue
			}
			toLeft := b.route(pose{x: link.Stretch.X, y: link.Stretch.Y, heading: west}, left)
			toRight := b.route(pose{x: link.Stretch.Right() - 1, y: link.Stretch.Y, heading: east}, right)
			link.Wire = slices.Concat(toLeft, toRight)
		}
	}
}

// board is the squares that wires may use. They may cross each other at right angles, and nothing else.
type board struct {
	bounds canvas.Rect
	used   []sides
}

func (b *board) at(x, y int) *sides { return &b.used[y*b.bounds.W+x] }

func (b *board) block(area canvas.Rect) {
	for y := area.Y; y < area.Bottom(); y++ {
		for x := area.X; x < area.Right(); x++ {
			if b.bounds.Has(x, y) {
				*b.at(x, y) = blocked
			}
		}
	}
}

// move is one step of a wire.
type move struct{ from, to pose }

// allows reports whether a wire on its way to a box may make a move.
func (b *board) allows(m move, goal canvas.Rect) bool {
	turns := m.to.heading != m.from.heading
	switch {
	case m.to.heading == m.from.heading.opposite():
		return false
	case turns && *b.at(m.from.x, m.from.y) != 0:
		return false
	case m.to.touches(goal):
		return true
	}
	along := sidesOf(m.to.heading, m.to.heading.opposite())
	return b.bounds.Has(m.to.x, m.to.y) && *b.at(m.to.x, m.to.y)&along == 0
}

// route finds a short wire with few turns from the end of a stretch to a box, and claims its squares.
// It is Dijkstra's algorithm, with a list of moves for each total cost in place of a heap.
// On a board that is too crowded it returns nil, and the stretch stands alone.
func (b *board) route(start pose, goal canvas.Rect) []Mark {
	const turnCost = 6
	cameFrom := map[pose]pose{}
	movesByCost := [][]move{{{from: start, to: start}}}
	for cost := 0; cost < len(movesByCost); cost++ {
		for _, made := range movesByCost[cost] {
			at := made.to
			if _, seen := cameFrom[at]; seen {
				continue
			}
			cameFrom[at] = made.from
			if at != start && at.touches(goal) {
				return b.claim(start, at, cameFrom)
			}
			for heading := range directionCount {
				next := move{from: at, to: at.step(heading)}
				if !b.allows(next, goal) {
					continue
				}
				total := cost + 1
				if heading != at.heading {
					total += turnCost
				}
				for len(movesByCost) <= total {
					movesByCost = append(movesByCost, nil)
				}
				movesByCost[total] = append(movesByCost[total], next)
			}
		}
	}
	return nil
}

// claim walks a wire back from its end, marks its squares as used, and returns its characters.
func (b *board) claim(start, end pose, cameFrom map[pose]pose) []Mark {
	marks := []Mark{{X: end.x, Y: end.y, Rune: jointRunes[end.heading]}}
	leaving := end.heading
	for at := cameFrom[end]; at != start; at = cameFrom[at] {
		shape := sidesOf(at.heading.opposite(), leaving)
		marks = append(marks, Mark{X: at.x, Y: at.y, Rune: wireRunes[shape]})
		if shape == level || shape == upright {
			*b.at(at.x, at.y) |= shape
		} else {
			*b.at(at.x, at.y) = blocked // No wire can cross a corner.
		}
		leaving = at.heading
	}
	return marks
}
