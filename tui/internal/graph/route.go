package graph

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// These are the costs that a wire keeps low.
const (
	columnStep = 2
	rowStep    = 4
	turnStep   = 10
	crossStep  = 30
	// The others are added for each square that is beside a box, beside another wire, in a label or in the margin.
	besideBoxStep  = 8
	besideWireStep = 1
	labelStep      = 12
	marginStep     = 4
)

// routingWork is how many poses the wires of one layout may try.
const routingWork = 700_000

// pose is a square's index and the heading with which a wire entered it, in one number.
type pose int32

const noPose pose = -1

func poseOf(square int, h Heading) pose { return pose(square*int(Headings) + int(h)) }
func (p pose) square() int              { return int(p) / int(Headings) }
func (p pose) heading() Heading         { return Heading(p % pose(Headings)) }

// visit is the cheapest way to a pose that a search has found.
type visit struct {
	search int32
	cost   int32
	from   pose
	done   bool
}

// router finds wires by A*, with a list of poses for each estimated cost in place of a heap.
type router struct {
	*board
	// cornerColumns is how many columns at each end of a box's top and bottom take no wire.
	cornerColumns int
	offsets       [Headings]int
	work          int

	search int32
	goal   canvas.Rect
	visits []visit
	open   [][]pose
	lowest int // It is the first list of open that may have a pose.
}

func newRouter(b *board, level Level) *router {
	r := &router{board: b, work: routingWork, visits: make([]visit, len(b.squares)*int(Headings))}
	r.offsets = [...]int{East: 1, South: b.bounds.W, West: -1, North: -b.bounds.W}
	if level == Detailed {
		r.cornerColumns = 1
	}
	return r
}

// route returns a short wire with few turns and crossings between two boxes, or nil if it finds none.
func (r *router) route(from, to canvas.Rect) []Step {
	r.start(from, to)
	for ; r.work > 0; r.work-- {
		at := r.next()
		if at == noPose {
			return nil
		}
		if r.squares[at.square()]&solid != 0 {
			return r.wireTo(at)
		}
		cost := int(r.visits[at].cost)
		r.enter(at, at.square(), at.heading(), cost)
		if r.squares[at.square()]&corner == 0 {
			cost += r.turnCost(at.square())
			r.enter(at, at.square(), (at.heading()+1)%Headings, cost)
			r.enter(at, at.square(), (at.heading()+Headings-1)%Headings, cost)
		}
	}
	return nil
}

// start opens each way out of a box.
func (r *router) start(from, to canvas.Rect) {
	r.search++
	r.goal = to
	r.lowest = 0
	for i := range r.open {
		r.open[i] = r.open[i][:0]
	}
	middle := from.Y + from.H/2
	r.enter(noPose, r.index(Point{from.X, middle}), West, 0)
	r.enter(noPose, r.index(Point{from.Right() - 1, middle}), East, 0)
	for x := from.X + r.cornerColumns; x < from.Right()-r.cornerColumns; x++ {
		r.enter(noPose, r.index(Point{x, from.Y}), North, offCentre(from, x))
		r.enter(noPose, r.index(Point{x, from.Bottom() - 1}), South, offCentre(from, x))
	}
}

// offCentre is the cost of a column at the top or bottom of a box. It is too low to be worth a longer wire.
func offCentre(box canvas.Rect, x int) int { return min(abs(box.X+(box.W-1)/2-x), 2) }

// next returns the most promising pose that has not been tried.
func (r *router) next() pose {
	for r.lowest < len(r.open) {
		list := r.open[r.lowest]
		if len(list) == 0 {
			r.lowest++
			continue
		}
		at := list[len(list)-1]
		r.open[r.lowest] = list[:len(list)-1]
		if !r.visits[at].done {
			r.visits[at].done = true
			return at
		}
	}
	return noPose
}

// enter opens the step from a square in a heading, if it is allowed and is the cheapest way there yet.
func (r *router) enter(from pose, square int, h Heading, cost int) {
	square += r.offsets[h]
	p := r.point(square)
	switch u := r.squares[square]; {
	case u&solid != 0:
		if from == noPose || !r.isWayIn(p, h) {
			return
		}
		if !h.IsHorizontal() {
			cost += offCentre(r.goal, p.X)
		}
	case u&useOf(h) != 0:
		return
	default:
		cost += r.stepCost(square, p, h)
	}
	to := poseOf(square, h)
	if v := &r.visits[to]; v.search == r.search && (v.done || int(v.cost) <= cost) {
		return
	}
	r.visits[to] = visit{search: r.search, cost: int32(cost), from: from}
	estimate := max(cost+r.remaining(p), r.lowest)
	for len(r.open) <= estimate {
		r.open = append(r.open, nil)
	}
	r.open[estimate] = append(r.open[estimate], to)
}

func (r *router) isWayIn(p Point, h Heading) bool {
	if h.IsHorizontal() {
		return r.goal.Has(p.X, p.Y) && p.Y == r.goal.Y+r.goal.H/2
	}
	return r.goal.Inset(r.cornerColumns, 0).Has(p.X, p.Y)
}

// turnCost is high beside a box, where a corner looks like a joint.
func (r *router) turnCost(square int) int {
	if r.squares[square]&besideBox != 0 {
		return turnStep + crossStep
	}
	return turnStep
}

func (r *router) stepCost(square int, p Point, h Heading) int {
	cost, across := columnStep, r.offsets[South]
	if !h.IsHorizontal() {
		cost, across = rowStep, r.offsets[East]
	}
	u := r.squares[square]
	beside := r.squares[square-across] | r.squares[square+across]
	if u&corner != 0 {
		cost += crossStep
	}
	if u&besideBox != 0 && beside&solid != 0 {
		cost += besideBoxStep
	}
	if beside&useOf(h) != 0 {
		cost += besideWireStep
	}
	if u&labelled != 0 {
		cost += labelStep
	}
	if !r.inside.Has(p.X, p.Y) {
		cost += marginStep
	}
	return cost
}

// remaining estimates the cost from a point to the goal. The more it errs high, the shorter and rougher a search is,
// so it errs more as the work runs out.
func (r *router) remaining(p Point) int {
	columns := max(0, r.goal.X-p.X-1, p.X-r.goal.Right())
	rows := max(0, r.goal.Y-p.Y-1, p.Y-r.goal.Bottom())
	const leastPercent, mostPercent = 120, 800
	percent := min(leastPercent*routingWork/max(r.work, 1), mostPercent)
	return (columns*columnStep + rows*rowStep) * percent / 100
}

// wireTo walks back from the pose that entered the goal.
func (r *router) wireTo(end pose) []Step {
	var wire []Step
	out := end.heading()
	for at := r.visits[end].from; at != noPose; at = r.visits[at].from {
		wire = append(wire, Step{Point: r.point(at.square()), In: at.heading(), Out: out})
		out = at.heading()
	}
	slices.Reverse(wire)
	return wire
}
