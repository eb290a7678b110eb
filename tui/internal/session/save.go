package session

import (
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// Saved returns the run so far as a scenario that replays it exactly.
func (s *Session) Saved() (*presets.Scenario, error) {
	r := s.Main
	end := r.Now()
	// What is due at a run's very end does not happen, so go just past the last command.
	endsOnCommand := len(r.Commands) > 0 && r.Commands[len(r.Commands)-1].At == end
	if end == 0 || endsOnCommand {
		end += units.Nanosecond
		_ = r.Step(end) // A run that has stopped can still be saved.
	}
	return ScenarioOf(r, end)
}

// ScenarioOf returns a run's scenario with its commands as events, ending at a time.
func ScenarioOf(r *run.Run, end units.Time) (*presets.Scenario, error) {
	duration := min(end, units.MaxTime)
	return r.Scenario.With(presets.Events(r.Commands), presets.Set("the run", "duration="+duration.String()))
}
