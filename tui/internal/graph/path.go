package graph

import "slices"

// longestRow is the most nodes of a chain that stay in one row even if it does not fit.
const longestRow = 10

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
	p.dropEmptyLines()
}
