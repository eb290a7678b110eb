package chart_test

import (
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

// draw returns the lines of a chart whose values repeat a pattern.
func draw(c *canvas.Canvas, width int, log bool, pattern []float64) []string {
	c.Reset(width, 12)
	ch := chart.New(c, c.Bounds(), units.Second, units.Second, 6)
	values := make([]float64, ch.Columns*min(1, len(pattern)))
	for i := range values {
		values[i] = pattern[i%len(pattern)]
	}
	ch.Lines = []chart.Line{{Values: values, Label: "a", Filled: true}}
	ch.Log = log
	ch.Draw(c)
	return linesOf(c)
}

func linesOf(c *canvas.Canvas) []string {
	text := ansi.Strip(c.Render(canvas.NewPalette(theme.Theme{}, termenv.Ascii)))
	return strings.Split(text, "\n")
}

func TestOddSeriesDrawOnARoundScale(t *testing.T) {
	c := &canvas.Canvas{Glyphs: theme.Braille} // All cases share it, so a scale that stuck would show.
	for _, tc := range []struct {
		name    string
		pattern []float64
		top     string
	}{
		{"huge", []float64{1e8}, "100M"},
		{"infinite", []float64{math.Inf(1), 40, math.Inf(-1)}, "40"},
		{"flat", []float64{10}, "10"},
		{"empty", nil, "1"},
		{"zero", []float64{0}, "1"},
		{"NaN", []float64{math.NaN()}, "1"},
		{"gaps", []float64{math.NaN(), 97, -5}, "100"},
	} {
		firstRow := draw(c, 60, false, tc.pattern)[1]
		if top := strings.Fields(firstRow)[1]; top != tc.top {
			t.Errorf("%s: the scale ends at %s; want %s", tc.name, top, tc.top)
		}
		for width := range 12 {
			topEdge := draw(c, width, width%2 == 0, tc.pattern)[0]
			if ansi.StringWidth(topEdge) > width {
				t.Errorf("%s is too wide for %d columns", tc.name, width)
			}
		}
	}
}

func TestALogScaleEndsAtTheNextPowerOfTen(t *testing.T) {
	c := &canvas.Canvas{Glyphs: theme.Braille}
	for highest, want := range map[float64]string{3: "10", 100: "100", 101: "1000"} {
		firstRow := draw(c, 60, true, []float64{highest})[1]
		if top := strings.Fields(firstRow)[1]; top != want {
			t.Errorf("for %v the scale ends at %s; want %s", highest, top, want)
		}
	}
}

func TestTheCursorIsDrawnInTheColumnThatWasPointedAt(t *testing.T) {
	c := &canvas.Canvas{Glyphs: theme.Braille}
	for x := 7; x < 50; x++ {
		c.Reset(60, 5)
		ch := chart.New(c, c.Bounds(), 3*units.Second, units.Second, 6)
		ch.Cursor = ch.TimeAt(x)
		ch.Draw(c)
		if row := []rune(linesOf(c)[2]); row[x] != '│' {
			t.Fatalf("the cursor is not in column %d: %s", x, string(row))
		}
	}
}
