package overview_test

import (
	"fmt"
	"strings"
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
	draw(t, s, 60, 18).Shows("Rate", "Queue", "VC", "Port").Lacks("Events", "goroutines")
	draw(t, s, 80, 24).Shows("Events", "None yet", "goroutines")
	draw(t, s, 129, 44).Lacks("Events")
	draw(t, s, 130, 44).Shows("Events")
}

func TestTheViewListsEventsWhenItSaysSo(t *testing.T) {
	s := uitest.Playground(t)
	for columns := 50; columns < 200; columns += 21 {
		for rows := 14; rows < 50; rows += 4 {
			frame := draw(t, s, columns, rows).Shows("Rate", "Queue", "Port")
			if strings.Contains(frame.String(), "Events") != overview.New(nil).ListsEvents(s, frame.Bounds()) {
				t.Fatalf("it says otherwise at %d×%d:\n%s", columns, rows, frame)
			}
		}
	}
}

func TestAShortWindowGivesTheChartsAllItsRowsAndStillListsEverything(t *testing.T) {
	frame := uitest.Blank(t, 80, 24)
	_, body := frame.Bounds().SplitTop(5)
	overview.New(new(tables.Tables)).Draw(frame.Surface, uitest.Playground(t), body)
	frame.Shows("▸ long", "  west", "  short", "  east", "  far", "  SW1:SW2", "  SW2:SW3", "  SW3:SW4")
	rateX, rateY := frame.Find("Rate")
	queueX, queueY := frame.Find("Queue")
	_, timeY := frame.Find("10 ms")
	if rateX != queueX || queueY-rateY < 10 || timeY != 23 {
		t.Errorf("the charts are cramped:\n%s", frame)
	}
}

func TestAWindowOfMiddleHeightGivesTheRatesAllItsColumns(t *testing.T) {
	frame := draw(t, uitest.Playground(t), 100, 30).Shows("▸ long", "  far", "  SW1:SW2", "  SW3:SW4")
	legendX, _ := frame.Find("target ╮")
	_, queueY := frame.Find("Queue")
	_, tablesY := frame.Find(" VC ")
	if legendX < 90 || queueY != tablesY {
		t.Errorf("the tables are not beside the queues:\n%s", frame)
	}
}

func TestACrowdsEventsAreSummedUpAndItsCommandsListed(t *testing.T) {
	text := Link("A", "B", "rate=10Mbps delay=100us") + Event("2ms", "algorithm rcp") +
		VC("big", "A,B", "size=50 icr=5Mbps") + VC("lasting", "A,B", "")
	for i := range 30 {
		text += VC(fmt.Sprint("f", i), "A,B", fmt.Sprintf("size=2 icr=5Mbps start=%dms", 2*i+1))
	}
	net := uitest.Start(t, text).To("90ms")
	s := uitest.Scene(net)
	s.Events, _ = net.Journal(0)
	draw(t, s, 140, 44).Shows("32 starts, 31 stops", "longest: big", "algorithm rcp", "f29 has sent all")
}

func TestTheStripDrawsAChainAndOutlinesAnythingElse(t *testing.T) {
	frame := draw(t, uitest.Playground(t), 100, 24).Shows("SW1 ──150──▶ SW2 ━━100━━▶ SW3")
	uitest.Asks(t, frame.ClickOn("━━100"), ui.ShowView{Name: "topology"})

	star := Link("hub", "A", "rate=10Mbps delay=1ms") + Link("hub", "B", "rate=20Mbps delay=1ms") +
		VC("v", "A,hub,B", "")
	draw(t, uitest.Scene(uitest.Start(t, star).To("1ms")), 100, 24).Shows("3 switches, 2 links; full: A:hub")
}
