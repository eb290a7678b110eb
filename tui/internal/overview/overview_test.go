package overview_test

import (
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/tui/internal/overview"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func draw(t *testing.T, s *scene.Scene, columns, rows int) uitest.Frame {
	return uitest.DrawView(t, overview.New(new(tables.Tables)), s, columns, rows)
}

func TestPanelsComeAsRoomAllows(t *testing.T) {
	s := uitest.Playground(t)
	draw(t, s, 129, 18).Shows("Rate", "Queue", "limited by").Lacks("Events", "goroutines")
	draw(t, s, 130, 19).Shows("Events", "None yet", "goroutines")
}

func TestTheStripDrawsAChainAndOutlinesAnythingElse(t *testing.T) {
	frame := draw(t, uitest.Playground(t), 100, 20).Shows("SW1 ──150──▶ SW2 ━━100━━▶ SW3")
	uitest.Asks(t, frame.ClickOn("━━100"), ui.ShowView{Name: "topology"})

	star := Link("hub", "A", "rate=10Mbps delay=1ms") + Link("hub", "B", "rate=20Mbps delay=1ms") +
		VC("v", "A,hub,B", "")
	draw(t, uitest.Scene(uitest.Start(t, star).To("1ms")), 100, 20).Shows("3 switches, 2 links; full: A:hub")
}
