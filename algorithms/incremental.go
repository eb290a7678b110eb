package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var incrementalSpec = abr.Spec{
	Name:     "incremental",
	Summary:  "Shares out what the satisfied VCs leave, one RM cell at a time; never drains its queue",
	Citation: maPaper + ", §2.2",
	Params:   param.Keys(readIncrementalParams),
	Ignores:  ignoredWithoutCI,
	Check:    checkQueueControl,
	New:      newIncremental,
}

type incrementalParams struct {
	markOnArrival bool
	capAtCCR      bool
	capacity      capacityParams
}

func readIncrementalParams(r *param.Reader) incrementalParams {
	const departure, arrival = "departure", "arrival"
	var p incrementalParams
	mark := r.Word(setting.Key{
		Name: "mark", Default: departure, Words: []string{departure, arrival},
		Help: "when a forward RM cell is marked: as it leaves the queue, or as it joins it",
	})
	p.markOnArrival = mark == arrival
	p.capAtCCR = r.Bool(setting.Key{
		Name: "cap_at_ccr", Default: "false",
		Help: "§2.2 read literally: a satisfied VC is offered only what it uses, so that it cannot grow",
	})
	p.capacity = readCapacityParams(r, "1", noCurve)
	return p
}

// bottleneckedLimit is the limit of a VC that takes whatever this port gives.
const bottleneckedLimit = units.MaxRate

// incremental holds each VC to be either satisfied at its own demand, or bottlenecked at this port.
type incremental struct {
	allocator
	markOnArrival   bool
	capAtCCR        bool
	bottleneckedVCs int
}

func newIncremental(port abr.Port, values setting.Values) abr.Algorithm {
	a := makeIncremental(port, param.Read(readIncrementalParams, values))
	return &a
}

func makeIncremental(port abr.Port, p incrementalParams) incremental {
	return incremental{allocator: newAllocator(port, p.capacity), markOnArrival: p.markOnArrival, capAtCCR: p.capAtCCR}
}

func (a *incremental) Traits() abr.Traits {
	traits := a.allocator.Traits()
	traits.RMDepartures = !a.markOnArrival
	return traits
}

// SetUp allocates nothing until the first RM cell, unless the set-up is to count as one.
func (a *incremental) SetUp(_ units.Time, vc abr.Circuit) {
	a.limits.Add(vc.Slot, vc.Claim, 0)
	if vc.Allocate || vc.Running {
		a.setLimit(vc.Slot, bottleneckedLimit)
	}
}

func (a *incremental) Release(_ units.Time, vc abr.Slot) {
	a.setLimit(vc, 0)
	a.limits.Remove(vc)
}

func (a *incremental) Arrive(_ units.Time, cell abr.Cell) {
	if a.markOnArrival {
		a.mark(cell)
	}
}

// Leave is where a cell is marked by default, since only that tells the paper's RATE and RM set-ups apart.
func (a *incremental) Leave(_ units.Time, cell abr.Cell) bool {
	a.mark(cell)
	return false
}

func (a *incremental) mark(cell abr.Cell) {
	if cell.VC != abr.NoSlot {
		share := a.allocate(cell.VC, cell.RM, a.capacity.byContract(), bottleneckedLimit)
		cell.RM.Limit(share)
	}
}

// allocate records a VC as satisfied or bottlenecked. Either way it returns the full share, or the VC could not grow.
// A VC whose demand reaches bottleneckedFrom is bottlenecked even if that is below its share.
func (a *incremental) allocate(vc abr.Slot, rm *abr.RM, capacity, bottleneckedFrom units.Rate) units.Rate {
	share := a.limits.Share(capacity, vc)
	demand := min(rm.ER, rm.Outbound, rm.CCR)
	limit := demand
	if demand.Scale(1+rateRounding) >= min(share, bottleneckedFrom) {
		limit = bottleneckedLimit
	}
	a.setLimit(vc, limit)
	if a.capAtCCR {
		return min(share, limit)
	}
	return share
}

func (a *incremental) isBottlenecked(vc abr.Slot) bool {
	return a.limits.Limit(vc) == bottleneckedLimit
}

// setLimit changes a VC's limit, and keeps count of the bottlenecked VCs.
func (a *incremental) setLimit(vc abr.Slot, limit units.Rate) {
	if a.isBottlenecked(vc) {
		a.bottleneckedVCs--
	}
	a.limits.SetLimit(vc, limit)
	if a.isBottlenecked(vc) {
		a.bottleneckedVCs++
	}
}

func (a *incremental) Explain(d abr.Decision) string {
	if why, isIdle := a.explainIdleStage(d.Stage); isIdle {
		return why
	}
	return a.explainMark(d, 0)
}

// explainIdleStage reports whether the algorithm does nothing to a cell at a stage, and if so says why.
func (a *incremental) explainIdleStage(stage abr.Stage) (why string, isIdle bool) {
	switch {
	case stage == abr.StageBackward:
		return "it sets ER only on the way out", true
	case stage == abr.StageArrive && !a.markOnArrival:
		return "it sets ER only as the cell leaves the queue", true
	default:
		return "", false
	}
}

// explainMark explains what allocate has returned, for a capacity of which some was held back.
func (a *incremental) explainMark(d abr.Decision, heldBack units.Rate) string {
	share := a.limits.Share(a.capacity.byContract()-heldBack, d.VC)
	limit := a.limits.Limit(d.VC)
	if a.capAtCCR && limit < share {
		return ruling("the VC is satisfied, so it gets only what it uses, "+limit.Short(), limit, d.Before.ER)
	}
	remark := ""
	if !a.isBottlenecked(d.VC) {
		remark = "the VC is satisfied with " + limit.Short()
	}
	return ruling(a.explainShare(d.VC, heldBack, "satisfied"), share, d.Before.ER, remark)
}
