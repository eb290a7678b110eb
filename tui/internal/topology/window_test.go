package topology_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func switchName(i int) string { return fmt.Sprintf("S%03d", i) }

// chainOf is a chain with a VC over its first link, and one over its last.
func chainOf(t *testing.T, switches int) *scene.Scene {
	t.Helper()
	var text strings.Builder
	for i := 1; i < switches; i++ {
		text.WriteString(Link(switchName(i-1), switchName(i), slowLink))
	}
	last := switchName(switches-2) + "," + switchName(switches-1)
	return uitest.Scene(uitest.Start(t, text.String()+VC("first", "S000,S001", "")+VC("last", last, "")))
}

// switchesIn returns the names in a frame, other than those in its title.
func switchesIn(frame uitest.Frame) []string {
	_, underTitle, _ := strings.Cut(frame.String(), "\n")
	return regexp.MustCompile(`S\d{3}`).FindAllString(underTitle, -1)
}

func TestAHundredSwitchesGetAllOfALargeScreen(t *testing.T) {
	frame := uitest.DrawView(t, newView(), chainOf(t, 100), 140, 44).Shows("first").Lacks(" of 100")
	if names := strings.Join(switchesIn(frame), " "); len(switchesIn(frame)) < 100 {
		t.Errorf("only these are shown: %s", names)
	}
}

func TestPanningReachesEverySwitch(t *testing.T) {
	ForSeeds(t, 3, func(t *testing.T, r *Random) {
		switches := 20 + r.IntN(30)
		var text string
		for i := 1; i < switches; i++ {
			text += Link(switchName(r.IntN(i)), switchName(i), slowLink)
		}
		s, view := uitest.Scene(uitest.Start(t, text)), newView()
		columns, rows := 50+r.IntN(40), 11+r.IntN(12)
		press(t, view, r.Pick("z", "Z"))
		seen := map[string]bool{}
		frame := uitest.DrawView(t, view, s, columns, rows)
		moves := func(key string) bool {
			before := frame.String()
			press(t, view, key)
			frame = uitest.DrawView(t, view, s, columns, rows)
			for _, name := range switchesIn(frame) {
				seen[name] = true
			}
			return frame.String() != before
		}
		// Two windows in an empty stretch look alike, so it also goes on while the frame says that there is more.
		signs := map[string]string{"K": "▲\n", "J": "▼\n", "H": "\n◀", "shift+right": "▶\n"}
		toTheEnd := func(key string, each func()) {
			for each(); moves(key) || strings.Contains(frame.String(), signs[key]); {
				each()
			}
		}
		toTheEnd("K", func() {})
		toTheEnd("J", func() {
			toTheEnd("H", func() {})
			toTheEnd("shift+right", func() {})
		})
		if len(seen) != switches {
			t.Errorf("panning showed %d of %d switches", len(seen), switches)
		}
	})
}

func TestTheWindowFollowsTheSelectionUntilItIsPanned(t *testing.T) {
	s, view := chainOf(t, 100), newView()
	press(t, view, "z")
	draw := func() uitest.Frame { return uitest.DrawView(t, view, s, 80, 24) }
	draw().Shows("│S000├", " of 100", "HJKL pan", "▶\n", "▼\n").Lacks("▲\n", "to the selection")
	s.Selection.SelectVC(1)
	draw().Shows("│S099├", "▲\n").Lacks("│S000")

	press(t, view, "shift+up")
	panned := switchesIn(draw().Shows("g to the selection"))
	s.Selection.SelectVC(0)
	if after := switchesIn(draw()); strings.Join(after, " ") != strings.Join(panned, " ") {
		t.Errorf("the selection moved a panned window from %v to %v", panned, after)
	}
	press(t, view, "g")
	draw().Shows("│S000├").Lacks("to the selection")
}

func TestTheMousePans(t *testing.T) {
	s, view := chainOf(t, 100), newView()
	press(t, view, "z")
	draw := func() uitest.Frame { return uitest.DrawView(t, view, s, 80, 24) }
	draw().Shows("│S000├").Wheel(10, 10, 1)
	frame := draw().Lacks("S001├")
	x, y := frame.Find(" of 100")
	frame.Click(x-2, y+1)
	draw().Shows("S001├", "g to the selection")
}

func TestLPansOnlyWhereThereIsMoreToSee(t *testing.T) {
	s, view := chainOf(t, 10), newView()
	uitest.DrawView(t, view, s, 200, 20)
	uitest.Asks(t, press(t, view, "L"), ui.ToggleLogQueues{})
	uitest.DrawView(t, view, s, 60, 20).Shows("│S000├")
	uitest.Asks(t, press(t, view, "L"), nil)
	uitest.DrawView(t, view, s, 60, 20).Lacks("│S000├")
}

func TestNeitherANoteNorTheSelectionRearrangesTheSwitches(t *testing.T) {
	var text string
	for i := 1; i < 30; i++ {
		text += Link(switchName((i-1)/2), switchName(i), slowLink)
	}
	s, view := uitest.Scene(uitest.Start(t, text)), newView()
	order := func(rows int) string {
		frame := uitest.Blank(t, 140, 44)
		view.Draw(frame.Surface, s, canvas.Rect{W: 140, H: rows})
		return strings.Join(switchesIn(frame)[:30], " ")
	}
	before := order(41)
	s.Selection.SelectPort(50)
	if after := order(39); after != before {
		t.Errorf("the switches were\n%s\nand are\n%s", before, after)
	}
}

func TestAVeryLargeNetworkShowsThePartAroundTheSelection(t *testing.T) {
	s, view := chainOf(t, 300), newView()
	part := fmt.Sprintf("only %d of 300 switches and %d of 299 links", graph.MostNodes, graph.MostNodes-1)
	uitest.DrawView(t, view, s, 100, 30).Shows(part, " S000 ").Lacks("S299")
	s.Selection.SelectVC(1)
	uitest.DrawView(t, view, s, 100, 30).Shows("[S000]")
	s.Clock += time.Second
	uitest.DrawView(t, view, s, 100, 30).Shows(part, " S299 ").Lacks("S000")
}

func BenchmarkFrameOfAHundredSwitches(b *testing.B) {
	var text string
	for i := 1; i < 100; i++ {
		text += Link(switchName((i-1)/3), switchName(i), slowLink)
		text += VC(fmt.Sprint("v", i), switchName((i-1)/3)+","+switchName(i), "")
	}
	s, view := uitest.Scene(uitest.Start(b, text).For(100*units.Millisecond)), newView()
	frame := uitest.DrawView(b, view, s, 140, 44)
	for b.Loop() {
		frame.Reset(140, 44)
		frame.ClearMouseAreas()
		view.Draw(frame.Surface, s, frame.Bounds())
		frame.Render(frame.Palette)
	}
}
