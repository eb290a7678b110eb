package topology

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// atlas keeps what a map of the whole network needs from frame to frame.
// Its graph has a node for each switch and host, and an edge for each link.
type atlas struct {
	graph     graph.Graph
	canSketch bool
	links     []netmodel.PortID
	// leaving has each node's ports.
	leaving [][]netmodel.PortID
	// byRank lists the nodes in the order in which they get room for their names: those with the most links first.
	byRank []int

	// sketch was made for the room and the glyphs.
	sketch *graph.Sketch
	room   graph.Size
	glyphs theme.Glyphs
}

func newAtlas(now *netmodel.Snapshot) *atlas {
	a := &atlas{links: linksOf(now), leaving: portsLeaving(now)}
	a.graph.Hosts = hostsOf(now)
	for index, name := range now.Switches {
		a.graph.NameWidths = append(a.graph.NameWidths, canvas.Width(name))
		a.graph.Locations = append(a.graph.Locations, locationOf(now.Sites[index]))
		a.byRank = append(a.byRank, index)
	}
	for _, link := range a.links {
		a.graph.Edges = append(a.graph.Edges, graph.Edge{A: now.Ports[link].From, B: now.Ports[link].To})
	}
	slices.SortStableFunc(a.byRank, func(m, n int) int { return cmp.Compare(len(a.leaving[n]), len(a.leaving[m])) })
	a.canSketch = a.graph.CanSketch()
	return a
}

// landmarksIn returns the nodes that a map has room to mark. In a crowd, marks for all would hide the links.
func (a *atlas) landmarksIn(area canvas.Rect) []int {
	const leastRoom, roomInCrowd = 16, 120 // These are characters for each mark.
	switches := len(a.byRank) - len(a.graph.Hosts)
	if switches*leastRoom <= area.W*area.H {
		return a.byRank
	}
	return a.byRank[:min(switches, area.W*area.H/roomInCrowd)]
}

// sketchFor sketches the network again only if the room or the glyphs have changed.
func (a *atlas) sketchFor(room graph.Size, glyphs theme.Glyphs) *graph.Sketch {
	if a.sketch == nil || room != a.room || glyphs != a.glyphs {
		across, down := glyphs.Resolution()
		a.sketch = a.graph.Sketch(room, graph.Size{W: across, H: down})
		a.room = room
		a.glyphs = glyphs
	}
	return a.sketch
}
