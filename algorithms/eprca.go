package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var eprcaSpec = abr.Spec{
	Name:     "eprca",
	Summary:  "While the queue is long, cuts VCs to a fraction of their running mean rate",
	Citation: tiwariPaper + ", §4.2.1",
	Params: append(append(setting.Keys{
		cells("threshold", auto, "the port is congested above this queue; auto is 1 ms of the line"),
		number("alpha", "1/16", 0.0001, 1, "the weight of each CCR in the mean, MACR"),
		number("fraction", "7/8", 0.05, 1, "the fair share, as a part of MACR"),
		flag("intelligent_marking", "true", "set CI only for the VCs above the fair share"),
	}, nudgeKeys()...), queueControlKeys(none)...),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &eprca{
			budget: budgetOf(port, v), nudges: nudgesOf(v), givenThreshold: v["threshold"].Int(),
			alpha: v["alpha"].Number, fraction: v["fraction"].Number, intelligent: v["intelligent_marking"].Bool,
		}
	},
}

type eprca struct {
	budget
	nudges
	givenThreshold  int
	alpha, fraction float64
	intelligent     bool
	macr            runningMean
}

// runningMean is MACR. It starts at its first sample, since the algorithm may arrive mid-run.
type runningMean struct {
	rate    units.Rate
	started bool
}

func (m *runningMean) add(sample units.Rate, weight float64) {
	if !m.started {
		m.started, weight = true, 1
	}
	m.rate += (sample - m.rate).Scale(weight)
}

func (e *eprca) threshold() int        { return orCells(e.givenThreshold, e.port, units.Millisecond) }
func (e *eprca) congested() bool       { return e.macr.started && e.port.Queue() > e.threshold() }
func (e *eprca) fairShare() units.Rate { return e.macr.rate.Scale(e.fraction * e.factor()) }

func (e *eprca) SetUp(_ units.Time, vc abr.Circuit) { e.add(vc) }

func (e *eprca) Release(units.Time, abr.Slot) { e.part() }

func (e *eprca) Arrive(_ units.Time, cell abr.Cell) {
	if cell.VC != abr.NoSlot {
		e.macr.add(cell.RM.CCR, e.alpha)
	}
}

func (e *eprca) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	e.ask(e.port.LineRate(), vc, rm)
	if e.congested() {
		rm.Limit(e.fairShare())
		rm.CI = rm.CI || !e.intelligent || rm.CCR > e.fairShare()
	}
}

func (e *eprca) Offer(abr.Slot) units.Rate {
	if e.congested() {
		return e.fairShare()
	}
	return e.port.LineRate()
}

func (e *eprca) Inspect() abr.Insight {
	insight := e.insight(rateReading("mean rate, MACR", e.macr.rate), rateReading("fair share", e.fairShare()), yesNoReading("congested", e.congested()))
	insight.Setpoint = e.threshold()
	return insight
}
