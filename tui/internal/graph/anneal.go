package graph

import (
	"math/rand/v2"
	"slices"
)

const vacant = -1

// arrangement is one attempt at a placement.
type arrangement struct {
	*Placement
	slots    []Point
	spans    []int // A node gets a single slot if there is no room for its span.
	occupant []int
	// homes has the slot that each node's location gave it. It is nil if the graph has no geography.
	homes []Point
}

func newArrangement(p *Placement) *arrangement {
	return &arrangement{
		Placement: p,
		slots:     make([]Point, len(p.spans)),
		spans:     slices.Clone(p.spans),
		occupant:  slices.Repeat([]int{vacant}, p.grid.W*p.grid.H),
	}
}

func (a *arrangement) at(slot Point) *int { return &a.occupant[slot.Y*a.grid.W+slot.X] }

func (a *arrangement) put(node int, slot Point) {
	a.slots[node] = slot
	for i := range a.spans[node] {
		*a.at(Point{slot.X + i, slot.Y}) = node
	}
}

// swap exchanges what two slots hold. Doing it again undoes it.
func (a *arrangement) swap(s, t Point) {
	*a.at(s), *a.at(t) = *a.at(t), *a.at(s)
	for _, slot := range [...]Point{s, t} {
		if node := *a.at(slot); node != vacant {
			a.slots[node] = slot
		}
	}
}

// improve is simulated annealing. Crossings are slow to count, so the first stage looks only at lengths.
func (a *arrangement) improve(random *rand.Rand, work int) {
	nodes := len(a.slots)
	a.anneal(random, stage{moves: 200 * nodes, heat: 8, work: work})
	a.anneal(random, stage{moves: 600 * nodes, heat: 30, work: work, untangles: true})
}

// stage is one cooling. At first a move may add as much as heat to the cost, and at last nothing.
type stage struct {
	moves, heat int
	// work is how many pairs of edges it may compare, if it untangles.
	work      int
	untangles bool
}

func (a *arrangement) anneal(random *rand.Rand, s stage) {
	work := s.work
	for left := s.moves; left > 0 && work > 0; left-- {
		bits := random.Uint64()
		from, to, possible := a.propose(uint32(bits))
		if !possible {
			continue
		}
		// It cools with the moves or with the work, whichever runs out first.
		allowed := int(bits>>33) % (1 + min(s.heat*left/s.moves, s.heat*work/s.work))
		allowed += a.lengthAt(from) + a.lengthAt(to)
		a.swap(from, to)
		allowed -= a.lengthAt(from) + a.lengthAt(to)
		// A move that adds more length than this seldom saves enough crossings to pay for it.
		if s.untangles && allowed > -crossCost {
			a.swap(from, to)
			allowed += a.tangleAt(from) + a.tangleAt(to)
			a.swap(from, to)
			if allowed >= 0 {
				allowed -= a.tangleAt(from) + a.tangleAt(to)
			}
			work -= len(a.graph.Edges) * len(a.neighbours[*a.at(to)])
		}
		if allowed < 0 {
			a.swap(from, to)
		}
	}
}

// propose uses random bits to pick a node, and a slot beside it or beside a neighbour. Wide nodes never move.
func (a *arrangement) propose(bits uint32) (from, to Point, possible bool) {
	pick := func(choices int) int {
		choice := bits % uint32(choices)
		bits /= uint32(choices)
		return int(choice)
	}
	node := pick(len(a.slots))
	anchor := node
	if i := pick(len(a.neighbours[node]) + 1); i > 0 {
		anchor = a.neighbours[node][i-1]
	}
	from = a.slots[node]
	to = Point{X: a.slots[anchor].X + pick(a.spans[anchor]+2) - 1, Y: a.slots[anchor].Y + pick(3) - 1}
	if to == from || to.X < 0 || to.X >= a.grid.W || to.Y < 0 || to.Y >= a.grid.H {
		return from, to, false
	}
	other := *a.at(to)
	return from, to, a.spans[node] == 1 && (other == vacant || a.spans[other] == 1)
}
