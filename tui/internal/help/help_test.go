package help_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/tui/internal/help"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func TestHelpScrollsInASmallWindowAndAnyOtherKeyClosesIt(t *testing.T) {
	groups := []ui.KeyGroup{
		{Title: "Left", Bindings: []ui.Binding{ui.Bind("x", "does one thing", nil)}},
		{Title: "Right", Bindings: []ui.Binding{ui.Bind("y", "does another", nil)}},
	}
	dialog := help.New(groups)
	forms := command.Forms()
	lastCommand := forms[len(forms)-1].Help
	frame := uitest.DrawOverlay(t, dialog, nil).Shows("x  does one thing", "↑↓ more").Lacks(lastCommand)
	_, leftRow := frame.Find("Left")
	_, rightRow := frame.Find("Right")
	if leftRow != rightRow {
		t.Errorf("the groups are not side by side:\n%s", frame)
	}

	uitest.Asks(t, uitest.Press(dialog, nil, "pgdown", "pgdown", "pgdown"), nil)
	uitest.DrawOverlay(t, dialog, nil).Shows(lastCommand).Lacks("does one thing")
	uitest.Press(dialog, nil, "pgup", "pgup", "pgup")
	uitest.DrawOverlay(t, dialog, nil).Shows("Left").Wheel(40, 12, 1)
	uitest.DrawOverlay(t, dialog, nil).Lacks("Left").Shows("does one thing")
	uitest.Press(dialog, nil, "up")
	uitest.DrawOverlay(t, dialog, nil).Shows("Left")
	uitest.Asks(t, uitest.Press(dialog, nil, "q"), ui.Close{})
}
