package timetable

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/transfer"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Only its source knows when a finite transfer ends, and that runs inside an advance. So no advance may pass the
// earliest time at which one could. That time moves on until it is the end itself, wherever the network stops.

// EndTransfers has the finite transfers leave that end now. Call it before the timers of each instant.
func (t *Timetable) EndTransfers() {
	now := t.queue.Now()
	t.transfers = slices.DeleteFunc(t.transfers, func(l *life) bool {
		if !l.ended && l.earliestEnd <= now && l.lookAtEnd(now) <= now {
			t.leave(l, "has sent all")
		}
		return l.ended
	})
}

// NextTransferEnd returns how far toward a time the network can advance without passing the end of a transfer.
func (t *Timetable) NextTransferEnd(until units.Time) units.Time {
	now := t.queue.Now()
	for _, l := range t.transfers {
		if !l.ended && l.earliestEnd < until {
			until = min(until, l.lookAtEnd(now))
		}
	}
	return until
}

// ReviewTransfers must follow a command, which may let any transfer end sooner.
func (t *Timetable) ReviewTransfers() {
	for _, l := range t.transfers {
		l.forgetEnd()
	}
}

// lookAtEnd works out the earliest end of a transfer afresh, at most once in an instant.
func (l *life) lookAtEnd(now units.Time) units.Time {
	if l.lookedAt != now {
		l.lookedAt = now
		l.earliestEnd = max(now, l.record.Call.TransferEnd())
	}
	return l.earliestEnd
}

func (l *life) forgetEnd() {
	l.earliestEnd = 0
	l.lookedAt = units.Never
}

// beginTransfer enters a VC that starts now in the ledger, if it is a finite transfer. Otherwise it returns nil.
func (t *Timetable) beginTransfer(record *vctable.Record) *transfer.Transfer {
	vc, topology := record.Spec, t.plan.Topology
	if vc.Size == 0 {
		return nil
	}
	description := transfer.Result{
		Name:     record.Name,
		Workload: vc.WorkloadName(),
		From:     topology.Switches[vc.Path.From],
		To:       topology.Switches[vc.Path.To],
		Bytes:    vc.Bytes,
		Start:    t.queue.Now(),
	}
	return t.vcs.Transfers().Start(description, topology.TimeAlone(vc, vc.PlannedRoute))
}
