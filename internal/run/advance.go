package run

import (
	"time"

	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	shortestAdvance = units.Microsecond
	// cautiousAdvance is for the start and after a change, when the load is unknown.
	cautiousAdvance = 500 * units.Microsecond
	// cautiousUnderWorkloads takes its place where that much of a data centre could take a minute.
	cautiousUnderWorkloads = 10 * units.Microsecond
	// No advance is longer, or than a part of the time since the last change. So idle hours take only a few.
	longestAdvance = 100 * units.Millisecond
	steadyDivisor  = 8
	// advanceGrowth is how much longer an advance may be than a quick one before it.
	advanceGrowth = 4
)

// advanceSize learns how much virtual time the network can cover within a budget of real time.
// It decides only where a run may pause, and so never changes a result.
type advanceSize struct {
	span, cautious units.Time
	// steady is the time since the last change.
	steady units.Time
}

func newAdvanceSize(hasWorkloads bool) advanceSize {
	cautious := cautiousAdvance
	if hasWorkloads {
		cautious = cautiousUnderWorkloads
	}
	return advanceSize{span: cautious, cautious: cautious}
}

// forgetLoad is called at a change, which may make the network much busier.
func (a *advanceSize) forgetLoad() {
	a.span = min(a.span, a.cautious)
	a.steady = 0
}

// adapt takes in how long the last advance took. After a slow one, it aims at half the budget.
func (a *advanceSize) adapt(covered units.Time, took, budget time.Duration) {
	a.steady += covered
	switch {
	case took > budget:
		a.span = max(covered.Scale(float64(budget)/float64(2*took)), shortestAdvance)
	case took < budget/2:
		a.span = min(max(a.span, advanceGrowth*covered), max(longestAdvance, a.steady/steadyDivisor))
	}
}
