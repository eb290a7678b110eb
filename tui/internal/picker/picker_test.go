package picker_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/tui/internal/picker"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

var catalogue = abr.Catalogue{
	{Name: "binary", Summary: "Sets a bit, and no rate", Citation: "First paper"},
	{Name: "exact", Summary: "Solves it", Citation: "Second paper"},
	{Name: "rate", Summary: "Offers one number", Citation: "Third paper"},
}

func chooses(name string) ui.Request { return ui.Sequence{ui.Close{}, ui.UseAlgorithm{Name: name}} }

func TestKeysChooseAnOption(t *testing.T) {
	for _, tc := range []struct {
		name string
		keys []string
		want ui.Request
	}{
		{"the present one at first", []string{"enter"}, chooses("exact")},
		{"no further than the last", []string{"down", "down", "enter"}, chooses("rate")},
		{"names before summaries", []string{"RA", "enter"}, chooses("rate")},
		{"then summaries", []string{"ra", "tab", "enter"}, chooses("binary")},
		{"nothing if none matches", []string{"zz", "enter"}, nil},
		{"esc", []string{"esc"}, ui.Close{}},
	} {
		t.Run(tc.name, func(t *testing.T) {
			uitest.Asks(t, uitest.Press(picker.Algorithms(catalogue, "exact"), nil, tc.keys...), tc.want)
		})
	}
}

func TestTheMouseMovesAndChooses(t *testing.T) {
	list := picker.Algorithms(catalogue, "exact")
	frame := uitest.DrawOverlay(t, list, nil).Shows("▸ exact", "Second paper")
	x, y := frame.Find("Solves")
	frame.Wheel(x, y, 1)
	frame = uitest.DrawOverlay(t, list, nil).Shows("▸ rate", "Third paper")
	uitest.Asks(t, frame.ClickOn("binary"), chooses("binary"))
}
