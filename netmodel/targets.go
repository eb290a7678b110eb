package netmodel

import (
	"cmp"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// solve recomputes the targets, if anything has changed.
func (n *Network) solve() {
	if !n.unsolved {
		return
	}
	n.unsolved = false
	n.measureCapacity()
	meanMCR, hops := n.survey()
	flows := make([]maxmin.Flow, 0, len(n.running))
	uses := make([]maxmin.Use, 0, 2*hops)
	for _, c := range n.running {
		c.claim = n.claim(c.vc, meanMCR)
		if c.on && c.vc.Class == ABR {
			from := len(uses)
			uses = n.appendUses(uses, c.vc)
			flows = append(flows, maxmin.Flow{Claim: c.claim, Demand: c.vc.Demand, Uses: uses[from:]})
		}
	}
	n.allocation = maxmin.Solve(n.capacity, flows)
	flow := 0
	for _, c := range n.running {
		c.target, c.bottleneck = 0, NoPort
		if c.on && c.vc.Class == ABR {
			c.target, c.bottleneck = n.allocation.Rates[flow], PortID(n.allocation.Bottlenecks[flow])
			flow++
		} else if c.on {
			c.target = c.vc.Reservation()
		}
		margin := max(c.target.Scale(Tolerance), units.CellsPerSecond)
		c.call.Watch(c.target-margin, c.target+margin)
	}
}

func (n *Network) survey() (meanMCR units.Rate, hops int) {
	count := 0
	for _, c := range n.running {
		if c.vc.Class == ABR {
			meanMCR, hops, count = meanMCR+c.vc.MCR, hops+len(c.vc.Route), count+1
		}
	}
	return meanMCR / units.Rate(max(count, 1)), hops
}

// claim applies the criterion. Under weighted fairness the blend is Tiwari's b:
// his F = b/N + (1-b)·MCR/ΣMCR, times N, over the network's ABR VCs.
func (n *Network) claim(vc *spec.VC, meanMCR units.Rate) maxmin.Claim {
	weight := vc.Weight
	if meanMCR > 0 && n.blend < 1 {
		weight *= n.blend + (1-n.blend)*float64(vc.MCR/meanMCR)
	}
	return n.fairness.Claim(vc.MCR, weight)
}

func (n *Network) appendUses(uses []maxmin.Use, vc *spec.VC) []maxmin.Use {
	for _, port := range vc.Route {
		feedback := maxmin.Use{Link: int(port.Reverse()), Share: 1 / float64(vc.Nrm), Passive: true}
		if weight := n.fabric.Ports[port.Reverse()].Algorithm().Traits().FeedbackWeight; weight > 0 {
			feedback.Share, feedback.Passive = weight, false
		}
		uses = append(uses, maxmin.Use{Link: int(port), Share: 1}, feedback)
	}
	return uses
}

func (n *Network) reservations() []units.Rate {
	reserved := make([]units.Rate, len(n.controls))
	for _, c := range n.running {
		if c.on && c.vc.Class.Guaranteed() {
			for _, port := range c.vc.Route {
				reserved[port] += c.vc.Reservation()
			}
		}
	}
	return reserved
}

func (n *Network) measureCapacity() {
	n.capacity = n.reservations()
	for i, reserved := range n.capacity {
		port, trunk := n.fabric.Ports[i], &n.topology.Ports[i]
		aim := trunk.Rate.Scale(cmp.Or(port.Algorithm().Traits().Utilization, 1))
		if n.capacity[i] = max(aim-reserved, aim.Scale(trunk.ABRFraction)); port.Down() {
			n.capacity[i] = 0
		}
	}
}

// notices warns where the targets cannot be met.
func (n *Network) notices(ports []PortState) (notices []string) {
	floors := make([]units.Rate, len(ports))
	unequal := n.fairness != maxmin.MCROrEqual && n.fairness != maxmin.Equal
	for _, c := range n.running {
		if c.on && c.vc.Class == ABR {
			for _, port := range c.vc.Route {
				floors[port] += c.claim.Floor
			}
			unequal = unequal || c.claim.Floor > 0 && c.target == c.claim.Floor
		}
	}
	warned := map[string]bool{}
	for i, port := range ports {
		if len(notices) >= 8 {
			break
		}
		if !port.Down && port.Reserved+floors[i] > port.Rate.Scale(1+1e-9) {
			notices = append(notices, fmt.Sprintf("%s is overbooked: CBR, SCRs and MCRs need %s of its %s",
				port.Name, (port.Reserved+floors[i]).Short(), port.Rate.Short()))
		}
		if unequal && port.ABRVCs > 0 && !warned[port.Algorithm] && !n.fabric.Ports[i].Algorithm().Traits().FollowsClaims {
			warned[port.Algorithm] = true
			notices = append(notices, fmt.Sprintf("%s does not aim at %s fairness, so rates may miss their targets", port.Algorithm, n.fairness))
		}
	}
	return notices
}
