package timetable

import (
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/units"
)

// A released call keeps its hosts until a sweep finds that it has drained. No result depends on when that is.
const (
	sweepInterval = 10 * units.Millisecond
	// A settled advance visits every host, so where VCs come and go quickly a sweep also follows so many departures.
	leastSweepBatch = 32
	// A sweep also visits every record and port, each of which takes far less than setting a call up.
	visitsPerDeparture = 8
)

// ExpectNoCells tells the timetable that time will pass without any cell moving, as in a preview.
// It then waits for no transfer to finish, and for no call to drain.
func (t *Timetable) ExpectNoCells() {
	t.cellsStand = true
	t.ReviewTransfers()
}

// noteDeparture makes sure of a sweep.
func (t *Timetable) noteDeparture() {
	t.untilSweep--
	if t.untilSweep <= 0 {
		t.queue.After(0, t.sweepIfDue)
	}
	t.scheduleSweep()
}

// noteCrowdStart does that for a crowd. Its ends are heard of wherever the network happens to stop,
// so they only count, and its starts set the times of the sweeps.
func (t *Timetable) noteCrowdStart() {
	t.sweepIfDue()
	t.scheduleSweep()
}

func (t *Timetable) sweepIfDue() {
	if t.untilSweep <= 0 {
		t.sweep()
	}
}

func (t *Timetable) scheduleSweep() {
	if t.sweepScheduled {
		return
	}
	t.sweepScheduled = true
	t.queue.After(sweepInterval, func() {
		t.sweepScheduled = false
		t.sweep()
		if len(t.vcs.Draining())+t.crowd.running > 0 {
			t.scheduleSweep()
		}
	})
}

// sweep removes the hosts of the calls whose last cell has left the network.
func (t *Timetable) sweep() {
	t.fabric.Settle()
	drained := t.vcs.Collect(func(call *engine.Call) bool { return t.cellsStand || call.Drained() })
	t.fabric.Disconnect(drained)
	// The more there is to look through, the more departures the next sweep waits for.
	calls := len(t.vcs.Running()) + len(t.vcs.Draining())
	t.untilSweep = max(leastSweepBatch, calls, (len(t.vcs.All())+len(t.fabric.Ports))/visitsPerDeparture)
}
