package graph

import (
	"math/rand/v2"
	"slices"
)

const (
	// longestRow is the most nodes of a chain that stay in one row even if it does not fit.
	longestRow = 10
	// A grid has so many slots for each hundred nodes, or more, so that nodes can find good places.
	slotsPerHundred = 125
	// effort is shared among the attempts at a placement: a graph of so many nodes and edges gets one.
	effort       = 300
	mostAttempts = 8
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
}

// Place arranges a graph to suit the room that it will be shown in. The graph must have a node.
func Place(g Graph, room Size) *Placement {
	p := &Placement{graph: g, room: room, neighbours: g.neighbours()}
	for _, neighbours := range p.neighbours {
		p.spans = append(p.spans, spanFor(len(neighbours)))
	}
	p.chooseGrid()
	if path := p.asPath(); path != nil {
		p.foldPath(path)
	} else {
		p.search()
	}
	p.dropEmptyLines()
	return p
}

// chooseGrid takes the grid of the most detailed drawing that fits the room, or else one of the room's shape.
func (p *Placement) chooseGrid() {
	taken := 0
	for _, span := range p.spans {
		taken += span
	}
	needed := divideUp(taken*slotsPerHundred, 100)
	isEnough := func() bool { return p.grid.W*p.grid.H >= needed && p.grid.W >= 2*slices.Max(p.spans) }

	p.compactName = longestName
	if p.grid = p.slotsIn(p.room, Detailed); isEnough() {
		return
	}
	for p.compactName = longestCompactName; ; p.compactName-- {
		if p.grid = p.slotsIn(p.room, Compact); isEnough() {
			return
		}
		if p.compactName == shortestCompactName {
			break
		}
	}
	// A character is about twice as high as wide, and a screen about twice as wide as high.
	const columnsPerRow = 4
	for room := p.room; !isEnough(); p.grid = p.slotsIn(room, Compact) {
		if room.W < columnsPerRow*room.H {
			room.W++
		} else {
			room.H++
		}
	}
}

// asPath returns the nodes in order if the graph is one path, and otherwise nil.
func (p *Placement) asPath() []int {
	end := slices.IndexFunc(p.neighbours, func(neighbours []int) bool { return len(neighbours) == 1 })
	branches := slices.ContainsFunc(p.neighbours, func(neighbours []int) bool { return len(neighbours) > 2 })
	if end < 0 || branches {
		return nil
	}
	path := []int{end, p.neighbours[end][0]}
	for last := path[1]; len(p.neighbours[last]) == 2; last = path[len(path)-1] {
		beside := Edge{A: p.neighbours[last][0], B: p.neighbours[last][1]}
		path = append(path, beside.other(path[len(path)-2]))
	}
	if len(path) < len(p.neighbours) {
		return nil
	}
	return path
}

// foldPath lays a path along rows that go right and left in turn.
func (p *Placement) foldPath(path []int) {
	width := 0
	for _, node := range path {
		width += p.boxWidth(node, Detailed) + leastChainGap
	}
	p.chain = len(path) <= longestRow || width-leastChainGap <= p.room.W
	if p.chain {
		p.grid.W = len(path)
	}
	p.grid.H = divideUp(len(path), p.grid.W)
	p.slots = make([]Point, len(path))
	for i, node := range path {
		slot := Point{X: i % p.grid.W, Y: i / p.grid.W}
		if slot.Y%2 == 1 {
			slot.X = p.grid.W - 1 - slot.X
		}
		p.slots[node] = slot
	}
}

// search keeps the best of some attempts. Each finds the graph's rough shape, snaps it to the grid and improves it.
func (p *Placement) search() {
	random := rand.New(rand.NewPCG(1, 1))
	hops := hopCounts(p.neighbours)
	attempts := min(max(effort/(len(p.neighbours)+len(p.graph.Edges)), 1), mostAttempts)
	var best *arrangement
	for range attempts {
		a := p.snapBest(leastStress(hops, random))
		a.improve(random)
		if best == nil || a.cost() < best.cost() {
			best = a
		}
	}
	p.slots = best.slots
	p.mirror()
}

// mirror puts the first edge's start to the left of the last edge's end, and above it, as a file usually means.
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
