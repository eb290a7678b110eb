package graph

import (
	"math"
	"math/rand/v2"
	"slices"
)

// These are for each square of the slots between a node and the one that its location gave it.
// A step aside is worth a crossing, but to go further would spoil the map.
const (
	stepAsideCost = 16
	strayCost     = 500
)

// followGeography gives each node the slot that suits its location, and then untangles what it can nearby.
// It returns the cost of the crossings and detours that are left.
func (p *Placement) followGeography() int {
	positions := p.graph.projected()
	a := p.snap(evenlySpread(positions, p.gridFor(positions)))
	a.homes = slices.Clone(a.slots)
	a.improve(rand.New(rand.NewPCG(1, 1)), untanglingWork)
	tangle := a.cost() - a.length()
	p.slots = a.slots
	p.spans = a.spans
	p.dropEmptyLines()
	return tangle
}

// gridFor returns the part of the grid to spread over. A few nodes need not be strewn over a large screen.
func (p *Placement) gridFor(positions []vector) Size {
	const slotsPerNode = 2.5
	part := min(1, math.Sqrt(slotsPerNode*float64(len(positions))/float64(p.grid.W*p.grid.H)))
	return Size{W: int(math.Ceil(part * float64(p.grid.W))), H: int(math.Ceil(part * float64(p.grid.H)))}
}

// evenlySpread replaces each coordinate by its rank, scaled to a grid. Cities crowd together and oceans are empty,
// so a true scale would waste the screen. What lies west or north of another still does.
func evenlySpread(positions []vector, grid Size) []vector {
	var xs, ys []float64
	for _, v := range positions {
		xs = append(xs, v.x)
		ys = append(ys, v.y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	spread := make([]vector, len(positions))
	for node, v := range positions {
		spread[node] = vector{x: slotByRank(xs, v.x, grid.W), y: slotByRank(ys, v.y, grid.H)}
	}
	return spread
}

// slotByRank gives equal values the middle of their ranks.
func slotByRank(sorted []float64, value float64, slots int) float64 {
	first, _ := slices.BinarySearch(sorted, value)
	end, _ := slices.BinarySearch(sorted, math.Nextafter(value, math.Inf(1)))
	return float64((first+end)*slots)/float64(2*len(sorted)) - 0.5
}

// strayAt is the cost of a node's distance from its home.
func (a *arrangement) strayAt(node int) int {
	if a.homes == nil || !a.graph.Locations[node].IsKnown {
		return 0
	}
	columns, rows := a.slots[node].X-a.homes[node].X, a.slots[node].Y-a.homes[node].Y
	if max(abs(columns), abs(rows)) <= 1 {
		return stepAsideCost * (columns*columns + rows*rows)
	}
	return strayCost * (columns*columns + rows*rows)
}
