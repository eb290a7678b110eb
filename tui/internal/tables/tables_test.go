package tables_test

import (
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func draw(t *testing.T, both *tables.Tables, s *scene.Scene, rows int) uitest.Frame {
	frame := uitest.Blank(t, 100, rows)
	both.Draw(frame.Surface, s, frame.Bounds())
	return frame
}

func TestAVerdictSaysWhichSideOfItsTargetAVCIsOn(t *testing.T) {
	s := uitest.Playground(t)
	long := &s.Now.VCs[0]
	s.Selection.Filter = long.Name
	for factor, want := range map[units.Rate]string{0.9: "▼ SW2:SW3", 1.04: "✓ SW2:SW3", 1.1: "▲ SW2:SW3"} {
		long.Rate = factor * long.Target
		draw(t, new(tables.Tables), s, tables.Height(s)).Shows(want, `1 with "long"`)
	}
}

func TestShortTablesScrollNoFurtherThanTheyMust(t *testing.T) {
	s := uitest.Playground(t)
	both := new(tables.Tables)
	draw(t, both, s, 7).Shows("1-3 of 5", "▸ long", "2-2 of 3").Lacks("far")
	s.Selection.SelectVC(4)
	draw(t, both, s, 7).Shows("3-5 of 5", "▸ far").Lacks("long")
	s.Selection.SelectVC(3)
	draw(t, both, s, 7).Shows("3-5 of 5", "▸ east")
}

func TestPortsShowCBRAndOutages(t *testing.T) {
	net := uitest.Start(t, "playground").Do("cbr burst SW2:SW3 rate=40% for=1s").Do("link SW1:SW2 down").To("1ms")
	frame := draw(t, new(tables.Tables), uitest.Scene(net), 14).Shows("%   40%", "%   down", "%   off")
	uitest.Asks(t, frame.ClickOn("40%"), ui.SelectPort{ID: 2})
	uitest.Asks(t, frame.ClickOn("west"), ui.SelectVC{ID: 1})
}

func TestAnEmptyTableSaysWhatToDo(t *testing.T) {
	s := uitest.Playground(t)
	s.Selection.Filter = "nothing"
	draw(t, new(tables.Tables), s, tables.Height(s)).Shows("No VC matches")
}

func TestNumbersAreInUnitsThatSuitTheNetwork(t *testing.T) {
	for _, tc := range []struct{ rate, unit, target string }{
		{"640kbps", "kbps", "640.0"},
		{"40Gbps", "Gbps", "40.00"},
	} {
		link := Link("A", "B", "delay=1ms rate="+tc.rate)
		s := uitest.Scene(uitest.Start(t, link+VC("v", "A,B", "access_rate=100Gbps")).To("1us"))
		s.Now.Ports[0].Peak = 2_500_000
		draw(t, new(tables.Tables), s, 6).Shows(tc.unit+" ─ target", tc.target, "2.5 M")
	}
}
