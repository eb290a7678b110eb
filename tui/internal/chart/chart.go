// Package chart draws series over time in a frame:
//
//	╭ Rate, Mbps ───────────▾──────────╮
//	│ 60 ⡠⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⢄⣀⣀⣀⣀  east +1 │
//	│  0 ⠁                             │
//	╰────0──────────0.5 s──────────1 s─╯
package chart

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	// maxLines is how many solid lines a chart tells apart, with a bit for each in a dotCell.
	maxLines  = 32
	axisWidth = 6
	// narrowestLabel is the least room that is worth keeping for the lines' names.
	narrowestLabel = 3
	noCursor       = -1
)

// Line is one series.
type Line struct {
	// Values has one for each column of dots, and NaN where there is none.
	Values []float64
	Style  canvas.Style
	Label  string
	// Dotted lines, such as targets, lie behind the others.
	Dotted bool
	// Filled lines are shaded down to the axis.
	Filled bool
}

// Chart is a frame and what it shows. Make it with New, which says how many columns the lines need.
type Chart struct {
	Title, Note canvas.Line
	From, To    units.Time
	Columns     int
	// Lines must have the solid ones first.
	Lines []Line
	// Low and High bound a band behind the lines.
	Low, High []float64
	// AtLeast is a value that the scale must reach. It need not pass AtMost, unless that is zero.
	AtLeast, AtMost float64
	Log             bool
	// Marks are the times of events.
	Marks []units.Time
	// Cursor is negative if there is none.
	Cursor units.Time

	area, plot canvas.Rect
}

// New lays out a chart of a span of time that ends at or just after end.
func New(c *canvas.Canvas, area canvas.Rect, end, span units.Time, labelWidth int) *Chart {
	inner := area.Inset(1, 1)
	labelWidth = min(labelWidth, inner.W/5)
	if labelWidth < narrowestLabel {
		labelWidth = 0
	}
	_, plot := inner.SplitLeft(axisWidth)
	plot, _ = plot.SplitRight(labelWidth + 1)
	across, _ := c.Glyphs.Resolution()
	ch := &Chart{area: area, plot: plot, Columns: plot.W * across, Cursor: noCursor, To: span}
	if end > span {
		// Time moves by whole columns, so that a line keeps its shape as it scrolls.
		columns := units.Time(max(1, ch.Columns))
		perColumn := max(1, span/columns)
		ch.To = roundUpTo(end, perColumn)
		ch.From = ch.To - perColumn*columns
	}
	return ch
}

// Plot is the area of the lines.
func (ch *Chart) Plot() canvas.Rect { return ch.plot }

// TimeAt returns the time in the middle of a screen column.
func (ch *Chart) TimeAt(x int) units.Time {
	fraction := (float64(x-ch.plot.X) + 0.5) / float64(max(1, ch.plot.W))
	return ch.From + (ch.To - ch.From).Scale(fraction)
}

func (ch *Chart) columnOf(t units.Time) int {
	fraction := float64(t-ch.From) / float64(ch.To-ch.From)
	return ch.plot.X + min(int(fraction*float64(ch.plot.W)), ch.plot.W-1)
}

func (ch *Chart) shows(t units.Time) bool { return t >= ch.From && t <= ch.To }

// Highest returns the value that the scale must reach: the highest finite one, within AtLeast and AtMost.
func (ch *Chart) Highest() float64 {
	highest := highestFinite(ch.AtLeast, ch.High)
	for _, line := range ch.Lines {
		highest = highestFinite(highest, line.Values)
	}
	if ch.AtMost > 0 {
		return max(ch.AtLeast, min(highest, ch.AtMost))
	}
	return highest
}

func highestFinite(highest float64, values []float64) float64 {
	for _, value := range values {
		if value > highest && !math.IsInf(value, 0) {
			highest = value
		}
	}
	return highest
}

// Draw draws the chart.
func (ch *Chart) Draw(c *canvas.Canvas) {
	c.Box(ch.area, canvas.Border, ch.Title...)
	c.TopNote(ch.area, ch.Title, ch.Note...)
	if ch.plot.W < 1 || ch.plot.H < 1 || ch.To <= ch.From {
		return
	}
	d := newOldDots(c, ch.plot, newScale(ch.Highest(), ch.plot.H, ch.Log))
	ch.drawValueAxis(c, d)
	for _, mark := range ch.Marks {
		if ch.shows(mark) {
			ch.drawUpright(c, mark, '┊', canvas.Border)
			c.Set(ch.columnOf(mark), ch.area.Bottom()-1, '▴', canvas.Warn)
		}
	}
	ch.drawTimeAxis(c)
	d.plotBand(ch.Low, ch.High)
	for i, line := range ch.Lines {
		if line.Dotted {
			d.plotDotted(line)
		} else {
			d.plotSolid(i, line)
		}
	}
	d.draw(c, ch.Lines)
	ch.drawLabels(c, d)
	if ch.Cursor >= 0 && ch.shows(ch.Cursor) {
		ch.drawUpright(c, ch.Cursor, '│', canvas.Highlight)
	}
}

// drawUpright draws a line across the plot at a time.
func (ch *Chart) drawUpright(c *canvas.Canvas, t units.Time, stroke rune, style canvas.Style) {
	c.Fill(canvas.Rect{X: ch.columnOf(t), Y: ch.plot.Y, W: 1, H: ch.plot.H}, stroke, style)
}
