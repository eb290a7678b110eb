package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var demandEstimateSpec = abr.Spec{
	Name:     "demand-estimate",
	Summary:  "Offers the running mean of the VCs' rates: more under light load, less while the queue grows",
	Citation: tiwariPaper + ", §4.2.5",
	Params: explicitRateKeys("0.95", none,
		intervalKey("over which load and queue growth are judged; auto is as for erica"),
		number("avf", "1/16", 0.0001, 1, "the weight of each CCR in the mean, MACR"),
		setting.Key{
			Name: "mair", Kind: setting.Rate, Default: auto, Words: []string{auto}, Min: 1,
			Help: "added to MACR per RM cell under light load; auto is avf times each VC's part of the spare capacity",
		},
		number("mrf", "0.9", 0.05, 1, "the part of MACR offered while the queue grows"),
	),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &demandEstimate{gauge: gaugeOf(port, v), avf: v["avf"].Number, mair: v["mair"].Rate, mrf: v["mrf"].Number}
	},
}

// jitterCells is the growth that the phase of arriving cells can fake.
const jitterCells = 4

type demandEstimate struct {
	gauge
	avf, mrf  float64
	mair      units.Rate
	macr      runningMean
	lastQueue int
	growing   bool
}

func (d *demandEstimate) SetUp(_ units.Time, vc abr.Circuit) { d.join(vc) }
func (d *demandEstimate) Release(units.Time, abr.Slot)       { d.part() }

func (d *demandEstimate) Arrive(_ units.Time, cell abr.Cell) {
	d.counts[cell.Kind]++
	if cell.RM == nil || cell.VC == abr.NoSlot {
		return
	}
	d.macr.add(cell.RM.CCR, d.avf)
	switch spare := d.capacity - d.input; {
	case spare <= 0:
	case d.mair > 0:
		d.macr.rate += d.mair
	default:
		d.macr.rate += spare.Scale(d.avf / float64(d.circuits))
	}
}

func (d *demandEstimate) Timer(now units.Time) {
	queue := d.port.Queue()
	// A full buffer cannot grow, so input beyond the line's rate counts too.
	d.growing = d.measure(now) > 0 && (queue > d.lastQueue+jitterCells || d.input > d.port.LineRate().Scale(1.02))
	d.lastQueue = queue
	d.port.SetTimer(now + d.period(5*units.Millisecond))
}

func (d *demandEstimate) Offer(abr.Slot) units.Rate {
	er := d.macr.rate.Scale(min(1, d.factor()))
	if !d.macr.started {
		er = d.equalShare()
	}
	if d.growing {
		er = er.Scale(d.mrf)
	}
	return d.bound(er)
}

func (d *demandEstimate) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) { rm.Limit(d.Offer(vc)) }

func (d *demandEstimate) Inspect() abr.Insight {
	return d.insight(rateReading("mean rate, MACR", d.macr.rate), numberReading("load factor z", d.load()), yesNoReading("queue growing", d.growing))
}
