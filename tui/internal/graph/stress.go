package graph

import (
	"math"
	"math/rand/v2"
	"slices"
)

// vector is a position in the plane, in hops.
//
// Its products are converted explicitly. That keeps a compiler from fusing them with sums, which rounds
// differently, so every processor makes the same layout.
type vector struct{ x, y float64 }

func (v vector) plus(w vector) vector   { return vector{v.x + w.x, v.y + w.y} }
func (v vector) minus(w vector) vector  { return vector{v.x - w.x, v.y - w.y} }
func (v vector) times(k float64) vector { return vector{float64(v.x * k), float64(v.y * k)} }
func (v vector) length() float64        { return math.Sqrt(float64(v.x*v.x) + float64(v.y*v.y)) }

// turned rotates v by the angle of a unit vector.
func (v vector) turned(by vector) vector { return v.times(by.x).plus(vector{-v.y, v.x}.times(by.y)) }

const unreached = -1

// hopsFrom returns the fewest hops from any of some roots to each node. It is a breadth-first search.
func hopsFrom(neighbours [][]int, roots ...int) []int {
	hops := slices.Repeat([]int{unreached}, len(neighbours))
	for _, root := range roots {
		hops[root] = 0
	}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if hops[next] == unreached {
				hops[next] = hops[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
	return hops
}

// hopCounts returns the fewest hops between each two nodes. Parts that are not joined count as just out of reach.
func hopCounts(neighbours [][]int) [][]int {
	all := make([][]int, len(neighbours))
	farthest := 0
	for root := range all {
		all[root] = hopsFrom(neighbours, root)
		farthest = max(farthest, slices.Max(all[root]))
	}
	for _, hops := range all {
		for node := range hops {
			if hops[node] == unreached {
				hops[node] = farthest + 1
			}
		}
	}
	return all
}

// leastStress finds positions whose distances are near the hop counts. It is stochastic gradient descent:
// each pair in turn moves toward its right distance, by steps that shrink from round to round.
func leastStress(hops [][]int, random *rand.Rand) []vector {
	const cooling, lastStep = 0.7, 0.05
	positions := make([]vector, len(hops))
	var pairs []Edge
	farthest := 1
	for a := range positions {
		positions[a] = vector{random.Float64(), random.Float64()}
		farthest = max(farthest, slices.Max(hops[a]))
		for b := range a {
			pairs = append(pairs, Edge{A: a, B: b})
		}
	}
	random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	for step := float64(farthest * farthest); step > lastStep; step *= cooling {
		for _, pair := range pairs {
			wanted := float64(hops[pair.A][pair.B])
			between := positions[pair.A].minus(positions[pair.B])
			distance := max(between.length(), math.SmallestNonzeroFloat32)
			move := between.times(min(step/(wanted*wanted), 1) * (distance - wanted) / (2 * distance))
			positions[pair.A] = positions[pair.A].minus(move)
			positions[pair.B] = positions[pair.B].plus(move)
		}
	}
	return positions
}
