package topology

import (
	"maps"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// Past these, the view shows only the part of the network around the selection.
const (
	mostSwitches = 24
	mostLinks    = 32
)

const longestSwitchName = 12

// linkOf returns the port that stands for a port's link: the first of its two, which has the even number.
func linkOf(id netmodel.PortID) netmodel.PortID { return id &^ 1 }

// linksToDraw returns all links or, in a large network, those of a route and those that touch it.
func linksToDraw(now *netmodel.Snapshot, route []netmodel.PortID) []netmodel.PortID {
	var links []netmodel.PortID
	if len(now.Switches) <= mostSwitches && len(now.Ports)/2 <= mostLinks {
		for id := 0; id < len(now.Ports); id += 2 {
			links = append(links, netmodel.PortID(id))
		}
		return links
	}

	reached := map[int]bool{}
	add := func(link netmodel.PortID) {
		if len(links) >= mostLinks || len(reached) >= mostSwitches || slices.Contains(links, link) {
			return
		}
		links = append(links, link)
		reached[now.Ports[link].From] = true
		reached[now.Ports[link].To] = true
	}
	for _, id := range route {
		add(linkOf(id))
	}
	onRoute := maps.Clone(reached)
	for id := 0; id < len(now.Ports); id += 2 {
		if onRoute[now.Ports[id].From] || onRoute[now.Ports[id].To] {
			add(netmodel.PortID(id))
		}
	}
	return links
}

// drawing is a layout of some links. It is kept from frame to frame, because routing its wires is slow.
type drawing struct {
	graph.Layout
	width    int
	switches []int             // Each of the layout's boxes has an index of the snapshot's switches.
	links    []netmodel.PortID // Each of the layout's links has its first port.
}

// update lays the links out again if they, or the width, have changed.
func (d *drawing) update(now *netmodel.Snapshot, links []netmodel.PortID, width int) {
	if d.width == width && slices.Equal(links, d.links) {
		return
	}
	*d = drawing{width: width, links: links}
	var edges []graph.Edge
	for _, id := range links {
		from := d.addSwitch(now.Ports[id].From)
		to := d.addSwitch(now.Ports[id].To)
		edges = append(edges, graph.Edge{A: from, B: to})
	}
	var nameWidths []int
	for _, index := range d.switches {
		nameWidths = append(nameWidths, min(canvas.Width(now.Switches[index]), longestSwitchName))
	}
	d.Layout = graph.Lay(nameWidths, edges, width)
}

// addSwitch gives a switch a box unless it has one, and returns the box's index.
func (d *drawing) addSwitch(index int) int {
	if !slices.Contains(d.switches, index) {
		d.switches = append(d.switches, index)
	}
	return slices.Index(d.switches, index)
}

// stretchOf returns where a port's link has its labels, and false if the link is not drawn.
func (d *drawing) stretchOf(id netmodel.PortID) (canvas.Rect, bool) {
	at := slices.Index(d.links, linkOf(id))
	if at < 0 {
		return canvas.Rect{}, false
	}
	return d.Links[at].Stretch, true
}

// corner returns where the drawing's top left goes: so that it is centred in an area, or else a port is in view.
// The height includes whatever is drawn under the graph.
func (d *drawing) corner(area canvas.Rect, height int, focus netmodel.PortID) (x, y int) {
	stretch, drawn := d.stretchOf(focus)
	if !drawn {
		stretch = d.Links[0].Stretch
	}
	x = area.X + offset(area.W, d.W, stretch.X+stretch.W/2)
	y = area.Y + offset(area.H, max(height, d.H), stretch.Y)
	return x, y
}

// offset centres something of a size in some room. If it does not fit, it brings a point of it near the middle.
func offset(room, size, point int) int {
	if size <= room {
		return (room - size) / 2
	}
	return -min(max(point-room/2, 0), size-room)
}
