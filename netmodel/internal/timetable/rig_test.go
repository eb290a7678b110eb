package timetable_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/events"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/internal/timetable"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

const ms = units.Millisecond

// rig is a timetable on a triangle of slow links, and what it has done.
type rig struct {
	*parttest.Network
	t         *testing.T
	queue     *events.Queue
	timetable *timetable.Timetable
	heard     []string
}

func newRig(t *testing.T) *rig {
	t.Helper()
	n := parttest.NewNetwork(t, "from=A to=B rate=1Mbps", "from=A to=C rate=1Mbps", "from=C to=B rate=1Mbps")
	r := &rig{Network: n, t: t}
	r.queue = events.NewQueue(func() units.Time { return n.Fabric.Now })
	r.timetable = timetable.New(n.Plan, n.Fabric, r.queue, n.VCs, r)
	return r
}

func (r *rig) Changing(what string) {
	r.heard = append(r.heard, fmt.Sprintf("%s %s", r.Fabric.Now, what))
}

func (r *rig) Drifting() {}

func (r *rig) Follow() {}

func (r *rig) Refused(what string, _ error) { r.Changing(what + ", refused") }

// declare declares a VC from A to B that sends little.
func (r *rig) declare(words string) {
	r.t.Helper()
	r.timetable.Declare(vctable.FromScenario, r.VC("from=A to=B pcr=424kbps "+words))
}

// runTo runs all that happens up to a time, and at it.
func (r *rig) runTo(until units.Time) {
	r.t.Helper()
	r.queue.RunDue()
	for r.Fabric.Now < until {
		r.MoveCells(r.timetable.NextTransferEnd(min(until, r.queue.Next())))
		r.timetable.EndTransfers(r.Fabric.Now + units.Picosecond)
		r.queue.RunDue()
	}
}

// expect compares what has happened since the last call.
func (r *rig) expect(want ...string) {
	r.t.Helper()
	if !slices.Equal(r.heard, want) {
		r.t.Errorf("the timetable did %q; want %q", r.heard, want)
	}
	r.heard = nil
}
