package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// label names a line where it ends.
type label struct {
	line   *Line
	row    int
	others int // So many more lines end in the same row, and share the label.
}

// drawLabels names each line that reaches the present, so that no meaning rests on colour.
func (ch *Chart) drawLabels(c *canvas.Canvas, d *oldDots) {
	present := -1
	for _, line := range ch.Lines {
		present = max(present, lastValue(line.Values))
	}
	if present < 0 {
		return
	}
	var labels []label
	for i := range ch.Lines {
		line := &ch.Lines[i]
		if line.Label != "" && lastValue(line.Values) == present {
			labels = append(labels, label{line: line, row: d.screenRow(line.Values[present])})
		}
	}
	slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(a.row, b.row) })
	if crowded := len(labels) > ch.plot.H/3; crowded {
		labels = mergeByRow(labels)
	}

	x := ch.plot.X + present/d.across + 2
	width := ch.area.Right() - 1 - x
	firstFree := 0
	for i, l := range labels {
		// A label moves down past the one before, but leaves a row for each that is still to come.
		row := min(max(l.row, firstFree), ch.plot.H-(len(labels)-i))
		l.draw(c, x, ch.plot.Y+row, width)
		firstFree = row + 1
	}
}

// mergeByRow keeps the first of the sorted labels in each row, and counts the others.
func mergeByRow(labels []label) []label {
	merged := labels[:1]
	for _, l := range labels[1:] {
		last := &merged[len(merged)-1]
		if last.row == l.row {
			last.others++
		} else {
			merged = append(merged, l)
		}
	}
	return merged
}

func (l label) draw(c *canvas.Canvas, x, y, width int) {
	const shortestName = 2
	count := ""
	if l.others > 0 {
		count = "+" + strconv.Itoa(l.others)
	}
	nameWidth := width - len(count)
	if nameWidth < shortestName {
		return
	}
	end := c.Text(x, y, nameWidth, l.line.Label, l.line.Style)
	c.Text(end, y, len(count), count, canvas.Muted)
}

// lastValue returns the index of the last value that is a number, or -1.
func lastValue(values []float64) int {
	at := len(values) - 1
	for at >= 0 && math.IsNaN(values[at]) {
		at--
	}
	return at
}
