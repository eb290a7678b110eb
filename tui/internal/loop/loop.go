// Package loop is the view of a VC's feedback loop, with its cells on the way.
package loop

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Name is the view's word in the header and in the view command.
const Name = "loop"

// View is the loop view.
type View struct{}

// New returns the view.
func New() *View { return &View{} }

// Name implements ui.View.
func (*View) Name() string { return Name }

// Draw implements ui.View.
func (*View) Draw(*ui.Surface, *scene.Scene, canvas.Rect) {}
