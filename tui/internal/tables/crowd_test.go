package tables_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/selection"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

// transfers has 20 that start 20 ms apart, and each send for about 10 ms.
func transfers() string {
	text := Link("A", "B", "rate=1Mbps")
	for i := range 20 {
		text += VC(fmt.Sprint("transfer", i), "A,B", fmt.Sprintf("size=20 icr=1Mbps start=%dms", 20*i))
	}
	return text
}

// updated does for a scene what the program does before it draws.
func updated(s *scene.Scene) *scene.Scene {
	s.Selection.Update(s.Now, selection.Moment{Past: s.Timeline.FrameAtCursor(s.History)})
	return s
}

func TestACrowdShowsWhatIsLiveAndSumsUpTheRest(t *testing.T) {
	net := uitest.Start(t, transfers())
	s := updated(uitest.Scene(net.To("245ms")))
	height := tables.Height(s)
	draw(t, new(tables.Tables), s, height).
		Shows("▸ transfer12", "worst first", "7 waiting · 12 finished · mean time", "p99").
		Lacks("transfer11", "transfer13")

	s.Timeline.PointAt(Time(t, "205ms"), s.Now.Time)
	draw(t, new(tables.Tables), updated(s), height).Shows("transfer10", "9 waiting · 10 finished", "▸ transfer12")

	s = updated(uitest.Scene(net.To("258ms")))
	draw(t, new(tables.Tables), s, height).Shows("No VC is live")
	if tables.Height(s) != height {
		t.Errorf("the height went from %d to %d as a VC left", height, tables.Height(s))
	}
	draw(t, new(tables.Tables), updated(uitest.Scene(net.To("1s"))), 30).Shows("took ", "20 cells at", "20 finished")
}

func TestTheWorstAndTheSelectedStayInSightInAShortTable(t *testing.T) {
	text := Link("A", "B", "rate=1Mbps") + VC("t", "A,B", "size=1000 count=10") + VC("long", "A,B", "")
	s := uitest.Scene(uitest.Start(t, text).To("5ms"))
	s.Selection.VC = 10
	draw(t, new(tables.Tables), updated(s), 7).Shows("3 of 11", "t1 ", "t2 ", "▸ long").Lacks("t3 ")
}

func TestEveryFigureFollowsTheCursor(t *testing.T) {
	text := "algorithm = 'none'\n" + Link("A", "B", "rate=1Mbps") + VC("v", "A,B", "icr=800kbps pcr=800kbps")
	net := uitest.Start(t, text).To("10ms").Do("cbr burst A:B rate=40% for=400ms").To("60ms")
	then := uitest.Scene(net)
	port := then.Now.Ports[0]

	s := uitest.Scene(net.To("500ms"))
	draw(t, new(tables.Tables), s, 8).Shows("✓ pcr", "off").Lacks("burst1", "40%")
	s.Timeline.PointAt(then.Now.Time, s.Now.Time)
	frame := draw(t, new(tables.Tables), updated(s), 8).Shows("▲ above", "burst1", "100%   40%", "at cursor")
	words := strings.Join(strings.Fields(frame.String()), " ")
	if !strings.Contains(words, fmt.Sprintf(" %d 100%%", port.Peak)) {
		t.Errorf("the peak is not %d, as it was then:\n%s", port.Peak, frame)
	}
}

func TestASidebarKeepsTheFiguresAndHasSparklinesIfItIsTall(t *testing.T) {
	sidebar := func(s *scene.Scene, rows int) uitest.Frame {
		frame := uitest.Blank(t, 34, rows)
		new(tables.Tables).Draw(frame.Surface, s, frame.Bounds())
		return frame
	}
	s := uitest.Playground(t)
	sidebar(s, 11).Shows("short", "33.33 ▼ SW2:SW3", "SW3:SW4", "% off").Lacks("▂")
	sidebar(s, 19).Shows("short", "33.33 ▼ SW2:SW3", "▂▂", "▁▁", "below")
	sidebar(updated(uitest.Scene(uitest.Start(t, transfers()).To("245ms"))), 19).Shows("▸ tra…12", "12 finished", "p99")
}

func TestTablesFitAnyAreaInAnyGlyphs(t *testing.T) {
	crowd := updated(uitest.Scene(uitest.Start(t, transfers()).To("245ms")))
	for _, s := range []*scene.Scene{uitest.Playground(t), crowd} {
		for _, columns := range []int{0, 1, 3, 9, 20, 34, 57, 58, 300} {
			for rows := range 8 {
				frame := uitest.Blank(t, columns, rows*rows/2)
				frame.Glyphs = theme.ASCII
				new(tables.Tables).Draw(frame.Surface, s, frame.Bounds())
				frame.Lacks("?")
			}
		}
	}
}
