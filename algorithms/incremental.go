package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var incrementalSpec = abr.Spec{
	Name:     "incremental",
	Summary:  "Shares out what the satisfied VCs leave, one RM cell at a time; never drains its queue",
	Citation: maPaper + ", §2.2",
	Params: explicitRateKeys("1", none, setting.Key{
		Name: "mark", Kind: setting.Word, Default: "departure", Words: []string{"departure", "arrival"},
		Help: "when a forward RM cell is marked: as it leaves the queue, or as it joins it",
	}),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &incremental{sharer: sharer{budget: budgetOf(port, v)}, onArrival: v["mark"].Text == "arrival"}
	},
}

// bottlenecked is the limit of a VC that takes whatever this port gives.
const bottlenecked = units.MaxRate

type incremental struct {
	sharer
	onArrival   bool
	bottlenecks int // VCs marked as bottlenecked here
}

func (a *incremental) Traits() abr.Traits {
	traits := a.sharer.Traits()
	traits.RMDepartures = !a.onArrival
	return traits
}

// SetUp allocates nothing until the first RM cell, unless the set-up is to count as one.
func (a *incremental) SetUp(_ units.Time, vc abr.Circuit) {
	a.table.Add(vc.Slot, vc.Claim, 0)
	if vc.Allocate || vc.Running {
		a.record(vc.Slot, bottlenecked)
	}
}

func (a *incremental) Release(_ units.Time, vc abr.Slot) {
	a.record(vc, 0)
	a.table.Remove(vc)
}

func (a *incremental) Arrive(_ units.Time, cell abr.Cell) {
	if a.onArrival {
		a.mark(cell)
	}
}

// Leave marks by default: only that tells the paper's RATE and RM set-ups apart.
func (a *incremental) Leave(_ units.Time, cell abr.Cell) bool {
	a.mark(cell)
	return false
}

func (a *incremental) mark(cell abr.Cell) {
	if cell.VC != abr.NoSlot {
		cell.RM.Limit(a.allocate(cell.VC, cell.RM, a.contracted(), bottlenecked))
	}
}

// allocate marks a VC satisfied or bottlenecked. Either way it returns the full share, or the VC could not grow.
// A VC that asks for enough is bottlenecked even below its share.
func (a *incremental) allocate(vc abr.Slot, rm *abr.RM, capacity, enough units.Rate) units.Rate {
	share, demand := a.table.Share(capacity, vc), min(rm.ER, rm.Outbound, rm.CCR)
	if min(share, enough) <= demand.Scale(1+sameRate) {
		demand = bottlenecked
	}
	a.record(vc, demand)
	return share
}

func (a *incremental) isBottleneck(vc abr.Slot) bool { return a.table.Limit(vc) == bottlenecked }

func (a *incremental) record(vc abr.Slot, limit units.Rate) {
	if a.isBottleneck(vc) {
		a.bottlenecks--
	}
	if a.table.SetLimit(vc, limit); a.isBottleneck(vc) {
		a.bottlenecks++
	}
}
