package analyze

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Bound is Charny's bound on convergence: 4 N D.
type Bound struct {
	// N is the number of distinct rates.
	N int
	// D is the longest round trip through empty queues, with the gap between RM cells.
	D units.Time
}

// Time returns 4ND.
func (b Bound) Time() units.Time {
	return b.D.Scale(4 * float64(b.N))
}

// BoundOf returns Charny's bound for the phase of a snapshot.
func BoundOf(s *netmodel.Snapshot) Bound {
	var rates []units.Rate
	var longest units.Time
	for _, vc := range activeABR(s) {
		rates = append(rates, vc.Target)
		longest = max(longest, vc.RoundTrip+rmGap(vc, vc.Target))
	}
	return Bound{N: len(distinctRates(rates)), D: longest}
}

// rmGap returns the time between a VC's RM cells at a rate.
func rmGap(vc *netmodel.VCState, rate units.Rate) units.Time {
	// A source that is stopped still sends out-of-rate RM cells.
	const outOfRateGap = 100 * units.Millisecond
	if rate <= 0 {
		return outOfRateGap
	}
	return rate.CellTime().Scale(float64(vc.Nrm))
}
