package run

import (
	"slices"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
)

// Result is all that a report needs.
type Result struct {
	Window
	Title string
	// Partial is true if the run stopped before its end.
	Partial bool
	// InNetwork counts each VC's cells in queues and on links.
	InNetwork map[netmodel.VCID]int64
	Phases    []netmodel.Phase
	// PhasesOmitted counts the early phases that a long run no longer lists.
	PhasesOmitted int
	Refusals      []netmodel.Entry
	Frames        history.Frames
}

// Result describes the run so far.
func (r *Run) Result() Result {
	result := Result{
		Window:    Window{Start: r.checkpoints.windowStart(r.Now()), End: r.Snapshot()},
		Title:     r.Scenario.Title(),
		Partial:   r.Now() < r.Scenario.Duration(),
		InNetwork: r.Census(),
		Frames:    r.History.Frames(),
	}
	result.Phases, result.PhasesOmitted = r.Phases()
	entries, _ := r.Journal(0)
	result.Refusals = slices.DeleteFunc(entries, func(e netmodel.Entry) bool { return e.Refused == "" })
	return result
}
