package algorithms

import (
	"cmp"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var efciSpec = abr.Spec{
	Name:     "efci",
	Summary:  "One bit, set while the queue is long; slow, swinging, and hard on long paths",
	Citation: tiwariPaper + ", §4.1",
	Params: append(setting.Keys{
		cells("threshold", auto, "marking starts above this queue; auto is 1 ms of the line"),
		cells("low_threshold", none, "a second threshold: marking goes on until the queue is below it"),
	}, nudgeKeys()...),
	Check: func(v setting.Values) (faults setting.Errors) {
		if v["threshold"].Int() > 0 && v["low_threshold"].Int() > v["threshold"].Int() {
			faults.Addf("low_threshold", "must not be above threshold")
		}
		return faults
	},
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &efci{port: port, nudges: nudgesOf(v), givenHigh: v["threshold"].Int(), low: v["low_threshold"].Int()}
	},
}

type efci struct {
	abr.Base
	nudges
	port           abr.Port
	givenHigh, low int
	congested      bool
}

func (e *efci) threshold() int { return max(e.low, orCells(e.givenHigh, e.port, units.Millisecond)) }

func (e *efci) Traits() abr.Traits { return abr.Traits{DataDepartures: true} }

func (e *efci) SetUp(_ units.Time, vc abr.Circuit) { e.add(vc) }

func (e *efci) Release(units.Time, abr.Slot) { e.part() }

func (e *efci) Leave(_ units.Time, cell abr.Cell) bool {
	queue, high := e.port.Queue(), e.threshold()
	e.congested = queue > high || e.congested && queue >= cmp.Or(e.low, high+1)
	return e.congested && cell.Kind == abr.Data
}

func (e *efci) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) { e.ask(e.port.LineRate(), vc, rm) }

func (e *efci) Inspect() abr.Insight {
	return abr.Insight{Readings: []abr.Reading{yesNoReading("marking", e.congested)}, Setpoint: e.threshold()}
}
