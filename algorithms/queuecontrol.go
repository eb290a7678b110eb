package algorithms

import (
	"cmp"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

type curve string

const (
	noCurve           curve = none
	step              curve = "step"
	linear            curve = "linear"
	hyperbolic        curve = "hyperbolic"
	inverseHyperbolic curve = "inverse-hyperbolic"
)

func queueControlKeys(preset string) setting.Keys {
	const on = "queue_control"
	return setting.Keys{
		{
			Name: on, Kind: setting.Word, Default: preset, Help: "scales the capacity by a function of the queue",
			Words: []string{none, string(step), string(linear), string(hyperbolic), string(inverseHyperbolic)},
		},
		needs(cells("q0", auto, "below this queue it offers more than the capacity; auto is 0.5 ms of the line"), on),
		needs(cells("q1", auto, "above this queue it offers less; auto is 4 q0"), on),
		needs(cells("q2", auto, "from this queue it offers only qdlf; auto is 26 q0"), on),
		needs(number("qdlf", "0.5", 0.01, 0.99, "queue drain limit factor: the least part of the capacity on offer"), on),
		needs(number("a", auto, 0.001, 1000, "the curve above q1; auto is 0.95, 1/16, 1.15, or to meet qdlf at q2"), on),
		needs(number("b", auto, 0.001, 10, "the curve below q0; auto is 1.01, 1/16, 1.05 or 1.05"), on),
	}
}

// QueueControl is one of Vandalore's functions f(Q), by which a port scales the capacity that it shares out.
type QueueControl struct {
	curve      curve
	q0, q1, q2 float64 // as given; zero for auto
	qdlf, a, b float64
}

// QueueControlOf reads the queue control from an algorithm's parameters.
func QueueControlOf(v setting.Values) QueueControl {
	q := QueueControl{
		curve: curve(cmp.Or(v["queue_control"].Text, none)), q0: v["q0"].Number, q1: v["q1"].Number, q2: v["q2"].Number,
		qdlf: v["qdlf"].Number, a: v["a"].Number, b: v["b"].Number,
	}
	switch q.curve {
	case step:
		q.a, q.b = cmp.Or(q.a, 0.95), cmp.Or(q.b, 1.01)
	case linear:
		q.a, q.b = cmp.Or(q.a, 1.0/16), cmp.Or(q.b, 1.0/16)
	case hyperbolic:
		q.a, q.b = cmp.Or(q.a, 1.15), cmp.Or(q.b, 1.05)
	case inverseHyperbolic:
		q.b = cmp.Or(q.b, 1.05)
	case noCurve:
	}
	return q
}

func checkQueueControl(v setting.Values) (faults setting.Errors) {
	q := QueueControlOf(v)
	if q.q1 > 0 && q.q1 <= q.q0 {
		faults.Addf("q1", "must be above q0")
	}
	if q.q2 > 0 && q.q2 <= cmp.Or(q.q1, 4*q.q0) {
		faults.Addf("q2", "must be above q1")
	}
	if q.curve == step && q.a >= 1 {
		faults.Addf("a", "the step above q1 must be below 1")
	}
	if q.curve == hyperbolic && q.a <= 1 {
		faults.Addf("a", "the hyperbolic curve needs a above 1")
	}
	if q.curve != linear && q.curve != noCurve && q.b < 1 {
		faults.Addf("b", "the %s function needs b of at least 1", q.curve)
	}
	return faults
}

// Enabled reports whether there is a function at all.
func (q QueueControl) Enabled() bool { return q.curve != noCurve }

// Thresholds returns Q0, Q1 and Q2 for a line, in cells. An auto threshold makes way for a given one.
func (q QueueControl) Thresholds(line units.Rate) (q0, q1, q2 float64) {
	const ratio1, ratio2 = 4, 26
	if q0 = q.q0; q0 == 0 {
		q0 = min(max(20, line.Cells(500*units.Microsecond)), cmp.Or(q.q1/ratio1, q.q2/ratio2, 1e9))
	}
	q1 = cmp.Or(q.q1, ratio1*q0)
	return q0, q1, cmp.Or(q.q2, max(ratio2*q0, 2*q1))
}

// Factor returns f(Q) for a queue on a line.
func (q QueueControl) Factor(line units.Rate, queue int) float64 {
	if q.curve == noCurve {
		return 1
	}
	q0, q1, q2 := q.Thresholds(line)
	switch x := float64(queue); {
	case x <= q0:
		return q.underload(x / q0)
	case x <= q1:
		return 1
	case x <= q2:
		return max(q.qdlf, q.overload(x/q1, q2/q1))
	}
	return q.qdlf
}

// underload takes the queue in units of Q0.
func (q QueueControl) underload(x float64) float64 {
	switch q.curve {
	case step:
		return q.b
	case linear:
		return 1 - q.b*(x-1)
	default:
		return q.b / ((q.b-1)*x + 1)
	}
}

// overload takes the queue, and Q2, in units of Q1.
func (q QueueControl) overload(x, end float64) float64 {
	switch q.curve {
	case step:
		return q.a
	case linear:
		return 1 - q.a*(x-1)
	case hyperbolic:
		return q.a / ((q.a-1)*x + 1)
	default:
		// The paper's curve rises; mirrored about 1 it falls, and meets the published thresholds.
		a := cmp.Or(q.a, (end-1)*(2-q.qdlf)/(1-q.qdlf))
		if x >= a+1 {
			return 0
		}
		return 2 - a/(a+1-x)
	}
}

// budget is what an explicit-rate algorithm has to share out.
type budget struct {
	abr.Base
	port        abr.Port
	utilization float64
	control     QueueControl
}

func budgetOf(port abr.Port, v setting.Values) budget {
	return budget{port: port, utilization: v["utilization"].Number, control: QueueControlOf(v)}
}

// after returns the budget when other traffic takes so much. As Tiwari §5.7 has it, utilization applies to the whole line.
func (b *budget) after(priority, feedback units.Rate) units.Rate {
	return max(0, max(b.port.LineRate().Scale(b.utilization)-priority, b.port.Guarantee().Scale(b.utilization))-feedback)
}

func (b *budget) factor() float64 { return b.control.Factor(b.port.LineRate(), b.port.Queue()) }

// contracted returns the budget going by contracts, not measurement.
func (b *budget) contracted() units.Rate {
	return b.after(b.port.Reserved(), b.port.FeedbackLoad()).Scale(b.factor())
}

func (b *budget) insight(readings ...abr.Reading) abr.Insight {
	if !b.control.Enabled() {
		return abr.Insight{Readings: readings}
	}
	_, q1, _ := b.control.Thresholds(b.port.LineRate())
	return abr.Insight{Readings: append(readings, numberReading("queue factor f(Q)", b.factor())), Setpoint: int(q1)}
}
