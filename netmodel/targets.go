package netmodel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// share is the fair rate of running VCs that are alike, such as the members of a count. The solver takes them as one flow.
type share struct {
	vc         *spec.VC
	on         bool
	members    int
	claim      maxmin.Claim
	target     units.Rate
	bottleneck PortID
}

var noShare = share{bottleneck: NoPort}

func (s *share) isFlow() bool { return s.on && s.vc.Class == ABR }

func (n *Network) groupAlike() {
	type kind struct {
		vc *spec.VC
		on bool
	}
	known, last := map[kind]*share{}, &noShare
	n.shares = nil
	for _, c := range n.running {
		if last.vc != c.vc || last.on != c.on {
			if last = known[kind{c.vc, c.on}]; last == nil {
				last = &share{vc: c.vc, on: c.on, bottleneck: NoPort}
				known[kind{c.vc, c.on}], n.shares = last, append(n.shares, last)
			}
		}
		last.members++
		c.share = last
	}
}

// solve recomputes the targets, if anything has changed.
func (n *Network) solve() {
	if !n.unsolved {
		return
	}
	n.unsolved = false
	n.groupAlike()
	n.measureCapacity()
	meanMCR, hops := n.survey()
	flows := make([]maxmin.Flow, 0, len(n.shares))
	uses := make([]maxmin.Use, 0, 2*hops)
	for _, s := range n.shares {
		if s.claim = n.claim(s.vc, meanMCR); s.isFlow() {
			from := len(uses)
			uses = n.appendUses(uses, s)
			flows = append(flows, maxmin.Flow{Claim: s.claim, Demand: s.vc.Demand, Uses: uses[from:]})
		}
	}
	n.allocation = maxmin.Solve(n.capacity, flows)
	flow := 0
	for _, s := range n.shares {
		if s.isFlow() {
			s.target, s.bottleneck = n.allocation.Rates[flow], PortID(n.allocation.Bottlenecks[flow])
			flow++
		} else if s.on {
			s.target = s.vc.Reservation()
		}
	}
	for _, c := range n.running {
		margin := max(c.share.target.Scale(Tolerance), units.CellsPerSecond)
		c.meter.Watch(n.Now(), c.share.target-margin, c.share.target+margin)
	}
}

func (n *Network) survey() (meanMCR units.Rate, hops int) {
	count := 0
	for _, s := range n.shares {
		if s.vc.Class == ABR {
			meanMCR, hops, count = meanMCR+s.vc.MCR*units.Rate(s.members), hops+len(s.vc.Route), count+s.members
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

func (n *Network) appendUses(uses []maxmin.Use, s *share) []maxmin.Use {
	members := float64(s.members)
	for _, port := range s.vc.Route {
		feedback := maxmin.Use{Link: int(port.Reverse()), Share: members / float64(s.vc.Nrm), Passive: true}
		if weight := n.fabric.Ports[port.Reverse()].Algorithm().Traits().FeedbackWeight; weight > 0 {
			feedback.Share, feedback.Passive = members*weight, false
		}
		uses = append(uses, maxmin.Use{Link: int(port), Share: members}, feedback)
	}
	return uses
}

// byPort adds up a rate of every VC along its route.
func (n *Network) byPort(rate func(*share) units.Rate) []units.Rate {
	sums := make([]units.Rate, len(n.controls))
	for _, s := range n.shares {
		if each := rate(s); s.on && each > 0 {
			for _, port := range s.vc.Route {
				sums[port] += each * units.Rate(s.members)
			}
		}
	}
	return sums
}

func (n *Network) reservations() []units.Rate {
	return n.byPort(func(s *share) units.Rate { return s.vc.Reservation() })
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
	floors := n.byPort(func(s *share) units.Rate { return s.claim.Floor })
	unequal := n.fairness != maxmin.MCROrEqual && n.fairness != maxmin.Equal ||
		slices.ContainsFunc(n.shares, func(s *share) bool { return s.claim.Floor > 0 && s.target == s.claim.Floor })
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
