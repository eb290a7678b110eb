package ui

import (
	"time"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// Tracer is a view that needs one VC's cells traced. The trace ends when any other kind of view is shown.
type Tracer interface {
	// ChooseTrace returns the VC, and the least time between the RM cells whose journeys are to be recorded.
	ChooseTrace(s *scene.Scene) (id netmodel.VCID, gap units.Time, wanted bool)
}

// Steerer is a view that sets the run's pace itself for a while. Afterwards the run goes on as it did before.
type Steerer interface {
	Steering() bool
	// Steer is called for each frame while Steering is true. It returns the time that the run should reach.
	Steer(s *scene.Scene, elapsed time.Duration) units.Time
	// StopSteering is called when another view is shown.
	StopSteering()
}
