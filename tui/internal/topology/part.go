package topology

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// part is the boxes and wires that are laid out: all of them, unless the network is very large.
type part struct {
	*wiring
	switches []int             // Each node of the graph has an index of the snapshot's switches.
	links    []netmodel.PortID // Each edge has the first port of its wire. Both lists are in order.
}

// linkOf returns the port that stands for a port's link: the first of its two, which has the even number.
func linkOf(id netmodel.PortID) netmodel.PortID { return id &^ 1 }

// partAround takes the links of the lit path, and then the nearest others, for as long as a graph has room.
func partAround(now *netmodel.Snapshot, w *wiring, lit litPath) *part {
	leaving := portsLeaving(now)
	p := &part{wiring: w}
	if lit.focus != netmodel.NoPort {
		p.add(now, lit.focus)
	}
	p.addBox(lit.start)
	for _, id := range lit.route {
		p.add(now, id)
	}
	// The list of switches grows as it is read, so this is a breadth-first search.
	searched := 0
	for searched < len(p.switches) {
		for _, id := range leaving[p.switches[searched]] {
			p.add(now, id)
		}
		searched++
	}
	if w.countBoxes() <= graph.MostNodes && len(w.bundles) <= graph.MostEdges {
		// This takes in what is not joined to the selection.
		for _, link := range linksOf(now) {
			p.add(now, link)
		}
		for index := range now.Switches {
			p.addBox(index)
		}
	}
	slices.Sort(p.switches)
	slices.Sort(p.links)
	return p
}

// add takes in a port's wire and its two boxes, if there is room.
func (p *part) add(now *netmodel.Snapshot, id netmodel.PortID) {
	wire := p.wireOf(id)
	if wire == netmodel.NoPort {
		p.addBox(now.Ports[id].From)
		return
	}
	if len(p.links) == graph.MostEdges || slices.Contains(p.links, wire) {
		return
	}
	ends := []int{now.Ports[id].From, now.Ports[id].To}
	ends = slices.DeleteFunc(ends, func(end int) bool { return slices.Contains(p.switches, end) })
	if len(p.switches)+len(ends) <= graph.MostNodes {
		p.switches = append(p.switches, ends...)
		p.links = append(p.links, wire)
	}
}

func (p *part) addBox(switchIndex int) {
	if box := p.boxes[switchIndex]; len(p.switches) < graph.MostNodes && !slices.Contains(p.switches, box) {
		p.switches = append(p.switches, box)
	}
}

// nodeOf returns the node of a switch's or a host's box, and false if it is not in the part.
func (p *part) nodeOf(switchIndex int) (int, bool) {
	return slices.BinarySearch(p.switches, p.boxes[switchIndex])
}

// edgeOf returns the edge of a port's wire, and false if the part has none.
func (p *part) edgeOf(id netmodel.PortID) (int, bool) {
	return slices.BinarySearch(p.links, p.wireOf(id))
}

// has reports whether a port is in the part, on a wire or in a rack.
func (p *part) has(now *netmodel.Snapshot, id netmodel.PortID) bool {
	_, found := p.edgeOf(id)
	if p.wireOf(id) == netmodel.NoPort {
		_, found = p.nodeOf(now.Ports[id].From)
	}
	return found
}

func (p *part) hasAll(now *netmodel.Snapshot, route []netmodel.PortID) bool {
	return !slices.ContainsFunc(route, func(id netmodel.PortID) bool { return !p.has(now, id) })
}

// hasPath reports whether all of the lit path is in the part.
func (p *part) hasPath(now *netmodel.Snapshot, lit litPath) bool {
	_, hasStart := p.nodeOf(lit.start)
	return hasStart && p.hasAll(now, lit.route)
}

func (p *part) isWhole() bool {
	return len(p.switches) == p.countBoxes() && len(p.links) == len(p.bundles)
}

func (p *part) graph(now *netmodel.Snapshot) graph.Graph {
	var g graph.Graph
	for _, index := range p.switches {
		g.NameWidths = append(g.NameWidths, canvas.Width(now.Switches[index]))
		g.BadgeWidths = append(g.BadgeWidths, rackWidth(p.racks[index]))
		g.Locations = append(g.Locations, locationOf(now.Sites[index]))
	}
	for _, id := range p.links {
		a, _ := p.nodeOf(now.Ports[id].From)
		b, _ := p.nodeOf(now.Ports[id].To)
		g.Edges = append(g.Edges, graph.Edge{A: a, B: b})
	}
	return g
}
