package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var demandEstimateSpec = abr.Spec{
	Name:     "demand-estimate",
	Summary:  "Offers the running mean of the VCs' rates: more under light load, less while the queue grows",
	Citation: tiwariPaper + ", §4.2.5",
	Params:   param.Keys(readDemandEstimateParams),
	Ignores:  ignoredWithoutCI,
	Check:    checkQueueControl,
	New:      newDemandEstimate,
}

type demandEstimateParams struct {
	interval units.Time
	avf, mrf float64
	// mair is zero for auto.
	mair     units.Rate
	capacity capacityParams
}

func readDemandEstimateParams(r *param.Reader) demandEstimateParams {
	var p demandEstimateParams
	p.interval = r.Time(intervalKey("over which load and queue growth are judged; auto is as for erica"))
	p.avf = r.Number(setting.Key{
		Name: "avf", Default: "1/16", Min: 0.0001, Max: 1,
		Help: "the weight of each CCR in the mean, MACR",
	})
	p.mair = r.Rate(setting.Key{
		Name: "mair", Default: param.Auto, Min: 1,
		Help: "added to MACR per RM cell under light load; auto is avf times each VC's part of the spare capacity",
	})
	p.mrf = r.Number(setting.Key{
		Name: "mrf", Default: "0.9", Min: 0.05, Max: 1,
		Help: "the part of MACR offered while the queue grows",
	})
	p.capacity = readCapacityParams(r, "0.95", noCurve)
	return p
}

// The phase of arriving cells can fake this much growth in the queue, and this much input over the line's rate.
const (
	queueJitter = 4
	inputJitter = 1.02
)

// demandEstimate takes the mean of the VCs' rates for the fair share.
type demandEstimate struct {
	abr.Base
	port   abr.Port
	params demandEstimateParams
	meter  loadMeter
	macr   meanRate
	// lowestQueue is the shortest at the end of any interval since it last grew, so that slow growth adds up.
	lowestQueue  int
	queueGrowing bool
}

func newDemandEstimate(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readDemandEstimateParams, values)
	return &demandEstimate{port: port, params: p, meter: newLoadMeter(port, p.capacity, p.interval)}
}

func (d *demandEstimate) Traits() abr.Traits {
	return d.meter.traits()
}

func (d *demandEstimate) SetUp(units.Time, abr.Circuit) {
	d.meter.vcs++
}

func (d *demandEstimate) Release(now units.Time, _ abr.Slot) {
	d.meter.vcs--
	d.meter.shorten(now, d.meter.interval(usualInterval))
	if d.meter.vcs == 0 {
		d.macr = meanRate{}
	}
}

func (d *demandEstimate) RateChanged(now units.Time) {
	d.meter.shorten(now, d.meter.interval(usualInterval))
}

func (d *demandEstimate) Arrive(_ units.Time, cell abr.Cell) {
	d.meter.count(cell.Kind)
	if cell.RM == nil || cell.VC == abr.NoSlot {
		return
	}
	d.macr.add(cell.RM.CCR, d.params.avf)
	spare := d.meter.capacity - d.meter.input
	if spare > 0 {
		d.macr.rate += d.additiveIncrease(spare)
	}
	cell.RM.LimitOutbound(d.Offer(cell.VC))
}

// additiveIncrease returns MAIR.
func (d *demandEstimate) additiveIncrease(spare units.Rate) units.Rate {
	if d.params.mair > 0 {
		return d.params.mair
	}
	return spare.Scale(d.params.avf / float64(d.meter.vcs))
}

func (d *demandEstimate) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	rm.Limit(d.Offer(vc))
}

func (d *demandEstimate) Timer(now units.Time) {
	queue := d.port.Queue()
	span := d.meter.endInterval(now)
	grew := queue > d.lowestQueue+queueJitter
	// The queue in a full buffer cannot grow, so there any overload counts. So does input beyond the line's rate.
	full := queue >= abr.BufferOf(d.port)-queueJitter
	overloaded := full && d.meter.loadFactor() > 1 || d.meter.input > d.port.LineRate().Scale(inputJitter)
	d.queueGrowing = span > 0 && (grew || overloaded)
	if grew || queue < d.lowestQueue {
		d.lowestQueue = queue
	}
	d.meter.setTimer(d.meter.interval(usualInterval))
}

func (d *demandEstimate) Offer(abr.Slot) units.Rate {
	return d.meter.clamp(d.estimate())
}

// estimate is the rate to offer, before any bounds.
func (d *demandEstimate) estimate() units.Rate {
	var er units.Rate
	if d.macr.started {
		er = d.macr.rate.Scale(min(1, d.meter.available.queueFactor()))
	} else {
		er = d.meter.equalShare()
	}
	if d.queueGrowing {
		er = er.Scale(d.params.mrf)
	}
	return er
}

func (d *demandEstimate) Inspect() abr.Insight {
	return d.meter.available.insight(
		rateReading("mean rate, MACR", d.macr.rate),
		numberReading("load factor z", d.meter.loadFactor()),
		yesNoReading("queue growing", d.queueGrowing),
	)
}

func (d *demandEstimate) Explain(decision abr.Decision) string {
	if decision.Stage != abr.StageBackward {
		return explainForward("it averages in CCR "+decision.After.CCR.Short(), decision)
	}
	offer := d.Offer(decision.VC)
	return ruling(d.explainOffer(offer), offer, decision.Before.ER, loadRemark(d.meter.loadFactor()))
}

func (d *demandEstimate) explainOffer(offer units.Rate) string {
	if estimate := d.estimate(); estimate != offer {
		return explainClamp(estimate, offer)
	}
	base, name := d.meter.equalShare(), "an equal share"
	factors := ""
	if d.macr.started {
		base, name = d.macr.rate, "the mean rate (MACR)"
		factors = timesQueueFactor(min(1, d.meter.available.queueFactor()))
	}
	if d.queueGrowing {
		factors += " × " + number(d.params.mrf) + " as the queue grows"
	}
	if factors == "" {
		return offer.Short() + " is " + name
	}
	sum := equation{offer}
	return sum.from(name + " " + sum.rate(base) + factors)
}
