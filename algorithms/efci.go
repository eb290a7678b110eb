package algorithms

import (
	"fmt"

	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var efciSpec = abr.Spec{
	Name:     "efci",
	Summary:  "One bit, set while the queue is long; slow, swinging, and hard on long paths",
	Citation: tiwariPaper + ", §4.1",
	Params:   param.Keys(readEFCIParams),
	Ignores:  []string{"backward_notification"},
	Check:    checkEFCI,
	New:      newEFCI,
}

type efciParams struct {
	high queueThreshold
	// low is zero if there is only one threshold.
	low  int
	aimd aimdParams
}

func readEFCIParams(r *param.Reader) efciParams {
	var p efciParams
	p.high = markingThreshold
	p.high.given = r.Cells(setting.Key{
		Name: "threshold", Default: param.Auto, IsQueue: true,
		Help: "marking starts above this queue; auto is 1 ms of the line, up to half the buffer",
	})
	p.low = r.Cells(setting.Key{
		Name: "low_threshold", Default: param.None, IsQueue: true,
		Help: "a second threshold: marking goes on until the queue is below it",
	})
	p.aimd = readAIMDParams(r)
	return p
}

func checkEFCI(values setting.Values) setting.Errors {
	var faults setting.Errors
	p := param.Read(readEFCIParams, values)
	if p.high.given > 0 && p.low > p.high.given {
		faults.Addf("low_threshold", "must not be above threshold")
	}
	return faults
}

// efci sets the congestion bit of the data cells that leave while the queue is long.
type efci struct {
	abr.Base
	port      abr.Port
	params    efciParams
	aimd      aimdFactors
	congested bool
}

func newEFCI(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readEFCIParams, values)
	return &efci{port: port, params: p, aimd: newAIMDFactors(port, p.aimd)}
}

func (e *efci) Traits() abr.Traits {
	return abr.Traits{DataDepartures: true}
}

func (e *efci) SetUp(_ units.Time, vc abr.Circuit) {
	e.aimd.addVC(vc)
}

func (e *efci) Release(_ units.Time, vc abr.Slot) {
	e.aimd.removeVC(vc)
}

func (e *efci) Arrive(_ units.Time, cell abr.Cell) {
	if cell.VC != abr.NoSlot {
		e.aimd.seeForward(cell.VC, cell.RM)
	}
}

// highThreshold is never below the low one, which auto might otherwise be.
func (e *efci) highThreshold() int {
	return max(e.params.low, e.params.high.cells(e.port))
}

func (e *efci) Leave(_ units.Time, cell abr.Cell) bool {
	queue := e.port.Queue()
	if queue > e.highThreshold() {
		e.congested = true
	} else if e.params.low == 0 || queue < e.params.low {
		e.congested = false
	}
	return e.congested && cell.Kind == abr.Data
}

func (e *efci) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	e.aimd.suggest(e.port.LineRate(), vc, rm)
}

func (e *efci) Inspect() abr.Insight {
	return abr.Insight{
		Readings: []abr.Reading{yesNoReading("marking", e.congested)},
		Setpoint: e.highThreshold(),
	}
}

func (e *efci) Explain(d abr.Decision) string {
	if d.Stage != abr.StageBackward {
		return insist(e.explainMarking(), ccrRemark(d))
	}
	const digits = 2
	rif, rdf := units.Digits(float64(d.After.RIF), digits), units.Digits(float64(d.After.RDF), digits)
	return "it gives no rate, only the source's steps: RIF " + rif + ", RDF " + rdf
}

// explainMarking goes by the queue as it is now, which decides for the data cells that leave next.
func (e *efci) explainMarking() string {
	switch queue, high, low := e.port.Queue(), e.highThreshold(), e.params.low; {
	case queue > high:
		return fmt.Sprintf("queue %d is above threshold %d, so data cells get EFCI", queue, high)
	case e.congested && low > 0 && queue >= low:
		return fmt.Sprintf("queue %d is not yet below %d, so data cells still get EFCI", queue, low)
	default:
		return fmt.Sprintf("queue %d is not above threshold %d, so data cells get no EFCI", queue, high)
	}
}
