package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var tubSpec = abr.Spec{
	Name:     "tub",
	Summary:  "Divides rates by the load factor, and near full load nudges them toward equal",
	Citation: tiwariPaper + ", §4.2.2",
	Params:   param.Keys(readTUBParams),
	Ignores:  ignoredWithoutCI,
	Check:    checkQueueControl,
	New:      newTUB,
}

type tubParams struct {
	interval units.Time
	delta    float64
	capacity capacityParams
}

func readTUBParams(r *param.Reader) tubParams {
	var p tubParams
	p.interval = r.Time(intervalKey("the averaging interval; auto is as for erica"))
	p.delta = r.Number(setting.Key{
		Name: "delta", Default: "0.04", Min: 0.001, Max: 0.5,
		Help: "half the width of the target utilization band",
	})
	p.capacity = readCapacityParams(r, "0.9", noCurve)
	return p
}

// tub is the target utilization band algorithm.
type tub struct {
	abr.Base
	port   abr.Port
	params tubParams
	meter  loadMeter
	active activeVCCount
	vcs    perVC[tubVC]
}

type tubVC struct {
	// lastFeedback is the interval in which its last backward RM cell passed.
	lastSeen, lastFeedback intervalNumber
	// ccr is the rate in the VC's last forward RM cell, and earlierCCR is what that was before interval lastSeen.
	ccr, earlierCCR units.Rate
}

func newTUB(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readTUBParams, values)
	return &tub{port: port, params: p, meter: newLoadMeter(port, p.capacity, p.interval)}
}

func (t *tub) Traits() abr.Traits {
	return t.meter.traits()
}

func (t *tub) SetUp(_ units.Time, vc abr.Circuit) {
	t.meter.vcs++
	t.vcs.set(vc.Slot, tubVC{})
}

func (t *tub) Release(now units.Time, vc abr.Slot) {
	t.meter.vcs--
	t.meter.shorten(now, t.meter.interval(usualInterval))
	t.active.remove(t.vcs[vc].lastSeen)
}

func (t *tub) RateChanged(now units.Time) {
	t.meter.shorten(now, t.meter.interval(usualInterval))
}

func (t *tub) Arrive(_ units.Time, cell abr.Cell) {
	t.meter.count(cell.Kind)
	if cell.VC == abr.NoSlot {
		return
	}
	vc := &t.vcs[cell.VC]
	if vc.lastSeen != t.active.current {
		vc.earlierCCR = vc.ccr
		t.active.markActive(&vc.lastSeen)
	}
	if cell.RM != nil {
		vc.ccr = cell.RM.CCR
		if vc.lastFeedback != neverSeen && vc.lastFeedback < t.active.current-1 {
			// A slow VC has had this rate since before the last interval, though it declares it only now.
			vc.earlierCCR = vc.ccr
		}
		cell.RM.LimitOutbound(t.Offer(cell.VC))
	}
}

func (t *tub) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	rm.Limit(t.Offer(vc))
	t.vcs[vc].lastFeedback = t.active.current
}

func (t *tub) Timer(now units.Time) {
	t.meter.endInterval(now)
	t.active.endInterval()
	t.meter.setTimer(t.meter.interval(usualInterval))
}

func (t *tub) Offer(vc abr.Slot) units.Rate {
	rate := t.rateWhenMeasured(vc)
	z := t.meter.loadFactor()
	if rate == 0 || z == 0 { // There is nothing to divide.
		return t.fairShare()
	}
	z /= t.bandFactor(rate, z)
	return t.meter.clamp(rate.Scale(1 / z))
}

// bandFactor moves a rate toward the fair share while the load is inside the band. The text swaps the last two cases.
func (t *tub) bandFactor(rate units.Rate, z float64) float64 {
	switch delta := t.params.delta; {
	case z < 1-delta || z > 1+delta:
		return 1
	case rate > t.fairShare():
		return 1 - delta
	default:
		return 1 + delta
	}
}

// rateWhenMeasured returns the rate that a VC had while the load factor was measured.
// A newer rate would be divided by the same overload twice.
func (t *tub) rateWhenMeasured(slot abr.Slot) units.Rate {
	vc := &t.vcs[slot]
	if vc.lastSeen == t.active.current {
		return vc.earlierCCR
	}
	return vc.ccr
}

func (t *tub) fairShare() units.Rate {
	return t.meter.capacity / units.Rate(t.sharingVCs())
}

// sharingVCs counts the active VCs, or all that are set up if none is.
func (t *tub) sharingVCs() float64 {
	if t.active.previous == 0 {
		return float64(max(1, t.meter.vcs))
	}
	return t.active.count()
}

func (t *tub) Inspect() abr.Insight {
	return t.meter.available.insight(
		rateReading("capacity", t.meter.capacity),
		numberReading("load factor z", t.meter.loadFactor()),
		rateReading("fair share", t.fairShare()),
	)
}

func (t *tub) Explain(d abr.Decision) string {
	if d.Stage != abr.StageBackward {
		return explainForward("it notes CCR "+d.After.CCR.Short(), d)
	}
	return ruling(t.explainOffer(d.VC), t.Offer(d.VC), d.Before.ER)
}

func (t *tub) explainOffer(vc abr.Slot) string {
	rate := t.rateWhenMeasured(vc)
	z := t.meter.loadFactor()
	if rate == 0 || z == 0 {
		return t.meter.explainEqualShare(t.sharingVCs(), "VC")
	}
	sum := equation{t.Offer(vc)}
	band := t.bandFactor(rate, z)
	if byRule := rate.Scale(1 / (z / band)); byRule != sum.result {
		return explainClamp(byRule, sum.result)
	}
	left := "VC's rate " + sum.rate(rate) + " ÷ load factor " + number(z)
	if band != 1 {
		left += " × " + number(band) + " toward equal"
	}
	return insist(sum.from(left), t.meter.queueRemark())
}
