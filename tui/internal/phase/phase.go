// Package phase is the view of one VC's rate against another's.
package phase

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Name is the view's word in the header and in the view command.
const Name = "phase"

// View is the phase view.
type View struct{}

// New returns the view.
func New() *View { return &View{} }

// Name implements ui.View.
func (*View) Name() string { return Name }

// Draw implements ui.View.
func (*View) Draw(*ui.Surface, *scene.Scene, canvas.Rect) {}
