package graph

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// A grid has so many slots for each hundred nodes, or more, so that nodes can find good places.
	slotsPerHundred = 125
	// effort is shared among the attempts at a placement: a graph of so many nodes and edges gets one.
	effort       = 300
	mostAttempts = 8
	// These are costs of crossings and detours, for each edge. Only between them is another grid worth trying.
	slightTangle   = 3
	hopelessTangle = 80
	// clearGain is how many times less tangled the other grid must be.
	clearGain = 4
	// untanglingWork bounds the time that a dense graph takes. It counts the pairs of edges that moves compare.
	untanglingWork = 2_000_000
)

// Placement gives each node of a graph a slot in a grid.
type Placement struct {
	graph      Graph
	room       Size
	neighbours [][]int
	// slots has each node's first slot. A node with very many edges spans more, to the right.
	slots []Point
	spans []int
	grid  Size
	// compactName is the columns that a compact box has for a name.
	compactName int
	chain       bool
	// tiers, if it is not nil, is used in place of the grid.
	tiers *tiers
}

// Place arranges a graph to suit the room that it will be shown in. The graph must have a node.
func Place(g Graph, room Size) *Placement {
	choices := Placement{graph: g, room: room, neighbours: g.neighbours()}.onEachGrid()
	best := choices[0]
	if path := best.asPath(); path != nil {
		best.foldPath(path)
		return best
	}
	arrange := (*Placement).search
	if g.hasGeography() {
		arrange = (*Placement).followGeography
	} else if best.tiers = tiersOf(g); best.tiers != nil {
		return best
	}
	// A tangle on a grid that fits is worse than a clear drawing with less detail, or one that must be panned.
	tangle := arrange(best)
	for _, next := range choices[1:] {
		if tangle <= len(g.Edges)*slightTangle || tangle > len(g.Edges)*hopelessTangle {
			break
		}
		if less := arrange(next); less*clearGain <= tangle {
			best = next
			tangle = less
		}
	}
	return best
}

// onEachGrid returns an empty placement on each grid that has enough slots: one that fits the room in detail,
// one that fits it when compact, and one that leaves the graph its own shape.
func (p Placement) onEachGrid() []*Placement {
	var choices []*Placement
	offer := func(grid Size) bool {
		choice := p
		choice.grid = grid
		isEnough := choice.takeSpans()
		if isEnough {
			choices = append(choices, &choice)
		}
		return isEnough
	}
	p.compactName = longestCompactName
	offer(p.slotsIn(Detailed))
	for !offer(p.slotsIn(Compact)) && p.compactName > shortestCompactName {
		p.compactName--
	}
	p.compactName = (shortestCompactName + longestCompactName) / 2
	rows := int(math.Sqrt(float64(len(p.neighbours)))) + 2
	for !offer(Size{W: rows * 3 / 2, H: rows}) {
		rows++
	}
	return choices
}

// takeSpans gives each node the slots that it needs in the present grid, and reports whether that has enough.
func (p *Placement) takeSpans() bool {
	// A row of slots leaves gaps for about so many wires to one node from above and from below.
	const mostWiresPerSlot = 8
	taken, wideEnough := 0, true
	p.spans = make([]int, len(p.neighbours))
	for node, neighbours := range p.neighbours {
		p.spans[node] = max(1, min(p.spanFor(node), p.grid.W))
		taken += p.spans[node]
		wideEnough = wideEnough && len(neighbours) <= mostWiresPerSlot*p.grid.W
	}
	return wideEnough && p.grid.W*p.grid.H >= divideUp(taken*slotsPerHundred, 100)
}

// spanFor is the slots that a node should take. A wide node cannot move to a better place,
// so only a hub is made wide: one with very many edges, or with many neighbours that have no other.
func (p *Placement) spanFor(node int) int {
	const manyEdges, manyLeaves, edgesPerSlot = 16, 6, 3
	edges, leaves := len(p.neighbours[node]), 0
	for _, neighbour := range p.neighbours[node] {
		if len(p.neighbours[neighbour]) == 1 {
			leaves++
		}
	}
	if edges < manyEdges && leaves < manyLeaves {
		return 1
	}
	return divideUp(edges, edgesPerSlot)
}

// search keeps the best of some attempts. Each finds the graph's rough shape, snaps it to the grid and improves it.
// It returns the cost of the crossings and detours that are left.
func (p *Placement) search() int {
	random := rand.New(rand.NewPCG(1, 1))
	hops := hopCounts(p.neighbours)
	attempts := min(max(effort/(len(p.neighbours)+len(p.graph.Edges)), 1), mostAttempts)
	var best *arrangement
	for range attempts {
		a := p.snapBest(leastStress(hops, random))
		a.improve(random, untanglingWork/attempts)
		if best == nil || a.cost() < best.cost() {
			best = a
		}
	}
	tangle := best.cost() - best.length()
	p.slots = best.slots
	p.spans = best.spans
	p.mirror()
	p.dropEmptyLines()
	return tangle
}

// mirror puts the first node to the left of the last, and above it, which is how a file usually lists them.
func (p *Placement) mirror() {
	first := p.slots[0]
	last := p.slots[len(p.slots)-1]
	for node := range p.slots {
		slot := &p.slots[node]
		if first.X > last.X {
			slot.X = p.grid.W - slot.X - p.spans[node]
		}
		if first.Y > last.Y {
			slot.Y = p.grid.H - 1 - slot.Y
		}
	}
}

// dropEmptyLines takes the rows and columns with no node out of the grid.
func (p *Placement) dropEmptyLines() {
	var columns, rows []int
	for node, slot := range p.slots {
		rows = append(rows, slot.Y)
		for i := range p.spans[node] {
			columns = append(columns, slot.X+i)
		}
	}
	slices.Sort(columns)
	slices.Sort(rows)
	columns = slices.Compact(columns)
	rows = slices.Compact(rows)
	for node, slot := range p.slots {
		p.slots[node] = Point{X: slices.Index(columns, slot.X), Y: slices.Index(rows, slot.Y)}
	}
	p.grid = Size{W: len(columns), H: len(rows)}
}
