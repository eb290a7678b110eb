package graph

import (
	"cmp"
	"math"
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// snapBest tries a shape at each angle of a half turn, and returns the one with the shortest edges on the grid.
func (p *Placement) snapBest(shape []vector) *arrangement {
	const angles = 24
	turn := vector{x: 0.9914448613738104, y: 0.13052619222005157} // It is a half turn divided by angles.
	var best *arrangement
	for range angles {
		a := p.snap(p.fitted(shape))
		if best == nil || a.length() < best.length() {
			best = a
		}
		for node := range shape {
			shape[node] = shape[node].turned(turn)
		}
	}
	return best
}

// fitted centres a shape on the grid, with edges about a slot long, or shorter if it would not fit.
func (p *Placement) fitted(shape []vector) []vector {
	low, high := extent(shape)
	total := 0.0
	for _, edge := range p.graph.Edges {
		total += shape[edge.A].minus(shape[edge.B]).length()
	}
	const tiny = 1e-9 // It keeps a shape with no extent from dividing by zero.
	unit := float64(len(p.graph.Edges)) / max(total, tiny)
	last := vector{float64(p.grid.W - 1), float64(p.grid.H - 1)}
	scale := vector{min(unit, last.x/max(high.x-low.x, tiny)), min(unit, last.y/max(high.y-low.y, tiny))}
	stretched := func(v vector) vector { return vector{float64(v.x * scale.x), float64(v.y * scale.y)} }

	// The corner is on a slot, so that a shape which is a grid already stays one.
	corner := last.minus(stretched(high.minus(low))).times(0.5)
	corner = vector{math.Floor(corner.x), math.Floor(corner.y)}
	fitted := make([]vector, len(shape))
	for node, v := range shape {
		fitted[node] = corner.plus(stretched(v.minus(low)))
	}
	return fitted
}

// snap gives each node a slot near its position. Those that span several choose first.
func (p *Placement) snap(positions []vector) *arrangement {
	a := newArrangement(p)
	var others []int
	for node, span := range p.spans {
		if span == 1 || !a.putNear(node, positions[node]) {
			a.spans[node] = 1
			others = append(others, node)
		}
	}
	a.share(others, positions, canvas.Rect{W: p.grid.W, H: p.grid.H})
	return a
}

// putNear gives a node the nearest run of free slots, and reports whether there is one.
func (a *arrangement) putNear(node int, position vector) bool {
	span := a.spans[node]
	var best Point
	nearest := math.Inf(1)
	for y := range a.grid.H {
		for x := range a.grid.W - span + 1 {
			distance := position.minus(vector{float64(2*x+span-1) / 2, float64(y)}).length()
			if distance < nearest && a.freeIn(canvas.Rect{X: x, Y: y, W: span, H: 1}) == span {
				best = Point{x, y}
				nearest = distance
			}
		}
	}
	found := !math.IsInf(nearest, 1)
	if found {
		a.put(node, best)
	}
	return found
}

// share halves an area again and again. A node goes to the half that it lies in, unless that is full.
func (a *arrangement) share(nodes []int, positions []vector, area canvas.Rect) {
	if len(nodes) == 0 {
		return
	}
	if area.W == 1 && area.H == 1 {
		a.put(nodes[0], Point{area.X, area.Y})
		return
	}
	first, second := area.SplitTop(area.H / 2)
	beyond := func(node int) float64 { return positions[node].y - float64(second.Y) }
	if area.W > area.H {
		first, second = area.SplitLeft(area.W / 2)
		beyond = func(node int) float64 { return positions[node].x - float64(second.X) }
	}
	slices.SortStableFunc(nodes, func(m, n int) int { return cmp.Compare(beyond(m), beyond(n)) })
	const border = -0.5 // It lies between the last slot of one half and the first of the other.
	inFirst, _ := slices.BinarySearchFunc(nodes, border, func(node int, border float64) int {
		return cmp.Compare(beyond(node), border)
	})
	inFirst = min(max(inFirst, len(nodes)-a.freeIn(second)), a.freeIn(first))
	a.share(nodes[:inFirst], positions, first)
	a.share(nodes[inFirst:], positions, second)
}

func (a *arrangement) freeIn(area canvas.Rect) int {
	free := 0
	for y := area.Y; y < area.Bottom(); y++ {
		for x := area.X; x < area.Right(); x++ {
			if *a.at(Point{x, y}) == vacant {
				free++
			}
		}
	}
	return free
}
