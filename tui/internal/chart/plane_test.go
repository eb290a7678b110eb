package chart_test

import (
	"math"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

var glyphSets = []theme.Glyphs{theme.Braille, theme.Block, theme.ASCII}

// newPlane has a unit to a cell, and a blank margin of one cell all round.
func newPlane(glyphs theme.Glyphs, w, h int) (*chart.Plane, *canvas.Canvas) {
	c := &canvas.Canvas{Glyphs: glyphs}
	c.Reset(w+2, h+2)
	x, y := chart.NewAxis(0, float64(w-1), w, 1), chart.NewAxis(0, float64(h-1), h, 1)
	return chart.NewPlane(c, c.Bounds().Inset(1, 1), x, y), c
}

func TestAPlaneDrawsInEachGlyphSet(t *testing.T) {
	for glyphs, want := range map[theme.Glyphs]string{
		theme.Braille: "⠤ ⠤ ⠤/  ⠄/⠤⠤⠤⠤⠤⠄",
		theme.Block:   "▄ ▄ ▄/  ▖/▄▄▄▄▄▖",
		theme.ASCII:   "- - -/  -/------",
	} {
		plane, c := newPlane(glyphs, 6, 3)
		plane.Dashed(chart.Point{X: -1e9, Y: 2}, chart.Point{X: 5, Y: 2}, canvas.Plain)
		plane.Dot(chart.Point{X: 2, Y: 1}, canvas.Plain)
		plane.Line(chart.Point{X: 5}, chart.Point{}, canvas.Plain)
		plane.Draw()
		var rows []string
		for _, row := range linesOf(c)[1:4] {
			rows = append(rows, strings.TrimRight(row[1:], " "))
		}
		if got := strings.Join(rows, "/"); got != want {
			t.Errorf("%s draws %q; want %q", glyphs, got, want)
		}
		if x, y, inside := plane.Cell(chart.Point{X: 2, Y: 1}); x != 3 || y != 2 || !inside {
			t.Errorf("%s puts the dot at %d, %d", glyphs, x, y)
		}
	}
}

func TestAPlaneKeepsAnyLineInsideItsArea(t *testing.T) {
	odd := []float64{-1e308, -3, 1, 1e12, 1e308, math.NaN(), math.Inf(1)}
	for _, glyphs := range glyphSets {
		for size := range 4 {
			plane, c := newPlane(glyphs, size, size)
			for i := range len(odd) * len(odd) * len(odd) {
				from := chart.Point{X: odd[i%len(odd)], Y: odd[i/len(odd)%len(odd)]}
				plane.Dot(from, canvas.Plain)
				plane.Line(from, chart.Point{X: odd[i/len(odd)/len(odd)], Y: 2}, canvas.Plain)
			}
			plane.Draw()
			c.Fill(c.Bounds().Inset(1, 1), ' ', canvas.Plain)
			if text := strings.Join(linesOf(c), ""); strings.TrimSpace(text) != "" {
				t.Errorf("%s at size %d draws outside: %q", glyphs, size, text)
			}
		}
	}
}

func TestALineThatMissesThePlaneLeavesNoTrace(t *testing.T) {
	plane, c := newPlane(theme.Braille, 6, 6)
	plane.Line(chart.Point{X: -5, Y: 3}, chart.Point{X: 3, Y: -5}, canvas.Plain)
	plane.Line(chart.Point{X: 0, Y: 9}, chart.Point{X: 5, Y: 9}, canvas.Plain)
	plane.Line(chart.Point{X: 1, Y: 1}, chart.Point{X: math.NaN(), Y: 2}, canvas.Plain)
	plane.Draw()
	if text := strings.Join(linesOf(c), ""); strings.TrimSpace(text) != "" {
		t.Errorf("it draws %q", text)
	}
}
