package tui

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/internal/host"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
)

// screens are the keys that open each view and overlay, from the overview.
var screens = []struct {
	name string
	keys []string
}{
	{"overview", nil},
	{"topology", []string{"2"}},
	{"inspector-vc", []string{"3"}},
	{"inspector-port", []string{"tab", "3", "enter", "enter"}},
	{"compare", []string{"4"}},
	{"cursor", []string{"left", "left", "L"}},
	{"help", []string{"?"}},
	{"algorithms", []string{"A"}},
	{"presets", []string{"p"}},
	{"form", []string{"N"}},
	{"prompt", []string{":vc "}},
	{"filter", []string{"/1"}},
}

// visit calls look on the first so many screens.
func (d *driver) visit(count int, look func(name string)) {
	for _, screen := range screens[:count] {
		d.press(screen.keys...)
		look(screen.name)
		d.press("esc", "esc", "esc", "esc")
		d.onPorts, d.logQueues = false, false
	}
}

func TestGoldenFrames(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the frames are from amd64; other processors round differently")
	}
	const views = 5
	for name, tc := range map[string]struct {
		scenario string
		screens  int
	}{"playground": {"playground", len(screens)}, "gfc2": {"gfc2", views}, "ma-500": {"ma-500", views}, "ring": {ring, 2}} {
		for _, size := range []host.Size{smallScreen, largeScreen} {
			file := fmt.Sprintf("%s-%dx%d", name, size.Columns, size.Rows)
			t.Run(file, func(t *testing.T) {
				t.Parallel()
				var frames strings.Builder
				d := drive(t, tc.scenario, size).runTo("600ms").press("b").runTo("900ms")
				d.visit(tc.screens, func(name string) { fmt.Fprintf(&frames, "== %s\n%s", name, d.text()) })
				Golden(t, "../testdata/frames/"+file+".txt", frames.String())
			})
		}
	}
}

func (d *driver) checkFits(what string) {
	d.t.Helper()
	lines := strings.Split(d.View(), "\n")
	if len(lines) > max(1, d.size.Rows) {
		d.t.Fatalf("%s at %v has %d rows", what, d.size, len(lines))
	}
	for _, line := range lines {
		if width := ansi.StringWidth(line); width > d.size.Columns {
			d.t.Fatalf("%s at %v has a line of %d columns: %s", what, d.size, width, line)
		}
	}
}

func TestEveryScreenFitsEveryWindow(t *testing.T) {
	for _, scenario := range []string{"playground", "gfc2", ring} {
		t.Run(scenario[:4], func(t *testing.T) {
			t.Parallel()
			d := drive(t, scenario, smallScreen).runTo("100ms")
			before := d.text()
			d.visit(len(screens), func(name string) {
				for _, columns := range []int{0, 1, 2, 9, 49, 50, 51, 57, 69, 70, 80, 99, 129, 130, 140, 300} {
					for _, rows := range []int{0, 1, 2, 13, 14, 15, 16, 19, 22, 24, 30, 44, 100} {
						d.Update(tea.WindowSizeMsg{Width: columns, Height: rows})
						d.checkFits(name)
					}
				}
			})
			d.Update(tea.WindowSizeMsg{Width: 40, Height: 10})
			d.sees("too small")
			d.Update(tea.WindowSizeMsg{Width: smallScreen.Columns, Height: smallScreen.Rows})
			charts := func(frame string) string { return strings.Join(strings.Split(frame, "\n")[:9], "\n") }
			if after := d.text(); charts(after) != charts(before) {
				t.Errorf("the history did not survive resizing:\n%s\n%s", before, after)
			}
		})
	}
}

func TestEveryPresetDrawsFromItsFirstInstant(t *testing.T) {
	for _, name := range presets.Names() {
		d := drive(t, name, smallScreen)
		for _, at := range []string{"0s", "20ms"} {
			d.runTo(at).visit(len(screens), func(screen string) {
				d.checkFits(name + " " + screen)
				d.misses("NaN").misses("Inf ").misses("%!")
			})
		}
	}
}

func TestGlyphSetsKeepToTheirCharacters(t *testing.T) {
	for glyphs, forbidden := range map[theme.Glyphs]func(rune) bool{
		theme.ASCII: func(r rune) bool { return r > unicode.MaxASCII },
		theme.Block: func(r rune) bool { return unicode.Is(unicode.Braille, r) },
	} {
		for _, scenario := range []string{"playground", "ma-500", ring} {
			d := drive(t, scenario, largeScreen, func(o *Options) { o.Glyphs = glyphs }).runTo("700ms")
			d.visit(len(screens), func(name string) {
				if text := d.text(); strings.ContainsFunc(text, forbidden) {
					t.Errorf("%s in %s:\n%s", name, glyphs, text)
				}
			})
		}
	}
}

func TestWideNamesKeepColumnsAligned(t *testing.T) {
	for _, glyphs := range []theme.Glyphs{theme.Braille, theme.ASCII} {
		d := drive(t, ring, smallScreen, func(o *Options) { o.Glyphs = glyphs }).runTo("100ms")
		d.visit(5, func(name string) {
			for line := range strings.Lines(d.text()) {
				if strings.ContainsAny(string([]rune(line)[0]), "│|") && ansi.StringWidth(line) != smallScreen.Columns {
					t.Errorf("%s: a framed line is %d wide: %s", name, ansi.StringWidth(line), line)
				}
			}
		})
	}
}

func TestWithoutColourNothingIsLost(t *testing.T) {
	coloured := drive(t, "playground", largeScreen).runTo("500ms")
	bare := drive(t, "playground", largeScreen, func(o *Options) { o.Depth = termenv.Ascii }).runTo("500ms")
	if !strings.Contains(coloured.View(), "38;2;") || strings.Contains(bare.View(), "38;") {
		t.Error("each screen should have its own terminal's colours, and no others")
	}
	if coloured.text() != bare.text() {
		t.Errorf("the text differs:\n%s\n%s", coloured.text(), bare.text())
	}
	// The selection and verdicts have signs.
	bare.sees("▸ long", "✓ SW2:SW3")
	if strings.Count(bare.text(), " east") < 2 {
		t.Errorf("the chart does not name its lines:\n%s", bare.text())
	}
}

func TestAQueueSpikeShorterThanAColumnShows(t *testing.T) {
	spike := "algorithm = 'none'\n" + Link("A", "B", "rate=100Mbps delay=5ms") +
		VC("spike", "A,B", "access_rate=10Gbps icr=10Gbps size=1000 start=300ms")
	d := drive(t, spike, largeScreen, func(o *Options) { o.Speed = 1 }).runTo("900ms")
	if d.now.Ports[0].Peak < 900 {
		t.Fatalf("no spike: %d cells", d.now.Ports[0].Peak)
	}
	d.View()
	if got, want := d.queueChart(d.canvas.Bounds(), d.session.Main, &d.now).Highest(), float64(d.now.Ports[0].Peak); got != want {
		t.Errorf("the chart reaches %v cells; the queue reached %v", got, want)
	}
}

func BenchmarkFrame(b *testing.B) {
	for scenario, at := range map[string]string{"playground": "2s", "ma-500": "10.5s"} {
		d := drive(b, scenario, smallScreen).runTo(at)
		d.visit(5, func(name string) {
			for _, size := range []tea.WindowSizeMsg{{Width: 120, Height: 40}, {Width: 200, Height: 60}} {
				b.Run(fmt.Sprintf("%s/%s/%dx%d", scenario, name, size.Width, size.Height), func(b *testing.B) {
					d.Update(size)
					for b.Loop() {
						d.refresh()
						d.View()
					}
				})
			}
		})
	}
}
