package topology

import (
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// shownOf returns the link of a bundle that its wire shows: the selection's, or else the gravest.
func (r *reading) shownOf(bundle []netmodel.PortID) netmodel.PortID {
	if len(bundle) == 1 {
		return bundle[0]
	}
	var ports []netmodel.PortID
	for _, link := range bundle {
		if r.lit.usesLink(link) {
			return link
		}
		ports = append(ports, link, link.Reverse())
	}
	return linkOf(r.gravest(ports))
}

// linkAlong returns an edge's place as it is for one link of its bundle, which may be declared the other way round.
func (d *drawing) linkAlong(now *netmodel.Snapshot, edge int, link netmodel.PortID) graph.Link {
	if now.Ports[link].From != now.Ports[d.links[edge]].From {
		return d.Links[edge].Reversed()
	}
	return d.Links[edge]
}

// drawBundleCount writes on a wire how many links it stands for, in red if any is down.
func (p *painter) drawBundleCount(wire []graph.Step, bundle []netmodel.PortID) {
	if len(bundle) == 1 {
		return
	}
	style := canvas.Plain
	if slices.ContainsFunc(bundle, func(link netmodel.PortID) bool { return p.gauges.byPort[link].down }) {
		style = alarmStyle
	}
	text := []rune("×" + strconv.Itoa(len(bundle)))
	if start, found := roomForCount(wire, len(text)); found {
		for i, r := range text {
			p.set(graph.Point{X: start.X + i, Y: start.Y}, r, style)
		}
	}
}

// roomForCount finds where so many characters can lie along a wire, or across a vertical part of it.
// The ends of a wire are for queues and its middle for other marks, so it starts to look between those.
func roomForCount(wire []graph.Step, width int) (start graph.Point, found bool) {
	isTaken := func(s graph.Step) bool { return s.In != s.Out || s.Under || s.OverBox }
	for n := range wire {
		rest := wire[(len(wire)/4+n)%len(wire):]
		switch {
		case isTaken(rest[0]):
		case !rest[0].In.IsHorizontal():
			return rest[0].Point, true
		case len(rest) >= width && !slices.ContainsFunc(rest[:width], isTaken):
			return graph.Point{X: min(rest[0].X, rest[width-1].X), Y: rest[0].Y}, true
		}
	}
	return graph.Point{}, false
}
