package filter_test

import (
	"testing"

	"github.com/abrtui/abrtui/tui/internal/filter"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func TestTheFilterFollowsTypingAndEscClearsIt(t *testing.T) {
	s := new(scene.Scene)
	s.Selection.Filter = "we"
	line := uitest.As[ui.Open](t, filter.Open(s)).Overlay
	uitest.Asks(t, uitest.Press(line, s, "st"), ui.Filter{Text: "west"})
	uitest.DrawOverlay(t, line, s).Shows("/west")
	uitest.Asks(t, uitest.Press(line, s, "enter"), ui.Close{})
	uitest.Asks(t, uitest.Press(line, s, "esc"), ui.Sequence{ui.ClearFilter{}, ui.Close{}})
}
