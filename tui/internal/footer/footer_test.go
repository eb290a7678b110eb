package footer_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/tui/internal/footer"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func TestNarrowTabsKeepEveryKeyAndTheShownName(t *testing.T) {
	draw := func(columns int) uitest.Frame {
		frame := uitest.Blank(t, columns, 1)
		footer.DrawTabs(frame.Surface, &scene.Scene{View: "loop"}, frame.Bounds(), command.Views())
		return frame
	}
	uitest.Asks(t, draw(80).Shows("1 overview", "7 fill").ClickOn("phase"), ui.ShowView{Name: "phase"})
	uitest.Asks(t, draw(50).Shows("5 loop").Lacks("overview").ClickOn("7"), ui.ShowView{Name: "fill"})
}
