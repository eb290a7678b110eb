// Package session is a live run, apart from how it is shown: the run itself,
// the rival beside it in the compare view, and rewinding. It reads no clock.
package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// Session is one person's run.
type Session struct {
	Main  *run.Run
	Rival *run.Run // nil unless comparing

	options run.Options
	replays []*replay // under way; the runs stand still until they finish
	then    func()    // puts their results in place
}

// New starts a session. Close it after use.
func New(scenario *presets.Scenario, options run.Options) (*Session, error) {
	main, err := run.Start(scenario, options)
	return &Session{Main: main, options: options}, err
}

// Close ends the runs.
func (s *Session) Close() {
	s.Cancel()
	s.StopComparing()
	s.Main.Close()
}

// SetInterval changes the time between samples.
func (s *Session) SetInterval(interval units.Time) {
	if interval == s.options.Interval {
		return
	}
	s.options.Interval = interval
	if s.Main.SetInterval(interval); s.Rival != nil {
		s.Rival.SetInterval(interval)
	}
}

// Step works toward a time, or on a replay, for some milliseconds at most.
func (s *Session) Step(to units.Time) error {
	if s.Busy() {
		return s.stepReplays()
	}
	if s.Rival == nil {
		return s.Main.Step(to)
	}
	// The rival goes only as far as the main run got, and the main run waits for it.
	if s.Rival.Now() == s.Main.Now() {
		if err := s.Main.Step(to); err != nil {
			return err
		}
	}
	return s.Rival.Step(s.Main.Now())
}

// Now is the time that both runs have reached.
func (s *Session) Now() units.Time {
	if s.Rival != nil {
		return s.Rival.Now()
	}
	return s.Main.Now()
}

// Apply carries out a command in both runs. One that switches algorithm is for the main run only.
func (s *Session) Apply(c command.Command) error {
	if s.Busy() {
		return errors.New("wait for the replay to finish, or cancel it with esc")
	}
	if err := s.Main.Apply(c); err != nil || s.Rival == nil || c.Verb == command.Algorithm {
		return err
	}
	for s.Rival.Now() < s.Main.Now() {
		if err := s.Rival.Step(s.Main.Now()); err != nil {
			return err
		}
	}
	_ = s.Rival.Apply(c) // it may differ, as when a transfer has finished there
	return nil
}

// Saved returns the run so far as a scenario that replays it exactly.
func (s *Session) Saved() (*presets.Scenario, error) {
	r := s.Main
	end := r.Now()
	// What is due at a run's very end does not happen, so go just past the last command.
	if last := len(r.Commands) - 1; end == 0 || last >= 0 && r.Commands[last].At == end {
		end += units.Nanosecond
		_ = r.Step(end) // a run that has stopped can still be saved
	}
	return ScenarioOf(r, end)
}

// ScenarioOf returns a run's scenario with its commands as events, ending at a time.
func ScenarioOf(r *run.Run, end units.Time) (*presets.Scenario, error) {
	return r.Scenario.With(presets.Events(r.Commands), presets.Set("the run", "duration="+min(end, units.MaxTime).String()))
}

// Compare starts a rival that has one algorithm throughout, and brings it up to now.
func (s *Session) Compare(algorithm string) error {
	s.Cancel()
	rival, err := s.replayRival(s.Main.Scenario, algorithm, s.Main.Commands, s.Main.Now())
	if err == nil {
		s.replays, s.then = []*replay{rival}, func() { s.setRival(rival.run) }
	}
	return err
}

func (s *Session) replayRival(base *presets.Scenario, algorithm string, commands []command.Event, until units.Time) (*replay, error) {
	scenario, err := base.With(presets.OnlyAlgorithm("the comparison", algorithm))
	if err != nil {
		return nil, err
	}
	return s.newReplay(scenario, slices.DeleteFunc(slices.Clone(commands), func(e command.Event) bool { return e.Command.Verb == command.Algorithm }), until)
}

func (s *Session) setRival(r *run.Run) {
	if s.Rival != nil {
		s.Rival.Close()
	}
	s.Rival = r
}

// StopComparing ends the rival.
func (s *Session) StopComparing() { s.setRival(nil) }

// Rewind starts to replay the run up to its last change, which it drops and returns. Nothing is lost until that finishes.
func (s *Session) Rewind() (command.Event, error) {
	s.Cancel()
	scenario, commands, dropped, err := withoutLastChange(s.Main)
	if err != nil {
		return dropped, err
	}
	main, err := s.newReplay(scenario, commands, dropped.At)
	if err != nil {
		return dropped, err
	}
	s.replays = []*replay{main}
	var rival *run.Run
	if s.Rival != nil {
		replayed, err := s.replayRival(scenario, s.Rival.Scenario.Algorithm(), commands, dropped.At)
		if err != nil {
			s.Cancel()
			return dropped, err
		}
		s.replays, rival = append(s.replays, replayed), replayed.run
	}
	s.then = func() {
		s.Main.Close()
		s.Main = main.run
		s.setRival(rival)
	}
	return dropped, nil
}

// withoutLastChange drops the later of the person's last command and the scenario's last event.
func withoutLastChange(r *run.Run) (_ *presets.Scenario, kept []command.Event, dropped command.Event, err error) {
	events, event, own := r.Scenario.Config().Events, -1, -1
	for i, e := range events {
		if e.Command.ChangesNetwork() && e.At < r.Now() && (event < 0 || e.At >= events[event].At) {
			event = i
		}
	}
	for i, e := range r.Commands {
		if e.Command.ChangesNetwork() {
			own = i
		}
	}
	switch {
	case own >= 0 && (event < 0 || r.Commands[own].At >= events[event].At):
		return r.Scenario, slices.Clone(r.Commands[:own]), r.Commands[own], nil
	case event < 0:
		return nil, nil, dropped, errors.New("there is no change to undo; r restarts")
	}
	dropped = events[event]
	scenario, err := r.Scenario.With(presets.WithoutEvent(event))
	if err != nil {
		return nil, nil, dropped, fmt.Errorf("later events depend on %q: %w", dropped.Command, err)
	}
	after, _ := slices.BinarySearchFunc(r.Commands, dropped.At, func(e command.Event, t units.Time) int { return cmp.Compare(e.At, t) })
	return scenario, slices.Clone(r.Commands[:after]), dropped, nil
}
