package targets

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// mostPasses bounds the search for what gets through. Each pass settles one more overloaded line along a route.
const mostPasses = 16

// Reserved returns, by port, the load of the CBR and VBR sources that are on, whatever they announce.
// It counts only what gets there: nothing beyond a dead link, and beyond an overloaded one what that can carry.
func (s *Solver) Reserved() []units.Rate {
	ports := s.plan.Topology.Ports
	carried := slices.Repeat([]float64{1}, len(ports))
	loads := make([]units.Rate, len(ports))
	for range mostPasses {
		s.sumLoads(loads, carried)
		isSettled := true
		for i := range ports {
			part := s.carriedPart(spec.PortID(i), loads[i])
			isSettled = isSettled && part == carried[i]
			carried[i] = part
		}
		if isSettled {
			break
		}
	}
	return loads
}

// sumLoads works out the load of each port, given the part of its own load that each carries on.
func (s *Solver) sumLoads(loads []units.Rate, carried []float64) {
	clear(loads)
	for _, g := range s.groups.all {
		if !g.on || !g.vc.Class.Guaranteed() {
			continue
		}
		load := g.vc.Load() * units.Rate(g.members)
		for _, port := range g.route {
			loads[port] += load
			load = load.Scale(carried[port])
		}
	}
}

// carriedPart takes an overloaded line to cut all its CBR and VBR in proportion.
func (s *Solver) carriedPart(port spec.PortID, load units.Rate) float64 {
	switch rate := s.LineRate(port); {
	case s.plan.Topology.Ports[port].Down:
		return 0
	case load > rate:
		return float64(rate / load)
	default:
		return 1
	}
}
