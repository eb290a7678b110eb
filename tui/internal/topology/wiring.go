package topology

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// Past these, a box for each host or a wire for each parallel link would crowd the rest out.
const (
	mostHostsInBoxes   = 4
	mostLinksUnbundled = 12
)

// wiring says which switches and hosts share a box, and which links share a wire.
//
// In a large network, a switch's hosts form a rack: a row of marks inside its box. Parallel links form a bundle.
type wiring struct {
	// boxes has, for each of the snapshot's switches and hosts, the one whose box it is drawn in.
	boxes []int
	// racked counts the hosts that have no box of their own.
	racked int
	// racks has, for each switch, its port toward each host in its box.
	racks [][]netmodel.PortID
	// wires has, for each link, the first link of its bundle. That of a host in a rack has NoPort.
	wires []netmodel.PortID
	// bundles has the links of each wire, under the first.
	bundles map[netmodel.PortID][]netmodel.PortID
}

func newWiring(now *netmodel.Snapshot) *wiring {
	w := &wiring{racks: make([][]netmodel.PortID, len(now.Switches)), bundles: map[netmodel.PortID][]netmodel.PortID{}}
	for index := range now.Switches {
		w.boxes = append(w.boxes, index)
	}
	hosts := len(hostsOf(now))
	// With a rack, a star would be nothing but one box.
	hasRacks := hosts > mostHostsInBoxes && len(now.Switches)-hosts > 1
	firstBetween := map[[2]int]netmodel.PortID{}
	for _, link := range linksOf(now) {
		port := &now.Ports[link]
		if hasRacks && now.Sites[port.From].IsHost { // A host's link starts at the host.
			w.boxes[port.From] = port.To
			w.racked++
			w.racks[port.To] = append(w.racks[port.To], link.Reverse())
			w.wires = append(w.wires, netmodel.NoPort)
			continue
		}
		ends := [...]int{min(port.From, port.To), max(port.From, port.To)}
		first, isParallel := firstBetween[ends]
		if !isParallel || now.Links() <= mostLinksUnbundled {
			first = link
			firstBetween[ends] = link
		}
		w.wires = append(w.wires, first)
		w.bundles[first] = append(w.bundles[first], link)
	}
	return w
}

func (w *wiring) countBoxes() int { return len(w.boxes) - w.racked }

// wireOf returns the link that stands for a port's wire, or NoPort if the port is in a rack.
func (w *wiring) wireOf(id netmodel.PortID) netmodel.PortID { return w.wires[id/2] }

// linksOf returns the first port of each link.
func linksOf(now *netmodel.Snapshot) []netmodel.PortID {
	links := make([]netmodel.PortID, now.Links())
	for i := range links {
		links[i] = netmodel.PortID(2 * i)
	}
	return links
}

// portsLeaving returns the ports of each switch and host, but for those of virtual paths.
func portsLeaving(now *netmodel.Snapshot) [][]netmodel.PortID {
	leaving := make([][]netmodel.PortID, len(now.Switches))
	for id := range 2 * now.Links() {
		from := now.Ports[id].From
		leaving[from] = append(leaving[from], netmodel.PortID(id))
	}
	return leaving
}

func hostsOf(now *netmodel.Snapshot) []int {
	var hosts []int
	for index, site := range now.Sites {
		if site.IsHost {
			hosts = append(hosts, index)
		}
	}
	return hosts
}

func locationOf(site netmodel.Site) graph.Location {
	return graph.Location{IsKnown: site.IsPlaced, Latitude: site.Latitude, Longitude: site.Longitude}
}
