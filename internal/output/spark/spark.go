// Package spark draws sparklines of one row, for the UI's tables and for the text summary.
package spark

import (
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/sparkline"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
)

// A bar's height is in eighths of a character. The top eighth stays empty, to keep rows apart.
const (
	noBar      = 0
	lowestBar  = 1
	highestBar = 7
	fullBar    = 8
)

// Strip is the span of time that a table's sparklines cover, and how they are drawn.
type Strip struct {
	Frames   history.Frames
	From, To units.Time
	Width    int
	Glyphs   theme.Glyphs
}

// drawBars has ntcharts draw a bar of each height, and reads its cells. A column with no bar is a space.
// Its View would style every cell apart, and through the global renderer, which SSH clients do not share.
func drawBars(heights []float64) []rune {
	line := slices.Repeat([]rune{' '}, len(heights))
	// A cell of ntcharts takes over 500 bytes, so the empty columns at both ends are left out.
	first := slices.IndexFunc(heights, func(height float64) bool { return height != noBar })
	if first < 0 {
		return line
	}
	for heights[len(heights)-1] == noBar {
		heights = heights[:len(heights)-1]
	}
	heights = heights[first:]

	// The scale is fixed, because the automatic one never shrinks, and one infinite sample flattens it.
	chart := sparkline.New(len(heights), 1, sparkline.WithNoAutoMaxValue(), sparkline.WithMaxValue(fullBar))
	chart.PushAll(heights)
	chart.DrawColumnsOnly()
	for x := range heights {
		if bar := chart.Canvas.Cell(canvas.Point{X: x}).Rune; bar != 0 {
			line[first+x] = bar
		}
	}
	return line
}
