package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var virtualQueueSpec = abr.Spec{
	Name:     "virtual-queue",
	Summary:  "incremental, holding back capacity until the queue is down to a set-point",
	Citation: maPaper + ", §4",
	Params: explicitRateKeys("1", none,
		cells("setpoint", auto, "S, the queue to aim at; auto is 600 cells at 155 Mbps, in proportion to the line"),
		number("max_reduction", "10%", 0.001, 0.9, "M, the most capacity held back, reached at a virtual queue of 3 S"),
		flag("slow_recovery", "true", "gives held-back capacity back over one round trip"),
	),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &virtualQueue{
			incremental:   incremental{sharer: sharer{budget: budgetOf(port, v)}},
			givenSetpoint: v["setpoint"].Int(), maxReduction: v["max_reduction"].Number, slowRecovery: v["slow_recovery"].Bool,
		}
	},
}

// virtualQueue follows Figure 14; the numbers in comments are its lines.
type virtualQueue struct {
	incremental
	givenSetpoint int
	maxReduction  float64
	slowRecovery  bool

	vcs                     slots[reducedVC]
	reduction               units.Rate
	peak, drained, previous float64 // cells: max_queue, reduced_q and prev_q
	longest                 units.Time
}

type reducedVC struct {
	reduction, lastER units.Rate
	lastRM            units.Time
	calmSince         units.Time // when it first saw the queue below the set-point; Never if it has not
}

func (a *virtualQueue) setpoint() float64 {
	const paperSetpoint = 1_641_300 * units.Nanosecond // 600 cells at 155 Mbps
	return float64(orCells(a.givenSetpoint, a.port, paperSetpoint))
}

func (a *virtualQueue) SetUp(now units.Time, vc abr.Circuit) {
	a.incremental.SetUp(now, vc)
	a.vcs.set(vc.Slot, reducedVC{lastER: units.MaxRate, lastRM: now, calmSince: units.Never})
	a.longest = max(a.longest, vc.RoundTrip)
}

func (a *virtualQueue) Leave(now units.Time, cell abr.Cell) bool {
	if cell.VC == abr.NoSlot {
		return false
	}
	vc, capacity, queue := &a.vcs[cell.VC], a.contracted(), float64(a.port.Queue())
	gap := max(1, now-vc.lastRM)
	switch {
	case queue < a.setpoint(): // 4-15
		if vc.calmSince = min(vc.calmSince, now); now-vc.calmSince > a.longest {
			vc.reduction = 0
		}
		a.reduction, a.drained, a.peak, a.previous = 0, 0, queue, queue
	case a.isBottleneck(cell.VC): // 19-37
		a.drain(vc, gap, queue, capacity)
	}
	// A VC that uses all it was last given stays bottlenecked. If each easing of the reduction
	// made hundreds look satisfied, the few others would be offered what they seem to leave.
	er := a.allocate(cell.VC, cell.RM, capacity-a.reduction, vc.lastER)
	// 40-46. As printed the ceiling always holds, and forbids any increase once the reduction is zero.
	if a.slowRecovery && vc.reduction > 0 {
		steps := max(1, float64(a.longest)/float64(gap))
		er = min(er, vc.lastER+min(vc.reduction, capacity.Scale(a.maxReduction/(float64(max(1, a.bottlenecks))*steps))))
	}
	vc.lastRM, vc.lastER = now, er
	cell.RM.Limit(er)
	return false
}

func (a *virtualQueue) drain(vc *reducedVC, gap units.Time, queue float64, capacity units.Rate) {
	drainedByVC := vc.reduction.Cells(gap)
	a.drained += drainedByVC
	virtual := a.peak - a.drained
	if queue-a.previous > drainedByVC && virtual < queue || virtual <= a.setpoint() {
		a.peak, a.drained = queue, 0
	}
	a.reduction, a.previous = capacity.Scale(a.reductionAt(virtual)), queue
	vc.reduction, vc.calmSince = a.reduction/units.Rate(a.bottlenecks), units.Never
}

// reductionAt is equation 2, solved through its three points.
func (a *virtualQueue) reductionAt(queue float64) float64 {
	excess := min(max(queue-a.setpoint(), 0)/(2*a.setpoint()), 1)
	return a.maxReduction * excess * excess
}

func (a *virtualQueue) Offer(vc abr.Slot) units.Rate {
	return a.table.Share(a.contracted()-a.reduction, vc)
}

func (a *virtualQueue) Inspect() abr.Insight {
	insight := a.describe(a.contracted() - a.reduction)
	insight.Setpoint = int(a.setpoint())
	insight.Readings = append(insight.Readings,
		abr.Reading{Name: "virtual queue", Value: units.Grouped(int64(max(0, a.peak-a.drained))) + " cells"},
		rateReading("held back", a.reduction))
	return insight
}
