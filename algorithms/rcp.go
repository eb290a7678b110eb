package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var rcpSpec = abr.Spec{
	Name:     "rcp",
	Summary:  "One rate for all, steered by spare capacity and queue over the mean round trip",
	Citation: "Dukkipati: Rate Control Protocol",
	Params: explicitRateKeys("1", none,
		intervalKey("T, the time between updates, at most d; auto is 5 ms or 500 cells"),
		number("alpha", "0.4", 0.001, 2, "the gain on spare capacity"),
		number("beta", "0.2", 0, 2, "the gain on the queue"),
	),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &rcp{commonRate: commonRate{gauge: gaugeOf(port, v)}, alpha: v["alpha"].Number, beta: v["beta"].Number}
	},
}

type rcp struct {
	commonRate
	alpha, beta float64
	roundTrip   units.Time // d
	sum         float64    // of the round trips reported in this interval, in seconds
	reports     int
}

func (r *rcp) Arrive(_ units.Time, cell abr.Cell) {
	r.counts[cell.Kind]++
	if cell.Kind == abr.ForwardRM && cell.RM.RoundTrip > 0 {
		r.sum += cell.RM.RoundTrip.Seconds()
		r.reports++
	}
}

// delay is d. On a short path a source hears nothing between two RM cells,
// so the loop is never faster than their gap, nor than the time to count some cells.
func (r *rcp) delay() units.Time {
	const leastCells = 100
	d := r.roundTrip
	if d == 0 {
		d = r.longest
	}
	return max(d, r.port.LineRate().CellTime()*units.Time(max(leastCells, usualNrm*r.circuits)))
}

func (r *rcp) Timer(now units.Time) {
	if r.reports > 0 {
		r.roundTrip, r.sum, r.reports = units.Second.Scale(r.sum/float64(r.reports)), 0, 0
	}
	d := r.delay()
	if span := r.measure(now); span > 0 && r.capacity > 0 {
		spare := (r.capacity - r.input).Scale(r.alpha) - units.RateOf(float64(r.port.Queue()), d).Scale(r.beta)
		r.steer(1 + min(1, float64(span)/float64(d))*float64(spare/r.capacity))
	} else if span > 0 {
		r.steer(0)
	}
	r.port.SetTimer(now + min(d, r.period(5*units.Millisecond)))
}

func (r *rcp) Inspect() abr.Insight {
	insight := r.commonRate.Inspect()
	insight.Readings = append(insight.Readings, abr.Reading{Name: "mean round trip d", Value: r.delay().Short()})
	return insight
}
