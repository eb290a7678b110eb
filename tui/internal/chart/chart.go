// Package chart draws series over time in a frame:
//
//	╭ Rate, Mbps ───────────▾──────────╮
//	│ 60 ⡠⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⠤⢄⣀⣀⣀⣀  east +1 │
//	│  0 ⠁                             │
//	╰────0──────────0.5 s──────────1 s─╯
package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// MaxLines is how many lines a chart tells apart. Solid lines must come first.
const MaxLines = 32

const axisWidth = 6

// Line is one series, with a value for each column of dots; NaN where it has none.
type Line struct {
	Values []float64
	Style  canvas.Style
	Label  string
	// Dotted lines, such as targets, lie behind the others.
	Dotted bool
	Filled bool
}

// Chart is a frame and what it shows. Make it with New, which says how many columns the lines need.
type Chart struct {
	Title     []canvas.Span
	Note      []canvas.Span
	From, To  units.Time
	Columns   int
	Lines     []Line
	Low, High []float64 // a band behind the lines
	// AtLeast is a value that the scale must reach. It need not pass AtMost, unless that is zero.
	AtLeast, AtMost float64
	Log             bool
	Marks           []units.Time
	Cursor          units.Time // negative for none

	area, plot canvas.Rect
}

// New lays out a chart of a span of time that ends at or just after end.
func New(c *canvas.Canvas, area canvas.Rect, end, span units.Time, labelWidth int) *Chart {
	inner := area.Inset(1, 1)
	if labelWidth = min(labelWidth, inner.W/5); labelWidth < 3 {
		labelWidth = 0
	}
	_, plot := inner.SplitLeft(axisWidth)
	plot, _ = plot.SplitLeft(plot.W - labelWidth - 1)
	across, _ := c.Glyphs.Resolution()
	ch := &Chart{area: area, plot: plot, Columns: plot.W * across, Cursor: -1, To: span}
	// Whole columns at a time, so that a line keeps its shape as it scrolls.
	if column := max(1, span/units.Time(max(1, ch.Columns))); end > span {
		ch.To = (end + column - 1) / column * column
		ch.From = ch.To - column*units.Time(max(1, ch.Columns))
	}
	return ch
}

// Plot is the area of the lines.
func (ch *Chart) Plot() canvas.Rect { return ch.plot }

// TimeAt returns the time in the middle of a screen column.
func (ch *Chart) TimeAt(x int) units.Time {
	return ch.From + (ch.To - ch.From).Scale((float64(x-ch.plot.X)+0.5)/float64(max(1, ch.plot.W)))
}

func (ch *Chart) columnOf(t units.Time) int {
	return ch.plot.X + min(int(float64(t-ch.From)/float64(ch.To-ch.From)*float64(ch.plot.W)), ch.plot.W-1)
}

// Highest returns the highest finite value shown.
func (ch *Chart) Highest() float64 {
	highest := ch.AtLeast
	for _, line := range append(slices.Clip(ch.Lines), Line{Values: ch.High}) {
		for _, v := range line.Values {
			if v > highest && !math.IsInf(v, 0) {
				highest = v
			}
		}
	}
	if ch.AtMost > 0 {
		return max(ch.AtLeast, min(highest, ch.AtMost))
	}
	return highest
}

// Draw draws the chart.
func (ch *Chart) Draw(c *canvas.Canvas) {
	c.Box(ch.area, canvas.Border, ch.Title...)
	c.Note(ch.area.Right()-1, ch.area.Y, ch.area.W-canvas.SpansWidth(ch.Title...)-6, ch.Note...)
	if ch.plot.W < 1 || ch.plot.H < 1 || ch.To <= ch.From {
		return
	}
	d := newDots(c, ch.plot, newScale(ch.Highest(), ch.plot.H, ch.Log))
	ch.drawValueAxis(c, d)
	ch.drawTimeAxis(c)
	d.band(ch.Low, ch.High)
	for i, line := range ch.Lines {
		d.line(i, line)
	}
	d.flush(c, ch.Lines)
	ch.drawLabels(c, d)
	if ch.Cursor >= ch.From && ch.Cursor <= ch.To {
		c.Fill(canvas.Rect{X: ch.columnOf(ch.Cursor), Y: ch.plot.Y, W: 1, H: ch.plot.H}, '│', canvas.Accent|canvas.Bold)
	}
}

func (ch *Chart) drawValueAxis(c *canvas.Canvas, d *dots) {
	last := math.MaxInt
	for _, tick := range d.scale.ticks() {
		if y := ch.plot.Y + d.row(tick)/d.down; y < last {
			c.TextRight(ch.plot.X-1, y, axisWidth-1, compact(tick), canvas.Muted)
			last = y
		}
	}
}

func (ch *Chart) drawTimeAxis(c *canvas.Canvas) {
	const labelSpace = 11
	for _, mark := range ch.Marks {
		if mark >= ch.From && mark <= ch.To {
			c.Fill(canvas.Rect{X: ch.columnOf(mark), Y: ch.plot.Y, W: 1, H: ch.plot.H}, '┊', canvas.Border)
			c.Set(ch.columnOf(mark), ch.area.Bottom()-1, '▴', canvas.Warn)
		}
	}
	step := max(1, units.Time(units.RoundUp(float64(ch.To-ch.From)/max(1, float64(ch.plot.W)/labelSpace))))
	free := ch.area.X + 1
	for t := (max(ch.From, 0) + step - 1) / step * step; t <= ch.To; t += step {
		label := " " + timeLabel(t, ch.To, step) + " "
		if x := ch.columnOf(t) - canvas.Width(label)/2; x >= free && x+canvas.Width(label) < ch.area.Right() {
			free = c.Text(x, ch.area.Bottom()-1, ch.area.W, label, canvas.Muted)
		}
	}
}

// drawLabels names each line where it ends, so that no meaning rests on colour. Lines that end together share a label if rows are short.
func (ch *Chart) drawLabels(c *canvas.Canvas, d *dots) {
	type label struct {
		row, others int
		line        *Line
	}
	present, labels := -1, []label{}
	for _, line := range ch.Lines {
		present = max(present, lastValue(line.Values))
	}
	for i := range ch.Lines {
		if line := &ch.Lines[i]; line.Label != "" && present >= 0 && lastValue(line.Values) == present {
			labels = append(labels, label{row: d.row(line.Values[present]) / d.down, line: line})
		}
	}
	slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(a.row, b.row) })
	if len(labels) > ch.plot.H/3 {
		merged := labels[:1]
		for _, l := range labels[1:] {
			if last := &merged[len(merged)-1]; last.row == l.row {
				last.others++
			} else {
				merged = append(merged, l)
			}
		}
		labels = merged
	}
	x := ch.plot.X + present/d.across + 2
	width, free := ch.area.Right()-1-x, 0
	for i, l := range labels {
		row := min(max(l.row, free), ch.plot.H-(len(labels)-i))
		more := ""
		if free = row + 1; l.others > 0 {
			more = "+" + strconv.Itoa(l.others)
		}
		if width >= len(more)+2 {
			c.Text(c.Text(x, ch.plot.Y+row, width-len(more), l.line.Label, l.line.Style), ch.plot.Y+row, len(more), more, canvas.Muted)
		}
	}
}

func lastValue(values []float64) int {
	at := len(values) - 1
	for at >= 0 && math.IsNaN(values[at]) {
		at--
	}
	return at
}
