// Package timetable makes VCs come and go, and turn on and off, at the times that their settings give.
package timetable

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/internal/admission"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/events"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/targets"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

var errNoRoute = errors.New("no path of links leads to its destination")

// Observer hears what the timetable does, in words such as "a starts".
type Observer interface {
	// Changing is called just before a change.
	Changing(what string)
	// Refused is called in the place of a change that cannot be made.
	Refused(what string, reason error)
}

// Timetable sets up and releases the connections of a network's VCs.
type Timetable struct {
	plan      *plan.Plan
	fabric    *engine.Fabric
	queue     *events.Queue
	vcs       *vctable.Table
	admission admission.Control
	observer  Observer

	// lives holds the VCs that wait or run.
	lives map[vctable.ID]*life
	// arrivals holds, by name, the random arrivals that still come.
	arrivals map[string]*arrivals
	// transfers holds the finite transfers that run, in the order in which they started.
	transfers []*life
	bursts    int
	// untilSweep counts down the departures that bring a sweep forward.
	untilSweep     int
	sweepScheduled bool
	cellsStand     bool
}

// life is one VC from its declaration until it leaves.
type life struct {
	record *vctable.Record
	random *rand.Rand
	// ended cancels the life's timers.
	ended bool
	// cycle numbers the on/off cycles, so that a new one cancels the timer of the last.
	cycle int
	// earliestEnd is the time before which a finite transfer cannot end, as it stood at lookedAt.
	earliestEnd, lookedAt units.Time
}

// New returns a timetable that connects VCs in a fabric and keeps their records in a table.
func New(p *plan.Plan, fabric *engine.Fabric, queue *events.Queue, vcs *vctable.Table, observer Observer) *Timetable {
	return &Timetable{
		plan:       p,
		fabric:     fabric,
		queue:      queue,
		vcs:        vcs,
		admission:  admission.Control{Plan: p, VCs: vcs, Labels: fabric},
		observer:   observer,
		lives:      map[vctable.ID]*life{},
		arrivals:   map[string]*arrivals{},
		untilSweep: leastSweepBatch,
	}
}

// Declare schedules the comings and goings of a VC and its members, counted from now.
func (t *Timetable) Declare(vc *spec.VC, origin vctable.Origin) {
	if vc.ArrivesAtRandom() {
		t.declareArrivals(vc)
		return
	}
	for i := range vc.Count {
		l := t.beginLife(vc.MemberName(i), vc, origin)
		start := vc.Start + vc.Stagger*units.Time(i)
		if vc.Jitter > 0 {
			start += vc.Jitter.Scale(l.random.Float64())
		}
		t.after(l, start, func() {
			// A command may have started it early.
			if l.record.State == vctable.Waiting {
				t.start(l)
			}
		})
		if vc.Stop > 0 {
			t.after(l, vc.Stop, func() { t.leave(l, "leaves") })
		}
	}
}

// DeclareBurst declares a CBR burst, under the next number that no VC has had.
func (t *Timetable) DeclareBurst(vc *spec.VC) {
	name := t.nextFreeName(vc.Name, &t.bursts)
	t.Declare(vc.Renamed(name), vctable.FromRun)
}

// nextFreeName counts on from the last number until the table has no record of the stem with that number.
func (t *Timetable) nextFreeName(stem string, last *int) string {
	for {
		*last++
		name := fmt.Sprintf("%s%d", stem, *last)
		if t.vcs.Named(name) == nil {
			return name
		}
	}
}

// Remove ends a VC that waits or runs.
func (t *Timetable) Remove(record *vctable.Record) { t.leave(t.lives[record.ID], "leaves") }

func (t *Timetable) beginLife(name string, vc *spec.VC, origin vctable.Origin) *life {
	record := t.vcs.Add(name, vc, origin)
	l := &life{
		record: record,
		random: engine.Stream(t.plan.Seed, fmt.Sprintf("timetable %s %d", name, record.Life.Number)),
	}
	t.lives[record.ID] = l
	return l
}

func (t *Timetable) endLife(l *life) {
	l.ended = true
	delete(t.lives, l.record.ID)
	t.noteDeparture()
}

// after schedules a timer that lapses if the VC has left by then.
func (t *Timetable) after(l *life, span units.Time, run func()) {
	t.queue.After(span, func() {
		if !l.ended {
			run()
		}
	})
}

// start sets up the connection of a waiting VC, or refuses it.
func (t *Timetable) start(l *life) {
	record := l.record
	vc, err := t.admit(record)
	if err != nil {
		t.observer.Refused(record.Name+" starts", err)
		t.vcs.Refuse(record, err)
		t.endLife(l)
		return
	}
	what := record.Name + " starts"
	if dead := t.plan.Topology.FirstDown(vc.PlannedRoute); dead != nil {
		what += ", though " + dead.Name + " is down"
		record.Life.StartedCut = true
	}
	t.observer.Changing(what)
	record.Spec = vc
	t.vcs.Start(record, t.connect(record, vc.PlannedRoute), t.beginTransfer(record), t.queue.Now())

	t.restartCycle(l, vc.Active)
	if vc.Lifetime > 0 {
		lifetime := vc.Lifetime.Scale(l.random.ExpFloat64())
		t.after(l, lifetime, func() { t.leave(l, "leaves") })
	}
	if vc.Size > 0 && !t.cellsStand {
		t.transfers = append(t.transfers, l)
	}
}

// admit returns a VC with the route that it would take now, if admission control lets it go that way.
func (t *Timetable) admit(record *vctable.Record) (*spec.VC, error) {
	vc, found := t.plan.Routed(record.Spec, record.Name)
	if !found {
		return nil, errNoRoute
	}
	return vc, t.admission.CheckRate(vc.PlannedRoute, vc.Guarantee())
}

// connect sets a VC up along a route. Of a transfer that has a connection already, it takes over what is left.
func (t *Timetable) connect(record *vctable.Record, route []spec.PortID) *engine.Call {
	request := engine.Request{
		ID:     int(record.ID),
		Name:   record.Name,
		Stream: "source " + record.Name + " " + strconv.Itoa(record.Life.Number),
		VC:     record.Spec,
		Claim:  targets.OwnClaim(t.plan.Fairness, record.Spec),
		Route:  route,
		Size:   record.Spec.Size,
	}
	if record.Call != nil {
		request.Stream += " route " + strconv.Itoa(record.Life.Reroutes+2)
		if request.Size > 0 {
			request.Size = record.Call.Unsent()
		}
	}
	return t.fabric.Connect(request)
}

// leave ends a VC, and releases its connection if it has one.
func (t *Timetable) leave(l *life, how string) {
	record := l.record
	if record.State == vctable.Running {
		t.observer.Changing(record.Name + " " + how)
		record.Call.Release()
	}
	t.vcs.Retire(record)
	t.endLife(l)
}
