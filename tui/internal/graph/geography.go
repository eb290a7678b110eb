package graph

import (
	"math"
	"slices"
)

// Location is where a node is on the Earth, in degrees.
type Location struct {
	IsKnown             bool
	Latitude, Longitude float64
}

// hasGeography reports whether enough nodes have locations to place the others by: a third, and not all in one spot.
func (g Graph) hasGeography() bool {
	known := slices.DeleteFunc(slices.Clone(g.Locations), func(l Location) bool { return !l.IsKnown })
	differs := func(l Location) bool { return l != known[0] }
	return 3*len(known) >= len(g.NameWidths) && slices.ContainsFunc(known, differs)
}

// projected returns each node's position on a map with north at the top. The graph must have a geography.
// A node with no location lies among its neighbours.
func (g Graph) projected() []vector {
	var longitudes []float64
	south, north := math.Inf(1), math.Inf(-1)
	for _, l := range g.Locations {
		if l.IsKnown {
			longitudes = append(longitudes, l.Longitude)
			south, north = min(south, l.Latitude), max(north, l.Latitude)
		}
	}
	west := westernEdge(longitudes)
	// Meridians draw together toward the poles. Rounding hides the last digits, which differ between processors.
	const digits = 1000
	narrowing := max(1, math.Round(digits*math.Cos((south+north)/2*math.Pi/180))) / digits

	positions := make([]vector, len(g.Locations))
	isSet := make([]bool, len(g.Locations))
	for node, l := range g.Locations {
		if l.IsKnown {
			positions[node] = vector{x: float64(math.Mod(l.Longitude-west+360, 360) * narrowing), y: north - l.Latitude}
			isSet[node] = true
		}
	}
	placeAmongNeighbours(positions, isSet, g.neighbours())
	return positions
}

// westernEdge is the longitude after the widest gap, so that a network around the Pacific stays in one piece.
// Where the gap across the date line is nearly as wide, the map is the familiar one.
func westernEdge(longitudes []float64) float64 {
	const familiarity = 1.5
	slices.Sort(longitudes)
	west := longitudes[0]
	widest := familiarity * (west + 360 - longitudes[len(longitudes)-1])
	for i := 1; i < len(longitudes); i++ {
		if gap := longitudes[i] - longitudes[i-1]; gap > widest {
			west = longitudes[i]
			widest = gap
		}
	}
	return west
}

// placeAmongNeighbours moves each node that is not set to the middle of its neighbours, round after round.
// One that no path joins to a set node stays in the corner.
func placeAmongNeighbours(positions []vector, isSet []bool, neighbours [][]int) {
	const rounds = 30
	isFixed := slices.Clone(isSet)
	for range rounds {
		for node := range positions {
			if isFixed[node] {
				continue
			}
			var sum vector
			count := 0
			for _, other := range neighbours[node] {
				if isSet[other] {
					sum = sum.plus(positions[other])
					count++
				}
			}
			if count > 0 {
				positions[node] = sum.times(1 / float64(count))
				isSet[node] = true
			}
		}
	}
}

// extent returns the corners of the least box that holds some positions.
func extent(positions []vector) (low, high vector) {
	low, high = positions[0], positions[0]
	for _, v := range positions {
		low = vector{min(low.x, v.x), min(low.y, v.y)}
		high = vector{max(high.x, v.x), max(high.y, v.y)}
	}
	return low, high
}
