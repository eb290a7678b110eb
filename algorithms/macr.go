package algorithms

import "github.com/abrtui/abrtui/netmodel/units"

// meanRate is MACR, the exponentially weighted mean of the rates that the VCs declare.
type meanRate struct {
	rate    units.Rate
	started bool
}

// add takes in one CCR. The first becomes the mean, since the algorithm may arrive mid-run.
func (m *meanRate) add(ccr units.Rate, weight float64) {
	if !m.started {
		m.started = true
		weight = 1
	}
	m.rate += (ccr - m.rate).Scale(weight)
}
