package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/partition"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file groups the switches by the traffic that their calls lead one to expect.

// groupSwitches finds the switches that run together. As a rule, those are held together by a link that is in use,
// and is too short or too quiet to pay for a hand-off.
func (p *placer) groupSwitches() partition.Groups {
	f := p.fabric
	if p.balancer.hasSplit() {
		return p.balancer.layout.shards
	}
	if p.isCrowded {
		// The first switch leads them all.
		return make(partition.Groups, len(f.switches))
	}
	traffic := make([]units.Rate, len(f.Ports))
	for _, call := range f.calls {
		rate := call.expectedRate(func(*Port) int { return 1 })
		for _, id := range call.route {
			traffic[id] += rate
		}
	}
	groups := partition.NewGroups(len(f.switches))
	for id := 0; id < len(f.Ports); id += 2 {
		there, back := f.Ports[id], f.Ports[id+1]
		l := trunkOf(there, back)
		l.traffic = min(l.traffic, max(traffic[id], traffic[id+1]))
		if there.calls+back.calls > 0 && !p.policy.separatesSwitches(l) {
			groups.Merge(there.from, there.to)
		}
	}
	return groups
}

// expectedRate is the mean rate of a call, if it gets one of so many equal parts of each port.
func (c *Call) expectedRate(parts func(*Port) int) units.Rate {
	vc := c.contract.VC
	if c.isSilent {
		return 0
	}
	rate := vc.Rate
	if vc.Class == spec.ABR && !vc.IgnoreFeedback {
		rate = vc.Ceiling()
	}
	for _, id := range c.route {
		shared := c.fabric.Ports[id]
		rate = min(rate, shared.port.Rate()/units.Rate(parts(shared)))
	}
	if vc.On > 0 {
		return rate.Scale(float64(vc.On) / float64(vc.On+vc.Off))
	}
	return rate
}
