// Package timetable makes VCs come and go, and turn on and off, at the times that their settings give.
package timetable

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/internal/admission"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/events"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Observer hears what the timetable does, in words such as "a starts".
type Observer interface {
	// Changing is called just before a change.
	Changing(what string)
	// Refused is called in the place of a change that cannot be made.
	Refused(what string, reason error)
	// Drifting is called in the place of Changing for a transfer of a crowd.
	Drifting()
	// Follow is called a little later, if any VC outside the crowd has a target.
	Follow()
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
	// These hold the finite transfers that run: those that stand apart, and those of the crowd.
	endings, crowdEndings endings
	crowd                 crowd
	starts                int
	bursts                int
	// untilSweep counts down the departures that bring a sweep forward.
	untilSweep     int
	sweepScheduled bool
	cellsStand     bool
}

// life is one VC from its declaration until it leaves.
type life struct {
	record *vctable.Record
	// random is nil until it is needed.
	random *rand.Rand
	// ended cancels the life's timers.
	ended bool
	// cycle numbers the on/off cycles, so that a new one cancels the timer of the last.
	cycle int
	// startNumber orders transfers that end at one instant.
	startNumber int
	endVersion  int
}

// New returns a timetable that connects VCs in a fabric and keeps their records in a table.
func New(p *plan.Plan, fabric *engine.Fabric, queue *events.Queue, vcs *vctable.Table, observer Observer) *Timetable {
	return &Timetable{
		plan:         p,
		fabric:       fabric,
		queue:        queue,
		vcs:          vcs,
		admission:    admission.Control{Plan: p, VCs: vcs, Labels: fabric},
		observer:     observer,
		lives:        map[vctable.ID]*life{},
		arrivals:     map[string]*arrivals{},
		untilSweep:   leastSweepBatch,
		endings:      newEndings(),
		crowdEndings: newEndings(),
	}
}

// Declare schedules the comings and goings of some VCs and their members, counted from now.
func (t *Timetable) Declare(origin vctable.Origin, vcs ...*spec.VC) {
	// Whether they are a crowd goes by them all.
	for _, vc := range vcs {
		if !vc.ArrivesAtRandom() {
			t.crowd.count(vc, vc.Count)
		}
	}
	for _, vc := range vcs {
		if vc.ArrivesAtRandom() {
			t.declareArrivals(&arrivals{vc: vc, random: engine.Stream(t.plan.Seed, "arrivals "+vc.Name)})
		} else {
			t.declareMembers(vc, origin)
		}
	}
}

func (t *Timetable) declareMembers(vc *spec.VC, origin vctable.Origin) {
	for i := range vc.Count {
		l := t.beginLife(vc.MemberName(i), vc, origin)
		start := vc.Start + vc.Stagger*units.Time(i)
		if vc.Jitter > 0 {
			start += vc.Jitter.Scale(t.randomOf(l).Float64())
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
	t.Declare(vctable.FromRun, vc.Renamed(name))
}

// nextFreeName counts on from the last number until the table has no record of the stem with that number.
func (t *Timetable) nextFreeName(stem string, last *int) string {
	for {
		*last++
		name := stem + strconv.Itoa(*last)
		if t.vcs.Named(name) == nil {
			return name
		}
	}
}

// Remove ends a VC that waits or runs.
func (t *Timetable) Remove(record *vctable.Record) { t.leave(t.lives[record.ID], "leaves") }

func (t *Timetable) beginLife(name string, vc *spec.VC, origin vctable.Origin) *life {
	record := t.vcs.Add(name, vc, origin)
	record.Life.InCrowd = t.crowd.takes(vc)
	l := &life{record: record}
	t.lives[record.ID] = l
	return l
}

func (t *Timetable) randomOf(l *life) *rand.Rand {
	if l.random == nil {
		l.random = engine.Stream(t.plan.Seed, fmt.Sprintf("timetable %s %d", l.record.Name, l.record.Life.Number))
	}
	return l.random
}

func (t *Timetable) endLife(l *life) {
	l.ended = true
	delete(t.lives, l.record.ID)
	if l.record.Life.InCrowd {
		t.untilSweep--
	} else {
		t.noteDeparture()
	}
}

// after schedules a timer that lapses if the VC has left by then.
func (t *Timetable) after(l *life, span units.Time, run func()) {
	t.schedule(l.record.Life.InCrowd, span, func() {
		if !l.ended {
			run()
		}
	})
}

func (t *Timetable) schedule(inCrowd bool, span units.Time, run func()) {
	if inCrowd {
		t.queue.AfterInCrowd(span, run)
	} else {
		t.queue.After(span, run)
	}
}
