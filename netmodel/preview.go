package netmodel

import (
	"errors"
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Preview shows the start of each phase before a time, with its targets,
// without moving a cell, until visit returns false. Finite transfers never end in it,
// and those of a workload never start.
func Preview(config Config, until units.Time, visit func(Snapshot) bool) error {
	if visit == nil {
		return errors.New("the preview has no function to visit the phases with")
	}
	config.Placement = Single
	n, err := New(config)
	if err != nil {
		return err
	}
	defer n.Close()

	n.timetable.ExpectNoCells()
	for n.Now() < until {
		if err := n.runDue(); err != nil {
			return err
		}
		phaseStarts := n.changes.phases.start == n.Now()
		if phaseStarts && !visit(n.previewSnapshot()) {
			break
		}
		n.fabric.Now = min(until, n.queue.Next())
	}
	return nil
}

// previewSnapshot says that the targets move if anything could move them, since nothing has as a phase starts.
func (n *Network) previewSnapshot() Snapshot {
	s := n.Snapshot()
	isTraced := func(port PortState) bool { return port.Trace != "" && port.Used }
	if n.timetable.HasCrowd() || slices.ContainsFunc(s.Ports, isTraced) {
		s.Phase = Phase{
			Start:          s.Phase.Start,
			Cause:          s.Phase.Cause,
			ConvergedAfter: units.Never,
			GrantedAfter:   units.Never,
			Moving:         true,
		}
	}
	return s
}
