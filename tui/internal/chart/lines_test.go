package chart_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

func TestLinesAtOneValueMakeOneSteadyLineWithAllTheirNames(t *testing.T) {
	palette := canvas.NewPalette(theme.Theme{Series: []theme.Colour{"1", "2"}}, termenv.ANSI)
	// The first colour runs unbroken to the first name, and the second name has the second colour.
	steady := regexp.MustCompile("\x1b\\[0;31m[^\x1b ]{43} east \x1b\\[0;32mfar")
	for _, glyphs := range glyphSets {
		// Some of these values lie on the boundary between two rows, whatever the scale.
		for value := 20.0; value < 40; value += 0.1 {
			d := newDrawing(glyphs, 60, 12)
			d.AtLeast = 100
			d.Targets = []chart.Line{{Values: d.repeat(value)}}
			d.Lines = []chart.Line{
				{Values: d.repeat(value+0.2, value-0.2, value), Label: "east", Style: palette.Series(0)},
				{Values: d.repeat(value-0.2, value+0.2), Label: "far", Style: palette.Series(1)},
			}
			_, plots, _ := d.rows()
			rows := inked(plots)
			line := slices.Compact([]rune(plots[rows[0]]))
			if len(rows) != 1 || len(line) != 1 || !steady.MatchString(d.canvas.Render(palette)) {
				t.Fatalf("at %v:\n%q\n%s", value, d.canvas.Render(palette), d)
			}
		}
	}
}

func TestALabelNamesItsLinesOrCountsThem(t *testing.T) {
	for _, tc := range []struct {
		width, lines int
		want         string
	}{
		{60, 3, "v0 v1 v2"},
		{60, 5, "┬v0 v1 v2/╰v3 v4"},
		{60, 20, "20 VCs"},
		{100, 20, "v0 & 19 more"},
	} {
		d := newDrawing(theme.Braille, tc.width, 12)
		for i := range tc.lines {
			d.add(fmt.Sprint("v", i), 10)
		}
		_, _, labels := d.rows()
		if got := strings.Trim(strings.Join(labels, "/"), "/"); got != tc.want {
			t.Errorf("the label is %q; want %q", got, tc.want)
		}
	}
}

func TestEveryLineIsNamedOrCountedBesideItsEnd(t *testing.T) {
	counts := regexp.MustCompile(`(\d+) VCs`)
	for height := 3; height < 30; height++ {
		for lines := 1; lines <= 24; lines++ {
			d := newDrawing(glyphSets[lines%3], 50, height)
			for i := range lines {
				d.add("東"+string(rune('a'+i)), float64(i*i*height%17))
			}
			d.Draw(d.canvas)
			named := strings.Count(d.String(), d.canvas.Glyphs.Text("東"))
			for _, count := range counts.FindAllStringSubmatch(d.String(), -1) {
				named += int(valueOf(t, count[1]))
			}
			if named != lines {
				t.Fatalf("%d of %d lines are labelled:\n%s", named, lines, d)
			}
		}
	}
}

func TestLinesThatAreApartInOneRowGetALabelEach(t *testing.T) {
	d := newDrawing(theme.Braille, 60, 13)
	d.AtLeast = 100
	d.add("low", 47.5)
	d.add("high", 55)
	_, plots, labels := d.rows()
	if row := inked(plots); len(row) != 1 || labels[row[0]] != "high" || labels[row[0]+1] != "low" {
		t.Errorf("the labels are wrong:\n%s", d)
	}
}

func TestATargetIsDashedAndALineIsNotWithoutColour(t *testing.T) {
	dashed := regexp.MustCompile(`^([‾─_-] )+[‾─_-]?$`)
	for _, glyphs := range glyphSets {
		for value := 50.0; value < 70; value++ {
			d := newDrawing(glyphs, 60, 12)
			d.AtLeast = 100
			d.Targets = []chart.Line{{Values: d.repeat(value)}}
			d.add("a", value/2)
			_, plots, _ := d.rows()
			rows := inked(plots)
			if len(rows) != 2 || !dashed.MatchString(plots[rows[0]]) || strings.Contains(plots[rows[1]], " ") {
				t.Fatalf("at %v:\n%s", value, d)
			}
		}
	}
}

func TestALineHidesNothingThatIsBelowIt(t *testing.T) {
	for _, glyphs := range glyphSets {
		for height := 6; height < 30; height++ {
			alone, under := newDrawing(glyphs, 40, height), newDrawing(glyphs, 40, height)
			under.add("", 100)
			for _, d := range []drawing{alone, under} {
				d.AtLeast = 100
				d.add("", 0, 0, 0, 0, 30, 30, 30, 30)
			}
			_, want, _ := alone.rows()
			_, got, _ := under.rows()
			top := inked(got)[0]
			if !slices.Equal(got[top+1:], want[top+1:]) || strings.TrimSpace(got[len(got)-1]) == "" {
				t.Fatalf("alone:\n%s\nunder another:\n%s", alone, under)
			}
		}
	}
}

func TestASpikeOfOneColumnIsJoinedFromTopToBottom(t *testing.T) {
	for _, glyphs := range glyphSets {
		for at := range 20 {
			d := newDrawing(glyphs, 40, 13)
			d.add("", 0)
			d.Lines[0].Values[at] = 100
			if _, plots, _ := d.rows(); len(inked(plots)) != len(plots) {
				t.Fatalf("the spike is broken:\n%s", d)
			}
		}
	}
}

func TestEachGlyphSetKeepsToItsCharacters(t *testing.T) {
	for glyphs, foreign := range map[theme.Glyphs]string{
		theme.Block: `[\x{2800}-\x{28FF}]`,
		theme.ASCII: `[^\n -~]|\?`,
	} {
		d := newDrawing(glyphs, 80, 12)
		for i := range 5 {
			d.add("name", 1, 9, math.NaN(), 4, 4, 4, 2)
			d.add("line", float64(i/4))
		}
		d.Targets, d.Low, d.High = d.Lines, d.repeat(2), d.repeat(7)
		d.Legend = []string{chart.LineSample(glyphs), chart.TargetSample, chart.BandSample}
		d.Draw(d.canvas)
		if regexp.MustCompile(foreign).MatchString(d.String()) {
			t.Errorf("in %s:\n%s", glyphs, d)
		}
	}
}

func TestABandShowsOnlyWhereItIsWiderThanTheLineInIt(t *testing.T) {
	for value := 20.0; value < 40; value += 0.5 {
		for spread, wantBand := range map[float64]bool{1: false, 15: true} {
			d := newDrawing(theme.Braille, 40, 12)
			d.AtLeast = 100
			d.Low, d.High = d.repeat(value-spread), d.repeat(value+spread)
			d.add("a", value)
			d.Draw(d.canvas)
			if strings.Contains(d.String(), chart.BandSample) != wantBand {
				t.Fatalf("for %v ± %v:\n%s", value, spread, d)
			}
		}
	}
}

func TestALineAboveTheScaleLeavesThePlotRatherThanRunAlongItsTop(t *testing.T) {
	for _, glyphs := range glyphSets {
		d := newDrawing(glyphs, 60, 13)
		d.AtMost = 10
		d.add("a", 500)
		copy(d.Lines[0].Values[d.Columns/2:], d.repeat(2))
		d.Low, d.High = d.Lines[0].Values, d.Lines[0].Values
		_, plots, _ := d.rows()
		if ink := []rune(strings.TrimSpace(plots[0])); len(ink) == 0 || len(ink) > 2 {
			t.Errorf("the top row is wrong:\n%s", d)
		}
	}
}
