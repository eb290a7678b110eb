package timetable

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/transfer"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Only its source knows when a finite transfer ends, and that runs inside an advance. So no advance may pass the
// earliest time at which one could. That time moves on until it is the end itself, wherever the network stops.
// A crowd's transfers are spared that where they can be: their sources release them, and a later stop finds it done.

// EndTransfers has the finite transfers leave that have ended before a limit, in the order of their ends.
// Before the timers of each instant, call it for all up to and including that instant.
func (t *Timetable) EndTransfers(limit units.Time) {
	now := t.queue.Now()
	ended := t.crowdEndings.takeEnded(now, limit, t.lookAtEnd, nil)
	ended = t.endings.takeEnded(now, limit, t.lookAtEnd, ended)
	slices.SortFunc(ended, func(a, b ending) int {
		return cmp.Or(cmp.Compare(a.earliest, b.earliest), cmp.Compare(a.life.startNumber, b.life.startNumber))
	})
	for _, end := range ended {
		t.leave(end.life, "has sent all")
	}
}

// NextTransferEnd returns how far toward a time the network can advance without passing an end that it must time.
func (t *Timetable) NextTransferEnd(until units.Time) units.Time {
	now := t.queue.Now()
	if end, found := t.endings.first(now, until, t.lookAtEnd); found {
		until = end.earliest
	}
	if !t.timesCrowdEnds() {
		return until
	}
	if end, found := t.crowdEndings.first(now, until, t.lookAtEnd); found {
		until = end.earliest
	}
	return until
}

// ReviewTransfers must follow a command, which may let any transfer end sooner.
func (t *Timetable) ReviewTransfers() {
	t.endings = newEndings()
	t.crowdEndings = newEndings()
	for _, record := range t.vcs.Running() {
		t.forgetEnd(t.lives[record.ID])
	}
}

// forgetEnd must follow whatever may let a running VC end sooner, if it is a transfer.
func (t *Timetable) forgetEnd(l *life) {
	switch {
	case l.record.Spec.Size == 0 || t.cellsStand:
	case l.record.Life.InCrowd:
		t.crowdEndings.add(l)
	default:
		t.endings.add(l)
	}
}

func (t *Timetable) lookAtEnd(l *life) units.Time {
	if l.record.Life.InCrowd && !t.timesCrowdEnds() {
		return l.record.Call.RoughTransferEnd()
	}
	return l.record.Call.TransferEnd()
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
