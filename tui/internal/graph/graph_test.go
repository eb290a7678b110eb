package graph_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// largeRoom is what a screen of 140 by 44 leaves for a graph, and smallRoom what one of 80 by 24 does.
var (
	largeRoom = graph.Size{W: 136, H: 37}
	smallRoom = graph.Size{W: 76, H: 19}
)

// build makes a graph of the pairs of nodes for which joined is true. The first of a pair has the lower number.
func build(nodes int, joined func(a, b int) bool) graph.Graph {
	g := graph.Graph{NameWidths: slices.Repeat([]int{3}, nodes)}
	for b := range nodes {
		for a := range b {
			if joined(a, b) {
				g.Edges = append(g.Edges, graph.Edge{A: a, B: b})
			}
		}
	}
	return g
}

func chain(nodes int) graph.Graph { return build(nodes, func(a, b int) bool { return b == a+1 }) }

func ring(nodes int) graph.Graph {
	return build(nodes, func(a, b int) bool { return b == a+1 || b-a == nodes-1 })
}

func grid(side int) graph.Graph {
	return build(side*side, func(a, b int) bool { return b == a+side || b == a+1 && b%side != 0 })
}

// randomGraph is a forest with some more edges, a hub now and then, and names of many widths.
func randomGraph(r *testnet.Random) graph.Graph {
	nodes := 2 + r.IntN(1+r.IntN(60))
	hubs := r.IntN(3) == 0
	parents := make([]int, nodes)
	for node := 1; node < nodes; node++ {
		parents[node] = r.IntN(node)
		switch {
		case node > 1 && r.IntN(15) == 0:
			parents[node] = node
		case hubs && r.IntN(2) == 0:
			parents[node] = 0
		}
	}
	g := build(nodes, func(a, b int) bool { return parents[b] == a || r.IntN(2*nodes) == 0 })
	longest := 1 + r.IntN(20)
	for node := range g.NameWidths {
		g.NameWidths[node] = 1 + r.IntN(longest)
	}
	return g
}

// checker knows what each square of a layout holds.
type checker struct {
	*testing.T
	layout *graph.Layout
	solid  map[graph.Point]bool
	steps  map[graph.Point][]graph.Step
}

// check fails unless each wire joins its two boxes and nothing overlaps. It returns the number of crossings.
func check(t *testing.T, g graph.Graph, layout *graph.Layout) int {
	t.Helper()
	c := checker{T: t, layout: layout, solid: map[graph.Point]bool{}, steps: map[graph.Point][]graph.Step{}}
	for _, box := range layout.Boxes {
		c.take(box)
	}
	for _, link := range layout.Links {
		c.take(link.Label.Title)
		c.take(link.Label.Body)
	}
	for i, link := range layout.Links {
		if link.Wire != nil {
			c.follow(link.Wire, layout.Boxes[g.Edges[i].A], layout.Boxes[g.Edges[i].B])
		}
	}
	crossings := 0
	for at, steps := range c.steps {
		switch {
		case len(steps) == 1 && !steps[0].Under:
		case len(steps) == 2 && isCrossing(steps[0], steps[1]):
			crossings++
		default:
			t.Fatalf("wires meet at %v, and not as a crossing: %+v", at, steps)
		}
	}
	return crossings
}

func isCrossing(a, b graph.Step) bool {
	return a.In == a.Out && b.In == b.Out && a.In.IsHorizontal() != b.In.IsHorizontal() && a.Under != b.Under
}

func (c checker) take(area canvas.Rect) {
	for y := area.Y; y < area.Bottom(); y++ {
		for x := area.X; x < area.Right(); x++ {
			c.requireFree(graph.Point{X: x, Y: y})
			c.solid[graph.Point{X: x, Y: y}] = true
		}
	}
}

func (c checker) requireFree(p graph.Point) {
	if c.solid[p] || !(canvas.Rect{W: c.layout.W, H: c.layout.H}).Has(p.X, p.Y) {
		c.Fatalf("%v is taken, or outside %v", p, c.layout.Size)
	}
}

func (c checker) follow(wire []graph.Step, from, to canvas.Rect) {
	heading := wire[0].In
	at := wire[0].Toward(heading.Opposite())
	if !from.Has(at.X, at.Y) {
		c.Fatalf("a wire starts at %v, outside %v", at, from)
	}
	for _, step := range wire {
		if at = at.Toward(heading); step.Point != at || step.In != heading {
			c.Fatalf("a wire is broken at %v", at)
		}
		has := func(area canvas.Rect) bool { return area.Has(at.X, at.Y) }
		if !step.OverBox || !slices.ContainsFunc(c.layout.Boxes, has) || slices.ContainsFunc(c.layout.Names, has) {
			c.requireFree(at)
		}
		c.steps[at] = append(c.steps[at], step)
		heading = step.Out
	}
	if at = at.Toward(heading); !to.Has(at.X, at.Y) {
		c.Fatalf("a wire ends at %v, outside %v", at, to)
	}
}

func TestEveryWireJoinsItsEndsAndNothingOverlaps(t *testing.T) {
	testnet.ForSeeds(t, 8, func(t *testing.T, r *testnet.Random) {
		g := randomGraph(r)
		placement := graph.Place(g, graph.Size{W: 1 + r.IntN(200), H: 1 + r.IntN(60)})
		for _, level := range []graph.Level{graph.Compact, graph.Detailed} {
			layout := placement.Lay(level)
			check(t, g, layout)
			if layout.Missing() > 0 {
				t.Errorf("level %d lacks %d of %d wires", level, layout.Missing(), len(g.Edges))
			}
		}
	})
}

func TestAHundredNodesFitALargeScreenWithFewCrossings(t *testing.T) {
	for name, c := range map[string]struct {
		graph         graph.Graph
		mostCrossings int
	}{
		"chain": {chain(100), 0},
		"ring":  {ring(100), 0},
		"grid":  {grid(10), 0},
		"tree":  {build(100, func(a, b int) bool { return a == (b-1)/3 }), 5},
		"star":  {build(100, func(a, _ int) bool { return a == 0 }), 5},
		"parts": {build(100, func(a, b int) bool { return b == a+1 && b%10 != 0 }), 0},
	} {
		layout := graph.Place(c.graph, largeRoom).Lay(graph.Compact)
		if crossings := check(t, c.graph, layout); crossings > c.mostCrossings || layout.Missing() > 0 {
			t.Errorf("the %s has %d crossings, and lacks %d wires", name, crossings, layout.Missing())
		}
		if !largeRoom.Holds(layout.Size) {
			t.Errorf("the %s takes %v", name, layout.Size)
		}
	}
}

func TestSmallGraphsFitASmallScreenWithALabelOnEachLink(t *testing.T) {
	graphs := map[string]graph.Graph{"chain": chain(7), "triangle": ring(3), "ring": ring(6), "grid": grid(3)}
	for name, g := range graphs {
		placement := graph.Place(g, smallRoom)
		layout := placement.Lay(placement.BestLevel())
		lacksLabel := slices.ContainsFunc(layout.Links, func(l graph.Link) bool { return !l.Label.Exists() })
		if check(t, g, layout) > 0 || lacksLabel || !smallRoom.Holds(layout.Size) {
			t.Errorf("the %s has a crossing, lacks a label or does not fit: %+v", name, layout)
		}
		if layout.Chain != (name == "chain") {
			t.Errorf("the %s has Chain = %v", name, layout.Chain)
		}
	}
}

func TestLeafSpinesAndFatTreesHaveNoCrossings(t *testing.T) {
	testnet.ForSeeds(t, 3, func(t *testing.T, r *testnet.Random) {
		spines, leaves := 3+r.IntN(4), 5+r.IntN(12)
		leafSpine := build(spines+leaves, func(a, b int) bool { return a < spines && b >= spines })
		// It has 4 core switches, then 2 aggregation switches for each of 4 pods, then as many edge switches.
		fatTree := build(20, func(a, b int) bool {
			return a < 4 && b >= 4 && b < 12 && a/2 == b%2 || a >= 4 && a < 12 && b >= 12 && a/2+4 == b/2
		})
		for _, g := range []graph.Graph{leafSpine, fatTree} {
			g.NameWidths[r.IntN(len(g.NameWidths))] = 1 + r.IntN(20)
			placement := graph.Place(g, graph.Size{W: 1 + r.IntN(200), H: 1 + r.IntN(60)})
			for _, level := range []graph.Level{graph.Compact, graph.Detailed} {
				if layout := placement.Lay(level); check(t, g, layout) > 0 || layout.Missing() > 0 {
					t.Errorf("%d nodes at level %d have a crossing, or lack a wire", len(g.NameWidths), level)
				}
			}
		}
	})
}

func TestAGridKeepsItsShapeWhereItWouldHaveToBeSquashed(t *testing.T) {
	g := grid(8)
	if crossings := check(t, g, graph.Place(g, graph.Size{W: 136, H: 16}).Lay(graph.Compact)); crossings > 0 {
		t.Errorf("it has %d crossings", crossings)
	}
}

func TestWiresThatFindNoWayAreLeftOutRatherThanOverlaid(t *testing.T) {
	g := build(25, func(_, _ int) bool { return true })
	layout := graph.Place(g, smallRoom).Lay(graph.Compact)
	check(t, g, layout)
	if layout.Missing() == 0 {
		t.Fatal("every wire found a way, so the graph is too sparse for this test")
	}
	// The search's work is bounded, so that a layout never holds up the UI. It must not be spent on a few nodes.
	wired := make([]bool, len(g.NameWidths))
	for i, link := range layout.Links {
		if link.Wire != nil {
			wired[g.Edges[i].A], wired[g.Edges[i].B] = true, true
		}
	}
	if bare := slices.Index(wired, false); bare >= 0 {
		t.Errorf("node %d has no wire at all", bare)
	}
}

func TestTheSameGraphGetsTheSameLayout(t *testing.T) {
	g := build(15, func(a, b int) bool { return a == (b-1)/2 || a+b == 19 })
	lay := func() *graph.Layout { return graph.Place(g, largeRoom).Lay(graph.Detailed) }
	if first, second := lay(), lay(); !reflect.DeepEqual(first, second) {
		t.Errorf("the layouts differ:\n%+v\n%+v", first, second)
	}
}

func BenchmarkLayOutAHundredNodes(b *testing.B) {
	g := build(100, func(a, b int) bool { return a == (b-1)/3 || b == a+7 && a%3 == 0 })
	for b.Loop() {
		graph.Place(g, largeRoom).Lay(graph.Compact)
	}
}
