package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var mmdaSpec = abr.Spec{
	Name:     "mmda",
	Summary:  "maxmin, with near sources told to wait until far ones have changed too",
	Citation: tsangPaper + ", §6",
	Params:   explicitRateKeys("1", none),
	Check:    checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &mmda{maxMin: maxMin{sharer: sharer{budget: budgetOf(port, v)}}}
	},
}

// noticeable is the least change of rate, as a fraction, for which others are made to wait.
const noticeable = 0.01

// mmda applies step 8a without a pass over all VCs: it remembers when the
// farthest rise and the farthest fall that it has sent will show at this port.
type mmda struct {
	maxMin
	sources              slots[mmdaSource]
	riseShows, fallShows units.Time
}

type mmdaSource struct {
	distance   units.Time // D_sn
	rate, told units.Rate // its last CCR, and its last allocation
}

func (m *mmda) SetUp(now units.Time, vc abr.Circuit) {
	m.maxMin.SetUp(now, vc)
	m.sources.set(vc.Slot, mmdaSource{distance: vc.FromSource, told: -1})
}

func (m *mmda) Arrive(now units.Time, cell abr.Cell) {
	if m.maxMin.Arrive(now, cell); cell.VC != abr.NoSlot {
		m.sources[cell.VC].rate = cell.RM.CCR
	}
}

func (m *mmda) Backward(now units.Time, vc abr.Slot, rm *abr.RM) {
	m.maxMin.Backward(now, vc, rm)
	source := &m.sources[vc]
	if source.told < 0 {
		source.told, source.rate = rm.CCR, rm.CCR
	}
	allocation, shows := min(rm.ER, m.heard[vc].forward), now+2*source.distance
	switch {
	case allocation > source.told.Scale(1+noticeable):
		m.riseShows, source.told = max(m.riseShows, shows), allocation
	case allocation < source.told.Scale(1-noticeable):
		m.fallShows, source.told = max(m.fallShows, shows), allocation
	}
	// Only a change against the direction of a farther one waits: 2 × (max D_sn − own D_sn), less the time gone by.
	switch {
	case allocation > source.rate:
		rm.Delay = max(rm.Delay, m.fallShows-shows)
	case allocation < source.rate:
		rm.Delay = max(rm.Delay, m.riseShows-shows)
	}
}
