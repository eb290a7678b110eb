package graph_test

import (
	"slices"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

var braille = graph.Size{W: 2, H: 4}

func at(latitude, longitude float64) graph.Location {
	return graph.Location{IsKnown: true, Latitude: latitude, Longitude: longitude}
}

func TestBoxesKeepToTheCompass(t *testing.T) {
	// Without locations, the first node would be at the top left.
	g := ring(4)
	g.Locations = []graph.Location{at(-30, 150), at(-30, 115), at(10, 115), at(10, 150)}
	layout := graph.Place(g, largeRoom).Lay(graph.Detailed)
	check(t, g, layout)
	southEast, southWest, northWest, northEast := layout.Boxes[0], layout.Boxes[1], layout.Boxes[2], layout.Boxes[3]
	isEastRight := southWest.X < southEast.X && northWest.X < northEast.X
	isNorthUp := northWest.Y < southWest.Y && northEast.Y < southEast.Y
	if !isEastRight || !isNorthUp {
		t.Errorf("the boxes are at %v", layout.Boxes)
	}
}

func TestASketchCrossesTheDateLineAndPlacesTheUnknown(t *testing.T) {
	g := chain(5)
	g.Locations = []graph.Location{at(35, 140), {}, at(20, -158), at(35, -120), at(35, -120)}
	nodes := g.Sketch(smallRoom, braille).Nodes
	tokyo, unknown, hawaii, california, twin := nodes[0], nodes[1], nodes[2], nodes[3], nodes[4]
	isEastward := tokyo.X < unknown.X && unknown.X < hawaii.X && hawaii.X < california.X
	if !isEastward || hawaii.Y <= unknown.Y || unknown.Y <= tokyo.Y || twin == california {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestOnlyAGeographyOrHostsCanBeSketched(t *testing.T) {
	g := ring(7)
	for known, want := range map[int]bool{0: false, 2: false, 3: true} {
		g.Locations = make([]graph.Location, 7)
		for node := range known {
			g.Locations[node] = at(0, float64(node))
		}
		if g.CanSketch() != want {
			t.Errorf("with %d of 7 locations, CanSketch is not %t", known, want)
		}
	}
	if g.Locations = slices.Repeat([]graph.Location{at(1, 1)}, 7); g.CanSketch() {
		t.Error("one spot counts as a geography")
	}
}

func TestAnyGeographyIsDrawnWhole(t *testing.T) {
	ForSeeds(t, 6, func(t *testing.T, r *Random) {
		g := randomGraph(r)
		g.Edges = append(g.Edges, g.Edges[0])
		for range g.NameWidths {
			// So coarse a grid makes many coincide.
			location := at(float64(r.IntN(5)*45-90), float64(r.IntN(5)*90-180))
			location.IsKnown = r.IntN(4) > 0
			g.Locations = append(g.Locations, location)
			g.BadgeWidths = append(g.BadgeWidths, r.IntN(2)*r.IntN(9))
		}
		g.Locations[0], g.Locations[1] = at(1, 1), at(2, 2)
		check(t, g, graph.Place(g, smallRoom).Lay(graph.Compact))
		if !g.CanSketch() {
			return
		}
		room := graph.Size{W: 1 + r.IntN(100), H: 1 + r.IntN(30)}
		sketch := g.Sketch(room, braille)
		for edge, line := range sketch.Lines {
			var points []graph.Point
			for _, dots := range line {
				points = append(points, dots.Point)
				if dots.X < 0 || dots.Y < 0 || dots.X >= room.W || dots.Y >= room.H || dots.Bits == 0 {
					t.Fatalf("%+v is not a dot in %v", dots, room)
				}
			}
			ends := g.Edges[edge]
			if !slices.Contains(points, sketch.Nodes[ends.A]) || !slices.Contains(points, sketch.Nodes[ends.B]) {
				t.Fatalf("the line %v does not join its nodes", points)
			}
		}
	})
}
