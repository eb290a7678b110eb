package canvas_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

var bare = canvas.NewPalette(theme.Theme{}, termenv.Ascii)

func blank(columns, rows int) *canvas.Canvas {
	c := &canvas.Canvas{Glyphs: theme.Braille}
	c.Reset(columns, rows)
	return c
}

func textOf(c *canvas.Canvas) string { return ansi.Strip(c.Render(bare)) }

func TestTextKeepsToItsColumns(t *testing.T) {
	for _, tc := range []struct {
		text    string
		columns int
		want    string
	}{
		{"abc", 6, "abc   "},
		{"abcdef", 4, "abc…  "},
		{"東京都", 5, "東京… "},
		{"e\u0301x", 2, "e\u0301x    "},
		{"abcdefgh", 20, "abcdef"},
		{"abc", 0, "      "},
	} {
		c := blank(6, 1)
		c.Text(0, 0, tc.columns, tc.text, canvas.Plain)
		if got := textOf(c); got != tc.want {
			t.Errorf("%q in %d columns is %q; want %q", tc.text, tc.columns, got, tc.want)
		}
	}
}

func TestDrawingOverHalfAWideCharacterErasesTheOtherHalf(t *testing.T) {
	c := blank(4, 1)
	c.Text(0, 0, 4, "東京", canvas.Plain)
	c.Set(1, 0, 'a', canvas.Plain)
	c.Set(2, 0, 'b', canvas.Plain)
	if got := textOf(c); got != " ab " {
		t.Errorf("the row is %q", got)
	}
}

func TestNothingIsDrawnOutsideTheClip(t *testing.T) {
	c := blank(4, 2)
	c.Clip = canvas.Rect{X: 1, Y: 1, W: 2, H: 1}
	c.Fill(c.Bounds().Inset(-3, -3), '#', canvas.Plain)
	if got := textOf(c); got != "    \n ## " {
		t.Errorf("the frame is %q", got)
	}
}

func TestUpdateWritesOnlyWhatChanged(t *testing.T) {
	c := blank(20, 2)
	var shown canvas.Canvas
	c.Text(0, 1, 20, "the rate is 10 Mbps", canvas.Plain)
	if first := c.Update(&shown, bare); !strings.Contains(first, "the rate is") {
		t.Errorf("the first frame is %q", first)
	}
	c.Set(12, 1, '2', canvas.Bold)
	if got, want := c.Update(&shown, bare), "\x1b[2;13H\x1b[0;1m2"; got != want {
		t.Errorf("the change is %q; want %q", got, want)
	}
	if got := c.Update(&shown, bare); got != "" {
		t.Errorf("no change is %q", got)
	}
}

func TestPortsHaveTheirOwnColoursOrElseShareTheSeries(t *testing.T) {
	series := []theme.Colour{"1", "2"}
	for want, th := range map[string]theme.Theme{
		"\x1b[0;31mv\x1b[0;33mp": {Series: series, Ports: []theme.Colour{"3"}},
		"\x1b[0;31mv\x1b[0;32mp": {Series: series},
		"\x1b[0;31mv\x1b[0;34mp": {Series: slices.Repeat(series, 200), Ports: []theme.Colour{"4"}},
		"\x1b[0mvp":              {},
	} {
		palette := canvas.NewPalette(th, termenv.ANSI)
		c := blank(2, 1)
		c.Set(0, 0, 'v', palette.Series(0))
		c.Set(1, 0, 'p', palette.Port(0))
		if got := c.Render(palette); !strings.HasPrefix(got, want) {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}
