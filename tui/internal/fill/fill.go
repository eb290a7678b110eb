// Package fill is the view of the max-min solution, step by step.
package fill

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Name is the view's word in the header and in the view command.
const Name = "fill"

// View is the fill view.
type View struct{}

// New returns the view.
func New() *View { return &View{} }

// Name implements ui.View.
func (*View) Name() string { return Name }

// Draw implements ui.View.
func (*View) Draw(*ui.Surface, *scene.Scene, canvas.Rect) {}
