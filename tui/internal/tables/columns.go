package tables

import (
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// These are widths, in columns of the screen.
const (
	gap           = 2
	numberWidth   = 9
	shortestName  = 4
	longestName   = 18
	lineRateWidth = 8
	leastRemark   = 14
	// markWidth is the sign before a bottleneck's name, and a margin after it.
	markWidth = 3
	// roomForPaths is the narrowest table that has a column of paths.
	roomForPaths = 70
)

// columns are shared by both tables, so that their sparklines line up in time.
type columns struct {
	name, path, spark canvas.Rect
	// A VC has its rate and target in these two, and a port its queue and peak.
	value, reference canvas.Rect
	remark           canvas.Rect
	// The sparklines cover this span of time.
	from, to units.Time
}

func layOut(s *scene.Scene, inner canvas.Rect, vcs []*netmodel.VCState, ports []netmodel.PortID) columns {
	nameWidth := shortestName
	pathWidth := lineRateWidth
	remarkWidth := leastRemark
	for _, vc := range vcs {
		nameWidth = max(nameWidth, canvas.Width(vc.Name))
		pathWidth = max(pathWidth, canvas.Width(label.Path(s, vc)))
	}
	for _, id := range ports {
		width := canvas.Width(s.Now.Ports[id].Name)
		nameWidth = max(nameWidth, width)
		remarkWidth = max(remarkWidth, min(width, longestName)+markWidth)
	}
	nameWidth = min(nameWidth, longestName, inner.W/5) + gap
	pathWidth = min(pathWidth, longestName, inner.W/6) + gap
	if inner.W < roomForPaths {
		pathWidth = 0
	}

	var c columns
	_, rest := inner.SplitLeft(widget.PointerWidth)
	c.name, rest = rest.SplitLeft(nameWidth)
	c.path, rest = rest.SplitLeft(pathWidth)
	c.spark, rest = rest.SplitRight(2*numberWidth + gap + remarkWidth + 1)
	c.value, rest = rest.SplitLeft(numberWidth)
	c.reference, rest = rest.SplitLeft(numberWidth)
	_, c.remark = rest.SplitLeft(gap)

	// Time moves by whole columns, so that a sparkline keeps its shape as it scrolls.
	perColumn := max(1, s.Timeline.Span/units.Time(max(1, c.spark.W)))
	roundedEnd := (s.ChartEnd() + perColumn - 1) / perColumn * perColumn
	c.to = max(s.Timeline.Span, roundedEnd)
	c.from = max(0, c.to-perColumn*units.Time(c.spark.W))
	return c
}

// headings are the names of one table's columns.
type headings struct{ name, path, spark, value, reference, remark string }

// drawHeadings writes those names that fit into the line above a table.
func (c *columns) drawHeadings(surface *ui.Surface, table canvas.Rect, names headings) {
	y := table.Y - 1
	atLeft := func(column canvas.Rect, name string, style canvas.Style) {
		padded := " " + name + " "
		if canvas.Width(padded) <= column.W+1 {
			surface.Text(column.X-1, y, column.W+1, padded, style)
		}
	}
	atRight := func(column canvas.Rect, name string) {
		surface.Note(column.Right()+1, y, column.W+1, canvas.Muted.Span(name))
	}
	atLeft(c.name, names.name, canvas.Bold)
	atLeft(c.path, names.path, canvas.Muted)
	atLeft(c.spark, names.spark, canvas.Muted)
	atLeft(c.remark, names.remark, canvas.Muted)
	atRight(c.value, names.value)
	atRight(c.reference, names.reference)
}

// drawNumber writes a number at the right of a column.
func drawNumber(surface *ui.Surface, column canvas.Rect, y int, text string, style canvas.Style) {
	surface.TextRight(column.Right(), y, column.W-1, text, style)
}

// sparkline is one row's history.
type sparkline struct {
	frames history.Frames
	value  func(*history.Frame) float64
	// leastTop is the lowest value that a full bar may stand for.
	leastTop float64
	style    canvas.Style
}

func (c *columns) drawSparkline(surface *ui.Surface, y int, line sparkline) {
	values := make([]float64, c.spark.W)
	line.frames.Columns(values, c.from, c.to, line.value)
	top := line.leastTop
	for _, value := range values {
		if value > top { // This skips NaN, which max would return.
			top = value
		}
	}
	for i, value := range values {
		surface.Set(c.spark.X+i, y, surface.Glyphs.Bar(value/top), line.style)
	}
}
