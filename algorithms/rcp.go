package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var rcpSpec = abr.Spec{
	Name:     "rcp",
	Summary:  "One rate for all, steered by spare capacity and queue over the mean round trip",
	Citation: "Dukkipati: Rate Control Protocol",
	Params:   param.Keys(readRCPParams),
	Ignores:  ignoredWithoutCI,
	Check:    checkQueueControl,
	New:      newRCP,
}

type rcpParams struct {
	interval    units.Time
	alpha, beta float64
	capacity    capacityParams
}

func readRCPParams(r *param.Reader) rcpParams {
	var p rcpParams
	p.interval = r.Time(intervalKey("T, the time between updates, at most d; auto is 5 ms or 500 cells"))
	p.alpha = r.Number(setting.Key{
		Name: "alpha", Default: "0.4", Min: 0.001, Max: 2,
		Help: "the gain on spare capacity",
	})
	p.beta = r.Number(setting.Key{
		Name: "beta", Default: "0.2", Max: 2,
		Help: "the gain on the queue",
	})
	p.capacity = readCapacityParams(r, "1", noCurve)
	return p
}

// rcp is the Rate Control Protocol.
type rcp struct {
	commonRate
	params rcpParams
	// meanRoundTrip is that of the last interval in which a source reported one.
	meanRoundTrip units.Time
	// These sum and count the round trips that are reported in this interval.
	reportedSeconds float64
	reports         int
	// lastQueue is the queue that the last update went by.
	lastQueue int
}

func newRCP(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readRCPParams, values)
	r := &rcp{commonRate: newCommonRate(port, p.capacity, p.interval), params: p}
	r.interval = r.updateInterval
	return r
}

func (r *rcp) Release(now units.Time, vc abr.Slot) {
	r.commonRate.Release(now, vc)
	if r.meter.vcs == 0 {
		r.meanRoundTrip = 0
		r.clearReports()
	}
}

func (r *rcp) clearReports() {
	r.reportedSeconds = 0
	r.reports = 0
}

func (r *rcp) Arrive(now units.Time, cell abr.Cell) {
	r.commonRate.Arrive(now, cell)
	if cell.Kind == abr.ForwardRM && cell.VC != abr.NoSlot && cell.RM.RoundTrip > 0 {
		r.reportedSeconds += cell.RM.RoundTrip.Seconds()
		r.reports++
	}
}

func (r *rcp) Timer(now units.Time) {
	if r.reports > 0 {
		r.meanRoundTrip = units.Second.Scale(r.reportedSeconds / float64(r.reports))
		r.clearReports()
	}
	d := r.feedbackDelay()
	span := r.meter.endInterval(now)
	if span > 0 {
		r.lastQueue = r.port.Queue()
		r.scaleRate(r.factor(span, d))
	}
	r.meter.setTimer(r.updateInterval())
}

func (r *rcp) updateInterval() units.Time {
	return min(r.feedbackDelay(), r.meter.interval(usualInterval))
}

// factor is 1 + (T/d)(α(C − y) − βq/d)/C, for an interval T, capacity C, input y and queue q.
func (r *rcp) factor(interval, d units.Time) float64 {
	capacity := r.meter.capacity
	if capacity <= 0 {
		return 0
	}
	spare := capacity - r.meter.input
	drain := units.RateOf(float64(r.lastQueue), d)
	change := spare.Scale(r.params.alpha) - drain.Scale(r.params.beta)
	return 1 + min(1, float64(interval)/float64(d))*float64(change/capacity)
}

// feedbackDelay is d. On a short path a source hears nothing between two RM cells,
// so the loop is never faster than their gap, nor than the time to count some cells.
func (r *rcp) feedbackDelay() units.Time {
	const minCells = 100
	d := r.meanRoundTrip
	if d == 0 {
		d = r.roundTrips.dominant()
	}
	cells := max(minCells, usualNrm*r.meter.vcs)
	return max(d, r.port.LineRate().CellTime()*units.Time(cells))
}

func (r *rcp) Inspect() abr.Insight {
	insight := r.commonRate.Inspect()
	d := abr.Reading{Name: "mean round trip d", Value: r.feedbackDelay().Short()}
	insight.Readings = append(insight.Readings, d)
	return insight
}

func (r *rcp) Explain(d abr.Decision) string {
	return r.explain(d, "queue "+units.Grouped(int64(r.lastQueue)))
}
