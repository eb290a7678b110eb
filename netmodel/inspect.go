package netmodel

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// VCDetail is what an inspector shows of a VC beyond its VCState.
type VCDetail struct {
	// Settings are its own, without the scenario's defaults.
	Settings setting.List
	// RoundTrip is what the last RM cell took, or zero.
	RoundTrip units.Time
	// Hops is empty unless it is a running ABR VC.
	Hops []HopDetail
}

// HopDetail is one port's part in a VC's rate.
type HopDetail struct {
	VC   VCID
	Port PortID
	// Offer is what the port would give now. Passed is the limit in the last backward RM cell as it left that switch.
	Offer, Passed units.Rate
	// Restricted is true if the port's algorithm holds the VC to be limited elsewhere.
	Restricted bool
}

// PortDetail is what an inspector shows of a port beyond its PortState.
type PortDetail struct {
	Readings []abr.Reading
	Setpoint int
	// TracksVCs is true if the algorithm tells restricted VCs from others.
	TracksVCs bool
	Hops      []HopDetail // of the running ABR VCs through it
}

func (r *registry) indexOf(id VCID) int {
	at, found := slices.BinarySearchFunc(r.circuits, id, func(c *circuit, id VCID) int { return cmp.Compare(c.id, id) })
	if !found {
		return -1
	}
	return at
}

// InspectVC describes one VC; nothing, if there is none with that ID.
func (n *Network) InspectVC(id VCID) VCDetail {
	at := n.indexOf(id)
	if at < 0 {
		return VCDetail{}
	}
	c := n.circuits[at]
	detail := VCDetail{Settings: c.vc.Settings}
	if c.state == Running && c.vc.Class == ABR {
		detail.RoundTrip = c.call.MeasuredRoundTrip()
		for i, port := range c.vc.Route {
			detail.Hops = append(detail.Hops, n.hopDetail(c, i, n.fabric.Ports[port].Algorithm().Inspect()))
		}
	}
	return detail
}

// InspectPort describes one of the ports of a Snapshot.
func (n *Network) InspectPort(id PortID) PortDetail {
	insight := n.fabric.Ports[id].Algorithm().Inspect()
	detail := PortDetail{
		Readings: insight.Readings, Setpoint: insight.Setpoint, TracksVCs: insight.Restricted != nil,
	}
	for _, c := range n.running {
		if i := slices.Index(c.vc.Route, id); i >= 0 && c.vc.Class == ABR {
			detail.Hops = append(detail.Hops, n.hopDetail(c, i, insight))
		}
	}
	return detail
}

func (n *Network) hopDetail(c *circuit, i int, insight abr.Insight) HopDetail {
	hop, port := c.call.Hop(i), c.vc.Route[i]
	detail := HopDetail{VC: c.id, Port: port, Offer: units.Unlimited, Passed: hop.Passed}
	if hop.Slot != abr.NoSlot {
		detail.Offer = n.fabric.Ports[port].Algorithm().Offer(hop.Slot)
		detail.Restricted = insight.Restricted != nil && insight.Restricted(hop.Slot)
	}
	return detail
}

// Census counts each VC's forward cells in the network by looking into every
// queue and link, so that it can check the counters. It takes time in proportion to the cells.
func (n *Network) Census() map[VCID]int64 {
	byCall, census := n.fabric.Census(), map[VCID]int64{}
	for _, c := range n.running {
		census[c.id] += byCall[c.call]
	}
	for _, d := range n.draining {
		census[d.circuit.id] += byCall[d.call]
	}
	return census
}

// Sample is the few numbers that charts need, cheap enough to take thousands of times a second.
type Sample struct {
	Time  units.Time
	VCs   []VCSample // the running ones
	Ports []PortSample
}

// VCSample is one VC in a Sample.
type VCSample struct {
	ID           VCID
	Name         string
	Class        Class
	Active       bool
	Rate, Target units.Rate
}

// PortSample is one port in a Sample.
type PortSample struct {
	Queue int
	// Peak is the longest queue since the last Sample, so that no spike is missed.
	Peak int
	// Busy is the time that the line has spent sending since the run began.
	Busy units.Time
}

// Sample overwrites a sample with the present, reusing its memory.
func (n *Network) Sample(into *Sample) {
	n.solve()
	into.Time, into.VCs, into.Ports = n.Now(), into.VCs[:0], into.Ports[:0]
	for _, c := range n.running {
		into.VCs = append(into.VCs, VCSample{c.id, c.name, c.vc.Class, c.on, c.call.Rate(), c.share.target})
	}
	for _, port := range n.fabric.Ports {
		totals := port.Totals()
		into.Ports = append(into.Ports, PortSample{totals.Queue, port.TakePeak(), totals.Busy})
	}
}
