package session

import (
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Trace traces a VC in the main run. A rewind under way traces it too, so that it arrives with a past.
func (s *Session) Trace(id netmodel.VCID, gap units.Time) {
	for _, r := range s.mainRuns() {
		r.Trace(id, gap)
	}
}

// StopTrace ends any trace.
func (s *Session) StopTrace() {
	for _, r := range s.mainRuns() {
		r.StopTrace()
	}
}

// mainRuns returns the main run, and the replay that is to take its place.
func (s *Session) mainRuns() []*run.Run {
	if s.task != nil && s.task.main != nil {
		return []*run.Run{s.Main, s.task.main.run}
	}
	return []*run.Run{s.Main}
}
