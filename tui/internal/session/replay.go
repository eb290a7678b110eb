package session

import (
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// replay brings a fresh run up to a time. A run is a pure function of its commands, so it arrives at the same state.
type replay struct {
	run      *run.Run
	commands []command.Event
	until    units.Time
}

func (s *Session) newReplay(scenario *presets.Scenario, commands []command.Event, until units.Time) (*replay, error) {
	r, err := run.Start(scenario, s.options)
	return &replay{r, commands, until}, err
}

func (r *replay) done() bool { return r.run.Now() >= r.until && len(r.commands) == 0 }

func (r *replay) step() error {
	for len(r.commands) > 0 && r.commands[0].At <= r.run.Now() {
		_ = r.run.Apply(r.commands[0].Command) // only a rival can refuse one
		r.commands = r.commands[1:]
	}
	if len(r.commands) > 0 {
		return r.run.Step(r.commands[0].At)
	}
	return r.run.Step(r.until)
}

// Busy reports whether a replay is under way.
func (s *Session) Busy() bool { return len(s.replays) > 0 }

// Progress is how far the replays have come, from 0 to 1.
func (s *Session) Progress() (progress float64) {
	for _, r := range s.replays {
		progress += float64(r.run.Now()+1) / float64(r.until+1) / float64(len(s.replays))
	}
	return progress
}

// Cancel abandons the replays, and leaves the runs as they were.
func (s *Session) Cancel() {
	for _, r := range s.replays {
		r.run.Close()
	}
	s.replays, s.then = nil, nil
}

func (s *Session) stepReplays() error {
	for _, r := range s.replays {
		if r.done() {
			continue
		}
		if err := r.step(); err != nil {
			s.Cancel()
			return err
		}
		if !r.done() {
			return nil
		}
	}
	s.then()
	s.replays, s.then = nil, nil
	return nil
}
