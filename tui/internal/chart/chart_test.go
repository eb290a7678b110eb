package chart_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

var bare = canvas.NewPalette(theme.All()[0], termenv.Ascii)

// drawing is a chart of one second that fills a canvas.
type drawing struct {
	*chart.Chart
	canvas *canvas.Canvas
}

func newDrawing(glyphs theme.Glyphs, width, height int) drawing {
	return newDrawingOf(glyphs, width, height, chart.Window{End: units.Second, Span: units.Second})
}

func newDrawingOf(glyphs theme.Glyphs, width, height int, window chart.Window) drawing {
	c := &canvas.Canvas{Glyphs: glyphs}
	c.Reset(width, height)
	ch := chart.New(c, c.Bounds(), window)
	ch.Plural = "VCs"
	return drawing{ch, c}
}

// repeat returns a value for each column, from a pattern.
func (d drawing) repeat(pattern ...float64) []float64 {
	values := make([]float64, d.Columns*min(1, len(pattern)))
	for i := range values {
		values[i] = pattern[i%len(pattern)]
	}
	return values
}

func (d drawing) add(label string, pattern ...float64) {
	d.Lines = append(d.Lines, chart.Line{Values: d.repeat(pattern...), Label: label})
}

// rows draws the chart, and returns the axis label, the plot and the lines' label of each row in the frame.
func (d drawing) rows() (ticks, plots, labels []string) {
	d.Draw(d.canvas)
	plot := d.Plot()
	for _, line := range linesOf(d.canvas)[plot.Y:plot.Bottom()] {
		row := []rune(line)
		ticks = append(ticks, strings.Trim(string(row[:plot.X]), " │|"))
		plots = append(plots, string(row[plot.X:plot.Right()]))
		labels = append(labels, strings.Trim(string(row[plot.Right():]), " │|"))
	}
	return ticks, plots, labels
}

func (d drawing) String() string { return strings.Join(linesOf(d.canvas), "\n") }

func linesOf(c *canvas.Canvas) []string { return strings.Split(ansi.Strip(c.Render(bare)), "\n") }

// inked returns the indexes of the rows that are not blank.
func inked(rows []string) []int {
	var indexes []int
	for i, row := range rows {
		if strings.TrimSpace(row) != "" {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func isEven(places []int) bool {
	for i := 2; i < len(places); i++ {
		if places[i]-places[i-1] != places[1]-places[0] {
			return false
		}
	}
	return len(places) >= 2
}

func TestOddSeriesDrawOnAScaleOfTheirFiniteValues(t *testing.T) {
	for _, tc := range []struct {
		name    string
		pattern []float64
		top     string
	}{
		{"huge", []float64{1e8}, "100M"},
		{"infinite", []float64{math.Inf(1), 50, math.Inf(-1)}, "50"},
		{"flat", []float64{10}, "10"},
		{"empty", nil, "1"},
		{"zero", []float64{0}, "1"},
		{"tiny", []float64{1e-30}, "0.01"},
		{"NaN", []float64{math.NaN()}, "1"},
		{"gaps", []float64{math.NaN(), 97, -5}, "100"},
	} {
		for _, glyphs := range glyphSets {
			d := newDrawing(glyphs, 60, 13)
			d.add("a", tc.pattern...)
			if ticks, _, _ := d.rows(); ticks[0] != tc.top {
				t.Errorf("%s: the scale does not end at %s:\n%s", tc.name, tc.top, d)
			}
			for size := range 24 * 4 {
				d := newDrawing(glyphs, size/4, size%4)
				d.add("a", tc.pattern...)
				d.Targets, d.Low, d.High, d.Log = d.Lines, d.repeat(0), d.repeat(tc.pattern...), size%3 == 0
				d.Draw(d.canvas) // It must not panic.
			}
		}
	}
}

func TestALineAtALabelsValueIsInThatLabelsRow(t *testing.T) {
	for height := 4; height <= 60; height++ {
		for i, highest := range []float64{0.7, 10, 58.3, 2600, 3.1e6} {
			start := func() drawing {
				d := newDrawing(glyphSets[(height+i)%3], 24, height)
				d.AtLeast, d.Log = highest, (height+i)%4 == 0
				return d
			}
			axis := start()
			ticks, _, _ := axis.rows()
			labelled := inked(ticks)
			if !isEven(labelled) || ticks[len(ticks)-1] != "0" {
				t.Fatalf("the labels are uneven:\n%s", axis)
			}
			d := start()
			d.AtMost = highest
			for _, row := range labelled {
				d.add("", valueOf(t, ticks[row]))
			}
			if _, plots, _ := d.rows(); !slices.Equal(inked(plots), labelled) {
				t.Fatalf("the lines are not at their labels:\n%s", d)
			}
		}
	}
}

var timeLabels = regexp.MustCompile(`[0-9.]+( [mu]?s)?`)

func TestTimesAreEvenlySpacedAndLieAtTheirColumns(t *testing.T) {
	for width := 40; width <= 300; width += 7 {
		for _, span := range []units.Time{5 * units.Microsecond, 700 * units.Millisecond, 20 * units.Second} {
			for _, end := range []units.Time{0, span / 3, span, span * 37 / 10, span * 1234} {
				d := newDrawingOf(theme.ASCII, width, 4, chart.Window{End: end, Span: span, Grows: true})
				d.Draw(d.canvas)
				if d.To < end || d.From > max(0, end-span+span/20) {
					t.Fatalf("a chart of %v to %v goes from %v to %v", span, end, d.From, d.To)
				}
				edge := linesOf(d.canvas)[3]
				var columns []int
				for _, at := range timeLabels.FindAllStringIndex(edge, -1) {
					x := (at[0] + at[1]) / 2
					columns = append(columns, x)
					labelled, err := units.ParseTime(strings.ReplaceAll(edge[at[0]:at[1]], " ", ""))
					if err != nil || max(labelled-d.TimeAt(x), d.TimeAt(x)-labelled) > 1 {
						t.Fatalf("column %d is at %v (%v):\n%s", x, d.TimeAt(x), err, d)
					}
				}
				if len(columns) == 0 || len(columns) > 1 && !isEven(columns) {
					t.Fatalf("the times are uneven:\n%s", d)
				}
			}
		}
	}
}

func TestAYoungRunFillsMuchOfTheWidth(t *testing.T) {
	for end := 150 * units.Millisecond; end < 2*units.Second; end += 10 * units.Millisecond {
		d := newDrawingOf(theme.Braille, 46, 4, chart.Window{End: end, Span: units.Second, Grows: true})
		if filled := float64(end-d.From) / float64(d.To-d.From); filled < 0.45 {
			t.Errorf("at %v the lines fill %.2f of the chart", end, filled)
		}
	}
}

func TestAColumnKeepsItsTimesAsTheChartScrolls(t *testing.T) {
	first := newDrawingOf(theme.Braille, 77, 4, chart.Window{End: 2 * units.Second, Span: units.Second})
	var edges []units.Time
	for column := range first.Columns {
		edges = append(edges, first.Edge(column))
	}
	for end := 2 * units.Second; end < 2500*units.Millisecond; end += 7 * units.Millisecond {
		d := newDrawingOf(theme.Braille, 77, 4, chart.Window{End: end, Span: units.Second})
		for column := range d.Columns {
			switch at, found := slices.BinarySearch(edges, d.Edge(column)); {
			case at == len(edges): // The column has just come into view.
				edges = append(edges, d.Edge(column))
			case !found:
				t.Fatalf("at %v a column begins at %v, where none did before", end, d.Edge(column))
			}
		}
	}
}

func TestTheCursorIsDrawnInTheColumnThatWasPointedAt(t *testing.T) {
	for x := 7; x < 48; x++ {
		d := newDrawingOf(theme.Braille, 60, 5, chart.Window{End: 3 * units.Second, Span: units.Second})
		d.Cursor = d.TimeAt(x)
		d.Draw(d.canvas)
		if row := []rune(linesOf(d.canvas)[2]); row[x] != '│' {
			t.Fatalf("the cursor is not in column %d: %s", x, string(row))
		}
	}
}

func TestManyMarksKeepOutOfThePlot(t *testing.T) {
	for marks, wantUprights := range map[int]bool{2: true, 20: false} {
		d := newDrawing(theme.Braille, 60, 6)
		for i := range marks {
			d.Marks = append(d.Marks, units.Time(i+2)*43*units.Millisecond)
		}
		d.Draw(d.canvas)
		if strings.Contains(d.String(), "┊") != wantUprights || !strings.Contains(d.String(), "▴") {
			t.Errorf("with %d marks:\n%s", marks, d)
		}
	}
}
