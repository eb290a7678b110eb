package graph

import (
	"math"
	"slices"

	ntcanvas "github.com/NimbleMarkets/ntcharts/v2/canvas"
	ntgraph "github.com/NimbleMarkets/ntcharts/v2/canvas/graph"
)

// MostSketchedEdges bounds the time that a frame of a sketch takes.
const MostSketchedEdges = 2000

// Sketch is a whole graph in a given room: a character for each node, and a straight line of dots for each edge.
type Sketch struct {
	// Nodes may share a character.
	Nodes []Point
	Lines [][]Dots
}

// Dots is the part of a line in one character.
type Dots struct {
	Point
	// Bits has a bit for each dot, in reading order from the lowest.
	Bits uint8
}

// CanSketch reports whether a graph has a shape that needs no search: a geography, or tiers above its hosts.
func (g Graph) CanSketch() bool {
	return len(g.Edges) <= MostSketchedEdges && (g.hasGeography() || len(g.Hosts) > 0)
}

// Sketch draws a graph that CanSketch. One character has as many dots as the resolution says.
func (g Graph) Sketch(room, resolution Size) *Sketch {
	var s Sketch
	if g.hasGeography() {
		s.Nodes = onMap(g.projected(), room)
	} else {
		s.Nodes = inTiers(g.Hosts, g.neighbours(), room)
	}
	for _, edge := range g.Edges {
		s.Lines = append(s.Lines, lineBetween(s.Nodes[edge.A], s.Nodes[edge.B], resolution))
	}
	return &s
}

// onMap fits positions in the middle of a room. It stretches them a little if that fills it better.
func onMap(positions []vector, room Size) []Point {
	const (
		columnsPerRow = 2 // A character is twice as high as it is wide.
		mostStretch   = 1.5
		marginColumns = 3
		marginRows    = 1
		tiny          = 1e-9
	)
	low, high := extent(positions)
	last := vector{float64(room.W - 1), float64(room.H - 1)}
	// The margins leave room for the names of the outermost nodes.
	inner := vector{max(last.x-2*marginColumns, last.x/2), max(last.y-2*marginRows, last.y/2)}
	scale := vector{inner.x / max(high.x-low.x, tiny), inner.y / max(high.y-low.y, tiny)}
	scale = vector{min(scale.x, scale.y*columnsPerRow*mostStretch), min(scale.y, scale.x/columnsPerRow*mostStretch)}
	middle := low.plus(high).times(0.5)

	points := make([]Point, len(positions))
	isTaken := map[Point]bool{}
	for node, v := range positions {
		v = v.minus(middle)
		exact := vector{float64(v.x * scale.x), float64(v.y * scale.y)}.plus(last.times(0.5))
		points[node] = freeNear(Point{int(math.Round(exact.x)), int(math.Round(exact.y))}, isTaken, room)
		isTaken[points[node]] = true
	}
	return points
}

// freeNear returns a point or, if that is taken, a free one beside it. In a crowd it returns the point all the same.
func freeNear(p Point, isTaken map[Point]bool, room Size) Point {
	for _, step := range [...]Point{{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
		near := Point{p.X + step.X, p.Y + step.Y}
		if !isTaken[near] && near.X >= 0 && near.X < room.W && near.Y >= 0 && near.Y < room.H {
			return near
		}
	}
	return p
}

// inTiers puts the hosts in the bottom row, and each other node in the row for its hops from the nearest.
// Within a row, nodes are in the order of what lies below them, which keeps the pods of a fat-tree together.
func inTiers(hosts []int, neighbours [][]int, room Size) []Point {
	hops := hopsFrom(neighbours, hosts...)
	rows := make([][]int, slices.Max(hops)+1)
	for node, count := range hops {
		if count == unreached {
			count = len(rows) - 1
		}
		rows[count] = append(rows[count], node)
	}
	slices.SortStableFunc(rows[0], func(a, b int) int { return neighbours[a][0] - neighbours[b][0] })

	const widestPitch, tallestPitch = 24, 10
	height := min(room.H-1, tallestPitch*(len(rows)-1))
	width := min(room.W, widestPitch*len(slices.MaxFunc(rows, func(a, b []int) int { return len(a) - len(b) })))
	points := make([]Point, len(hops))
	for tier, row := range rows {
		if tier > 0 {
			sortByThoseBelow(row, neighbours, hops, points)
		}
		y := (room.H-1+height)/2 - tier*height/max(1, len(rows)-1)
		for i, node := range row {
			points[node] = Point{X: (room.W-width)/2 + (2*i+1)*width/(2*len(row)), Y: y}
		}
	}
	return points
}

func sortByThoseBelow(row []int, neighbours [][]int, hops []int, points []Point) {
	middles := map[int]int{}
	for _, node := range row {
		sum, count := 0, 0
		for _, other := range neighbours[node] {
			if hops[other] < hops[node] {
				sum += points[other].X
				count++
			}
		}
		middles[node] = sum / max(1, count)
	}
	slices.SortStableFunc(row, func(a, b int) int { return middles[a] - middles[b] })
}

// lineBetween joins the middles of two characters.
func lineBetween(from, to Point, resolution Size) []Dots {
	middle := func(p Point) ntcanvas.Point {
		return ntcanvas.Point{X: p.X*resolution.W + resolution.W/2, Y: p.Y*resolution.H + resolution.H/2}
	}
	var line []Dots
	for _, dot := range ntgraph.GetLinePoints(middle(from), middle(to)) {
		at := Point{X: dot.X / resolution.W, Y: dot.Y / resolution.H}
		if len(line) == 0 || line[len(line)-1].Point != at {
			line = append(line, Dots{Point: at})
		}
		line[len(line)-1].Bits |= 1 << (dot.Y%resolution.H*resolution.W + dot.X%resolution.W)
	}
	return line
}
