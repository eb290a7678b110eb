package run

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// windowsPerRun makes the default window a tenth of the run.
	windowsPerRun = 10
	// The first spare checkpoint comes after this small a part of the run.
	firstSpareDivisor = 64
)

// checkpoints keeps the snapshots at which the window of a result may start.
//
// One is planned for exactly a window before the scenario's end. A run that ends at
// another time needs one too, so spares at growing distances give it one that is near.
type checkpoints struct {
	// givenWindow is zero for the default.
	givenWindow        units.Time
	planned, nextSpare units.Time
	// snapshots are in order of time. The zero Snapshot stands for the start of the run.
	snapshots []netmodel.Snapshot
}

func newCheckpoints(duration, window units.Time) checkpoints {
	c := checkpoints{
		givenWindow: window,
		nextSpare:   max(1, duration/firstSpareDivisor),
		snapshots:   []netmodel.Snapshot{{}},
	}
	c.planned = max(0, c.latestStart(duration))
	return c
}

// latestStart returns the latest time at which the window of a run may start, given its end.
func (c *checkpoints) latestStart(end units.Time) units.Time {
	if c.givenWindow != 0 {
		return end - c.givenWindow
	}
	return end - max(1, end/windowsPerRun)
}

// nextAfter returns the time of the next checkpoint.
func (c *checkpoints) nextAfter(now units.Time) units.Time {
	if c.planned > now {
		return min(c.planned, c.nextSpare)
	}
	return c.nextSpare
}

func (c *checkpoints) dueAt(now units.Time) bool {
	return now == c.planned || now == c.nextSpare
}

// add keeps a snapshot of the present, and drops those that no later window can start at.
func (c *checkpoints) add(s netmodel.Snapshot) {
	c.snapshots = append(c.snapshots, s)
	if s.Time == c.nextSpare {
		c.nextSpare += max(1, c.nextSpare/2)
	}
	for len(c.snapshots) > 2 && c.snapshots[1].Time <= c.latestStart(s.Time) {
		c.snapshots = slices.Delete(c.snapshots, 0, 1)
	}
}

// windowStart returns the last snapshot that is at least a window before an end.
func (c *checkpoints) windowStart(end units.Time) netmodel.Snapshot {
	for _, s := range slices.Backward(c.snapshots) {
		if s.Time <= c.latestStart(end) {
			return s
		}
	}
	return netmodel.Snapshot{}
}
