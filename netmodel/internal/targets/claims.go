package targets

import (
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// OwnClaim returns what a VC claims by its own settings. Where weights are
// blended, SignalClaims corrects it before any cell moves.
func OwnClaim(fairness spec.Fairness, vc *spec.VC) maxmin.Claim {
	return fairness.Criterion.Claim(vc.MCR, vc.Weight)
}

// setClaims applies the criterion. A blend is Tiwari's F = b/N + (1-b)·MCR/ΣMCR, times N.
func (s *Solver) setClaims() {
	fairness := s.plan.Fairness
	var mcrs map[int]mcrSum
	if fairness.Blend < 1 {
		mcrs = s.sumMCRs()
	}
	for _, g := range s.groups.all {
		weight := g.vc.Weight
		if mcrs != nil && g.vc.Class == spec.ABR {
			weight *= mcrs[s.partOf(g)].blend(fairness.Blend, g.vc.MCR)
		}
		g.claim = fairness.Criterion.Claim(g.vc.MCR, weight)
	}
}

// mcrSum adds up the MCRs of some VCs.
type mcrSum struct {
	total units.Rate
	vcs   int
}

// blend returns the factor on the weight of one of those VCs.
func (m mcrSum) blend(b float64, mcr units.Rate) float64 {
	if m.total == 0 {
		return 1
	}
	mean := m.total / units.Rate(m.vcs)
	return b + (1-b)*float64(mcr/mean)
}

// sumMCRs sums over the running ABR VCs of each part of the network, so that an unconnected part changes no weight.
func (s *Solver) sumMCRs() map[int]mcrSum {
	sums := map[int]mcrSum{}
	for _, g := range s.groups.all {
		if g.vc.Class == spec.ABR {
			sum := sums[s.partOf(g)]
			sum.total += g.vc.MCR * units.Rate(g.members)
			sum.vcs += g.members
			sums[s.partOf(g)] = sum
		}
	}
	return sums
}

func (s *Solver) partOf(g *group) int {
	if s.parts == nil {
		s.parts = s.plan.Topology.Parts()
	}
	return s.parts[g.vc.Path.From]
}

// SignalClaims has the sources signal the claims that a change has altered.
func (s *Solver) SignalClaims() {
	// A blended weight depends on the other VCs, so any change may alter it.
	blended := s.plan.Fairness.Blend < 1
	if !s.claimsStale && !blended {
		return
	}
	s.claimsStale = false
	s.Solve()
	for i, record := range s.vcs.Running() {
		if record.Spec.Class == spec.ABR {
			record.Call.Renegotiate(record.Spec, s.groups.ofRunning[i].claim)
		}
	}
}
