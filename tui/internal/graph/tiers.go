package graph

import "slices"

// tiers arranges a graph such as a leaf-spine or a fat-tree, which would be a tangle in any other way.
// Its nodes fall in two sets, and each edge joins one to the other. One set stands in a row. Each node of the other
// is a bar above or below the row, as long as its edges need. So every wire is straight, and crosses only bars:
//
//	[    S0     ]
//	 │       │
//	[│   S1  │  ]
//	 │ │     │ │
//	[L0 ]   [L1 ]
type tiers struct {
	row  []int
	bars []bar
	// above and below count the rows of bars.
	above, below int
}

type bar struct {
	node int
	// first and last index the row. They are the bar's outermost neighbours.
	first, last int
	// offset is the bar's distance from the row, in rows of bars. It is negative above the row.
	offset int
}

// tiersOf returns the arrangement with the fewest rows, or nil if the graph has none.
func tiersOf(g Graph) *tiers {
	neighbours := g.neighbours()
	sets, splits := twoSets(neighbours)
	if !splits || !isClosLike(g, neighbours) || g.hasParallelEdges() {
		return nil
	}
	var best *tiers
	for i, row := range sets {
		t := stack(row, sets[1-i], neighbours)
		if t != nil && (best == nil || t.above+t.below < best.above+best.below) {
			best = t
		}
	}
	return best
}

// isClosLike tells such networks from trees and grids, which split in two sets too. They have many edges,
// and most of their nodes have a twin with the same neighbours.
func isClosLike(g Graph, neighbours [][]int) bool {
	leastMeanEdges := 3
	if slices.ContainsFunc(g.BadgeWidths, func(width int) bool { return width > 0 }) {
		leastMeanEdges = 2 // Badges are racks of hosts, so even a small one is meant as a fabric.
	}
	var sorted [][]int
	ends := 0
	for _, list := range neighbours {
		sorted = append(sorted, slices.Sorted(slices.Values(list)))
		ends += len(list)
	}
	slices.SortFunc(sorted, slices.Compare)
	twins := 0
	for i, list := range sorted {
		if i > 0 && slices.Equal(list, sorted[i-1]) || i+1 < len(sorted) && slices.Equal(list, sorted[i+1]) {
			twins++
		}
	}
	return ends >= leastMeanEdges*len(neighbours) && 2*twins >= len(neighbours)
}

// twoSets splits a connected graph so that no edge lies within a set, and returns false if that cannot be done.
func twoSets(neighbours [][]int) (sets [2][]int, splits bool) {
	hops := hopsFrom(neighbours, 0)
	for node, count := range hops {
		inSameSet := func(other int) bool { return hops[other]%2 == count%2 }
		if count == unreached || slices.ContainsFunc(neighbours[node], inSameSet) {
			return sets, false
		}
		sets[count%2] = append(sets[count%2], node)
	}
	return sets, true
}

// stack puts long bars above a row and short ones below it, each as near as there is room.
// It returns nil if a bar would be too short to hold its name between two wires.
func stack(row, others []int, neighbours [][]int) *tiers {
	t := &tiers{row: row}
	// Going backward leaves the first bar on top.
	for _, node := range slices.Backward(others) {
		b := bar{node: node, first: slices.Index(row, slices.Min(neighbours[node]))}
		b.last = slices.Index(row, slices.Max(neighbours[node]))
		if b.first == b.last {
			return nil
		}
		away := 1
		if 2*(b.last-b.first) >= len(row) {
			away = -1
		}
		for b.offset = away; slices.ContainsFunc(t.bars, b.collides); {
			b.offset += away
		}
		t.bars = append(t.bars, b)
		t.above = max(t.above, -b.offset)
		t.below = max(t.below, b.offset)
	}
	return t
}

func (b bar) collides(other bar) bool {
	return b.offset == other.offset && b.first <= other.last && other.first <= b.last
}
