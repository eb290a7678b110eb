package fill

import (
	"slices"
	"time"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// readingTime is how long a solution stays on the screen at least, while the run changes by itself.
const readingTime = time.Second

// subject is the solution on the screen. It may lag behind a network that changes too fast to be read.
type subject struct {
	// solution is nil if the time cursor is where the problem is no longer kept.
	*solution
	// at is when the problem was last seen in force, and the VCs' actual rates were read.
	at units.Time
	// isPresent is true if that is now.
	isPresent bool

	shownSince  time.Duration
	wasPointing bool
	// lastCommand is the latest that the solution takes into account.
	lastCommand commandMark
}

// commandMark tells one command of a run from another.
type commandMark struct {
	at   units.Time
	text string
}

// follow keeps up with the run, or with the time cursor.
//
// Steps that are being shown stay with their problem while VCs come and go by themselves, or they could not be
// followed. But a command's effect shows at once.
func (sub *subject) follow(s *scene.Scene, showingSteps bool) {
	frame := s.Timeline.FrameAtCursor(s.History)
	commanded := sub.noteCommands(s)
	rewound := s.Now.Time <= sub.at // If no time has passed, the run cannot have changed by itself.
	jumped := frame != nil || sub.wasPointing || rewound
	sub.wasPointing = frame != nil
	wasRead := !showingSteps && (s.Pace.Paused() || s.Clock-sub.shownSince >= readingTime)

	switch {
	case commanded || jumped || wasRead || sub.solution == nil || sub.problem == s.MaxMinProblem():
		sub.catchUp(s)
	default:
		sub.isPresent = false
	}
}

// noteCommands reports whether a command has been given since the last call.
func (sub *subject) noteCommands(s *scene.Scene) bool {
	for _, event := range slices.Backward(s.Events) {
		if event.Command.Verb != "" {
			before := sub.lastCommand
			sub.lastCommand = commandMark{at: event.Time, text: event.Text}
			return sub.lastCommand != before
		}
	}
	return false
}

// catchUp takes the problem and the rates at the time cursor, or else those of the present.
func (sub *subject) catchUp(s *scene.Scene) {
	frame := s.Timeline.FrameAtCursor(s.History)
	sub.isPresent = frame == nil
	problem := s.MaxMinProblem()
	sub.at = s.Now.Time
	if frame != nil {
		problem = s.MaxMinProblemAt(frame.Time)
		sub.at = frame.Time
	}
	if problem == nil {
		sub.solution = nil
		return
	}
	if sub.solution == nil || sub.problem != problem {
		sub.solution = newSolution(problem, s.Now)
		sub.shownSince = s.Clock
	}
	for i := range sub.vcs {
		sub.vcs[i].actual = actualRate(sub.vcs[i].id, s.Now, frame)
	}
}

func actualRate(id netmodel.VCID, now *netmodel.Snapshot, past *history.Frame) units.Rate {
	if past != nil {
		rate, _ := past.Rate(id)
		return units.Rate(rate)
	}
	if state := run.FindVC(now, id); state != nil {
		return state.Rate
	}
	return 0
}

// stepsToShow is empty if there is no solution.
func (sub *subject) stepsToShow() []step {
	if sub.solution == nil {
		return nil
	}
	return sub.steps
}
