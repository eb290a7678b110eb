package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var tubSpec = abr.Spec{
	Name:     "tub",
	Summary:  "Divides rates by the load factor, and near full load nudges them toward equal",
	Citation: tiwariPaper + ", §4.2.2",
	Params: explicitRateKeys("0.9", none,
		intervalKey("the averaging interval; auto is as for erica"),
		number("delta", "0.04", 0.001, 0.5, "half the width of the target utilization band"),
	),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &tub{gauge: gaugeOf(port, v), delta: v["delta"].Number}
	},
}

type tub struct {
	gauge
	delta  float64
	census census
	vcs    slots[tubVC]
}

// tubVC pairs the load factor with the rate that the VC had while it was measured.
// A newer rate would be divided by the same overload twice.
type tubVC struct {
	seen          int
	ccr, measured units.Rate
}

func (t *tub) SetUp(_ units.Time, vc abr.Circuit) {
	t.join(vc)
	t.vcs.set(vc.Slot, tubVC{})
}

func (t *tub) Release(_ units.Time, vc abr.Slot) {
	t.part()
	t.census.forget(t.vcs[vc].seen)
}

func (t *tub) Arrive(_ units.Time, cell abr.Cell) {
	t.counts[cell.Kind]++
	if cell.VC == abr.NoSlot {
		return
	}
	vc := &t.vcs[cell.VC]
	if vc.seen != t.census.epoch {
		vc.measured = vc.ccr
		t.census.see(&vc.seen)
	}
	if cell.RM != nil {
		vc.ccr = cell.RM.CCR
	}
}

func (t *tub) Timer(now units.Time) {
	t.measure(now)
	t.census.turn()
	t.port.SetTimer(now + t.period(5*units.Millisecond))
}

func (t *tub) fairShare() units.Rate {
	if t.census.last == 0 {
		return t.equalShare()
	}
	return t.capacity / units.Rate(t.census.active())
}

func (t *tub) Offer(slot abr.Slot) units.Rate {
	rate, z := t.vcs[slot].measured, t.load()
	if t.vcs[slot].seen != t.census.epoch {
		rate = t.vcs[slot].ccr
	}
	switch {
	case rate == 0 || z == 0: // nothing to divide
		return t.fairShare()
	case z < 1-t.delta || z > 1+t.delta:
	case rate > t.fairShare(): // the text swaps these two cases
		z /= 1 - t.delta
	default:
		z /= 1 + t.delta
	}
	return t.bound(rate.Scale(1 / z))
}

func (t *tub) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) { rm.Limit(t.Offer(vc)) }

func (t *tub) Inspect() abr.Insight {
	return t.insight(rateReading("capacity", t.capacity), numberReading("load factor z", t.load()), rateReading("fair share", t.fairShare()))
}
