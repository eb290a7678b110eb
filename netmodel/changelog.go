package netmodel

import (
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/targets"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// changeLog hears of every change to a network just before it is made, whether
// by a command or by the timetable. It writes the journal and starts the phases.
type changeLog struct {
	fabric  *engine.Fabric
	targets *targets.Solver
	journal journal
	phases  phaseLog
	// pending is true if the network has changed since cells last moved.
	pending bool
	// inCommand is true while a command is carried out, which stands for all that it sets off.
	inCommand bool
}

func newChangeLog(fabric *engine.Fabric, vcs *vctable.Table, solver *targets.Solver) *changeLog {
	return &changeLog{fabric: fabric, targets: solver, phases: newPhaseLog(vcs), pending: true}
}

func (l *changeLog) now() units.Time { return l.fabric.Now }

// Changing implements timetable.Observer.
func (l *changeLog) Changing(what string) {
	if l.inCommand {
		return
	}
	l.startPhase(what)
	// The VCs that are there from the start are no news.
	if l.now() > 0 {
		l.journal.add(Entry{Time: l.now(), Text: what})
	}
}

// Drifting implements timetable.Observer.
func (l *changeLog) Drifting() {
	l.targets.Drift()
	l.phases.isMoving = true
	l.pending = true
}

// Follow implements timetable.Observer.
func (l *changeLog) Follow() {
	if l.targets.Follow() {
		l.phases.isMoving = true
	}
}

// Refused implements timetable.Observer.
func (l *changeLog) Refused(what string, reason error) {
	l.journal.add(Entry{Time: l.now(), Text: what, Refused: reason.Error()})
}

func (l *changeLog) commandAccepted(c command.Command) {
	l.journal.add(Entry{Time: l.now(), Text: c.String(), Command: c})
}

func (l *changeLog) commandRefused(c command.Command, reason error) {
	l.journal.add(Entry{Time: l.now(), Text: c.String(), Command: c, Refused: reason.Error()})
}

// asOneChange starts a phase for a command, and carries that out without recording its steps.
func (l *changeLog) asOneChange(cause string, carryOut func()) {
	l.startPhase(cause)
	l.inCommand = true
	carryOut()
	l.inCommand = false
}

func (l *changeLog) startPhase(cause string) {
	l.fabric.Settle()
	l.phases.begin(l.now(), cause)
	l.targets.Invalidate()
	l.pending = true
}

// takePending reports whether the network has changed since the last call.
func (l *changeLog) takePending() bool {
	pending := l.pending
	l.pending = false
	return pending
}
