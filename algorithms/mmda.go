package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var mmdaSpec = abr.Spec{
	Name:     "mmda",
	Summary:  "maxmin, with near sources told to wait until far ones have changed too",
	Citation: tsangPaper + ", §6",
	Params:   param.Keys(readMaxMinParams),
	Ignores:  ignoredWithoutCI,
	Check:    checkQueueControl,
	New:      newMMDA,
}

// significantChange is the least change of rate, as a fraction, for which others are made to wait.
const significantChange = 0.01

// mmda is maxMin with delay adjustment. It applies step 8a without a pass over all VCs.
type mmda struct {
	maxMin
	sources perVC[mmdaSource]
	// changes covers all the VCs that are set up.
	changes changeTimes
}

// changeTimes are the times by which every increase, and every decrease, that a port has sent will show in its input.
type changeTimes struct {
	increase, decrease units.Time
}

func (c *changeTimes) include(other changeTimes) {
	c.increase = max(c.increase, other.increase)
	c.decrease = max(c.decrease, other.decrease)
}

type mmdaSource struct {
	// distance is the paper's D_sn, the delay from the source to this switch.
	distance units.Time
	ccr      units.Rate
	// allocation is the last that was a significant change, or unknownRate.
	allocation units.Rate
	changes    changeTimes
}

func newMMDA(port abr.Port, values setting.Values) abr.Algorithm {
	return &mmda{maxMin: makeMaxMin(port, values)}
}

func (m *mmda) SetUp(now units.Time, vc abr.Circuit) {
	m.maxMin.SetUp(now, vc)
	m.sources.set(vc.Slot, mmdaSource{distance: vc.FromSource, allocation: unknownRate})
}

// Release makes the others stop waiting for a change of the VC's rate that will never come.
func (m *mmda) Release(now units.Time, vc abr.Slot) {
	m.maxMin.Release(now, vc)
	own := m.sources[vc].changes
	m.sources[vc] = mmdaSource{}
	awaited := own.increase > now && own.increase == m.changes.increase ||
		own.decrease > now && own.decrease == m.changes.decrease
	if awaited {
		m.changes = changeTimes{}
		for i := range m.sources {
			m.changes.include(m.sources[i].changes)
		}
	}
}

func (m *mmda) Arrive(now units.Time, cell abr.Cell) {
	m.maxMin.Arrive(now, cell)
	if cell.VC == abr.NoSlot {
		return
	}
	source := &m.sources[cell.VC]
	source.ccr = cell.RM.CCR
	if cell.RM.RoundTrip > 0 {
		// Set-up gave too long a delay if a link was slow just then.
		source.distance = min(source.distance, cell.RM.RoundTrip/2)
	}
}

func (m *mmda) Backward(now units.Time, vc abr.Slot, rm *abr.RM) {
	m.maxMin.Backward(now, vc, rm)
	source := &m.sources[vc]
	if source.allocation < 0 { // This is its first feedback, so the rate that it declares is all there is to go by.
		source.allocation = rm.CCR
		source.ccr = rm.CCR
	}

	allocation := min(rm.ER, m.pathLimits[vc].forward)
	arrives := now + 2*source.distance
	switch {
	case allocation > source.allocation.Scale(1+significantChange):
		source.changes.increase = arrives
		source.allocation = allocation
	case allocation < source.allocation.Scale(1-significantChange):
		source.changes.decrease = arrives
		source.allocation = allocation
	}
	m.changes.include(source.changes)

	// A change waits only for a farther one in the other direction: 2 × (max D_sn − own D_sn), less the time gone by.
	switch {
	case allocation > source.ccr:
		rm.Delay = max(rm.Delay, m.changes.decrease-arrives)
	case allocation < source.ccr:
		rm.Delay = max(rm.Delay, m.changes.increase-arrives)
	}
}

func (m *mmda) Explain(d abr.Decision) string {
	if d.After.Delay == d.Before.Delay {
		return m.maxMin.Explain(d)
	}
	wait := "wait " + d.After.Delay.Short() + " for farther VCs"
	reason := m.explainOffer(d.VC)
	if !fits(reason + "; " + wait) {
		reason = "it offers " + m.Offer(d.VC).Short()
	}
	return ruling(insist(reason, wait), m.Offer(d.VC), d.Before.ER)
}
