package graph_test

import (
	"slices"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// randomEdges returns a tree, with some more edges that close rings.
func randomEdges(random *Random, nodes int) []graph.Edge {
	var edges []graph.Edge
	for node := 1; node < nodes; node++ {
		edges = append(edges, graph.Edge{A: random.IntN(node), B: node})
		extra := graph.Edge{A: random.IntN(node), B: node}
		if random.IntN(3) == 0 && !slices.Contains(edges, extra) {
			edges = append(edges, extra)
		}
	}
	return edges
}

func crosses(link graph.Link, box canvas.Rect) bool {
	isInside := func(mark graph.Mark) bool { return box.Inset(1, 1).Has(mark.X, mark.Y) }
	return box.Has(link.Stretch.X, link.Stretch.Y) || slices.ContainsFunc(link.Wire, isInside)
}

func TestAnyGraphIsLaidOutWithNothingOnTopOfASwitch(t *testing.T) {
	ForSeeds(t, 40, func(t *testing.T, random *Random) {
		nodes := 2 + random.IntN(10)
		edges := randomEdges(random, nodes)
		layout := graph.Lay(slices.Repeat([]int{3}, nodes), edges, 60+random.IntN(100))
		for i, link := range layout.Links {
			if !layout.Chain && len(link.Wire) == 0 {
				t.Errorf("edge %v has no wire", edges[i])
			}
			for _, other := range layout.Links[:i] {
				if other.Stretch == link.Stretch {
					t.Errorf("edge %v shares its place", edges[i])
				}
			}
			for _, box := range layout.Boxes {
				if crosses(link, box) {
					t.Errorf("edge %v crosses a switch", edges[i])
				}
			}
		}
	})
}
