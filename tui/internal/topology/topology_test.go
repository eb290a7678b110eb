package topology_test

import (
	"fmt"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/topology"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

func newView() *topology.View { return topology.New(new(tables.Tables), new(widget.Scroll)) }

func TestAChainHasALaneForEachVC(t *testing.T) {
	frame := uitest.DrawView(t, newView(), uitest.Playground(t), 100, 16).Shows("◆ 100 Mbps", "═ ◆ long", "─ ◆ far")
	uitest.Asks(t, frame.ClickOn("◆ far"), ui.SelectVC{ID: 4})
	x, y := frame.Find("◆ 100 Mbps")
	request, _ := frame.Click(x, y+1)
	uitest.Asks(t, request, ui.SelectPort{ID: 2})
}

func TestEachDirectionOfALinkHasItsOwnLoad(t *testing.T) {
	net := uitest.Start(t, Link("A", "B", "rate=10Mbps delay=1ms")+VC("there", "A,B", "")+VC("back", "B,A", ""))
	frame := uitest.DrawView(t, newView(), uitest.Scene(net), 80, 16)
	uitest.Asks(t, frame.ClickOn("▶ 0%"), ui.SelectPort{ID: 0})
	uitest.Asks(t, frame.ClickOn("◀ 0%"), ui.SelectPort{ID: 1})
	uitest.DrawView(t, newView(), uitest.Scene(net.Do("link A:B down")), 80, 16).Shows("✗ down", "╌╌╌")
}

func TestALargeNetworkShowsThePartAroundTheSelection(t *testing.T) {
	var scenario string
	for i := range 30 {
		scenario += Link(fmt.Sprint("S", i), fmt.Sprint("S", i+1), "rate=10Mbps delay=1ms")
	}
	scenario += VC("first", "S0,S1", "") + VC("middle", "S14,S15,S16", "")
	s := uitest.Scene(uitest.Start(t, scenario))
	view := newView()
	uitest.DrawView(t, view, s, 120, 16).Shows("2 of 30 links", "│S0│").Lacks("│S15│")
	s.Selection.SelectVC(1)
	uitest.DrawView(t, view, s, 120, 16).Shows("4 of 30 links", "│S13│", "│S17│").Lacks("│S0")
}
