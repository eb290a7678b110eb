package timetable

import (
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Only the nodes know that a transfer has sent its last cell, or that a released
// call has drained, and they run inside an advance. So the timetable polls for both.
const (
	transferPollInterval = units.Millisecond
	sweepInterval        = 10 * units.Millisecond
)

// ExpectNoCells tells the timetable that time will pass without any cell moving, as in a preview.
// It then waits for no transfer to finish, and for no call to drain.
func (t *Timetable) ExpectNoCells() { t.cellsStand = true }

// pollTransfer ends a finite transfer that has sent all, or else looks again when it could have.
func (t *Timetable) pollTransfer(l *life) {
	unsent := l.record.Call.Unsent()
	if unsent == 0 {
		t.leave(l, "has sent all")
		return
	}
	now := t.queue.Now()
	soonest := now + l.record.Spec.AccessRate.CellTime().Scale(float64(unsent-1))
	// Polls fall on one grid, so that many transfers cut time no more often than one.
	next := (soonest/transferPollInterval + 1) * transferPollInterval
	t.after(l, next-now, func() { t.pollTransfer(l) })
}

func (t *Timetable) scheduleSweep() {
	if !t.sweepScheduled {
		t.sweepScheduled = true
		t.queue.After(sweepInterval, t.sweep)
	}
}

// sweep removes the hosts of the calls whose last cell has left the network.
func (t *Timetable) sweep() {
	t.sweepScheduled = false
	drained := t.vcs.Collect(func(call *engine.Call) bool { return t.cellsStand || call.Drained() })
	t.fabric.Disconnect(drained)
	if len(t.vcs.Draining()) > 0 {
		t.scheduleSweep()
	}
}
