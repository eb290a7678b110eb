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

// setClaims applies the criterion. A blend is Tiwari's F = b/N + (1-b)·MCR/ΣMCR, times N, over the running ABR VCs.
func (s *Solver) setClaims() {
	fairness := s.plan.Fairness
	meanMCR := s.meanMCR()
	for _, g := range s.groups.all {
		weight := g.vc.Weight
		if meanMCR > 0 && fairness.Blend < 1 {
			weight *= fairness.Blend + (1-fairness.Blend)*float64(g.vc.MCR/meanMCR)
		}
		g.claim = fairness.Criterion.Claim(g.vc.MCR, weight)
	}
}

func (s *Solver) meanMCR() units.Rate {
	var sum units.Rate
	count := 0
	for _, g := range s.groups.all {
		if g.vc.Class == spec.ABR {
			sum += g.vc.MCR * units.Rate(g.members)
			count += g.members
		}
	}
	return sum / units.Rate(max(count, 1))
}

// SignalClaims tells the switches of the claims that a change has altered.
func (s *Solver) SignalClaims() {
	// A blended weight depends on the other VCs, so any change may alter it.
	blended := s.plan.Fairness.Blend < 1
	if !s.claimsStale && !blended {
		return
	}
	s.claimsStale = false
	for i, record := range s.vcs.Running() {
		record.Call.Renegotiate(record.Spec, s.groups.ofRunning[i].claim)
	}
}
