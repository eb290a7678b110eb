package chart

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/theme"
)

const (
	// gap is the level of a value that is not a number.
	gap = -1
	// sameLevel is how near two values must be, in levels, to be drawn as one.
	sameLevel = 0.4
)

// levels are the heights at which a chart's values are drawn: rows, or rows of dots, counted from the top.
type levels struct {
	axis Axis
	// down is how many levels a row of characters has.
	down int
	// These have a level for each column of each of the chart's Targets and Lines.
	targets, lines [][]int
}

// height is where a value lies on the axis, and the level that it rounds to.
type height struct {
	position float64
	level    int
}

// newLevels rounds the chart's values. Values that are nearly equal get one level even if they straddle two,
// or else VCs at one rate would part and join at random, and miss a target that they have reached.
func newLevels(ch *Chart, axis Axis, glyphs theme.Glyphs) *levels {
	l := &levels{axis: axis}
	_, l.down = resolution(glyphs)
	all := slices.Concat(ch.Targets, ch.Lines)
	rounded := make([][]int, len(all))
	for i := range rounded {
		rounded[i] = make([]int, ch.Columns)
	}
	top := axis.High()
	near := sameLevel / float64(l.down)
	var taken []height
	for x := range ch.Columns {
		taken = taken[:0]
		for i := range all {
			values := all[i].Values
			if x >= len(values) || math.IsNaN(values[x]) || staysAbove(values, x, top) {
				rounded[i][x] = gap
				continue
			}
			position := l.position(values[x])
			at := slices.IndexFunc(taken, func(h height) bool { return math.Abs(position-h.position) < near })
			if at < 0 {
				at = len(taken)
				taken = append(taken, height{position: position, level: l.at(position)})
			}
			rounded[i][x] = taken[at].level
		}
	}
	l.targets, l.lines = rounded[:len(ch.Targets)], rounded[len(ch.Targets):]
	return l
}

// staysAbove reports whether a line is off the scale in a column and in those beside it.
// It is left out there, since a flat line along the top would pass for a steady value.
func staysAbove(values []float64, x int, top float64) bool {
	const roundingError = 1e-6
	return values[x] > top && !slices.ContainsFunc(values[max(x-1, 0):min(x+2, len(values))], func(value float64) bool {
		return value <= top*(1+roundingError)
	})
}

// position keeps a value that is off the scale at its edge.
func (l *levels) position(value float64) float64 {
	return min(max(l.axis.Position(value), 0), l.axis.reach())
}

func (l *levels) at(position float64) int {
	return l.axis.cells*l.down - 1 - nearestDot(position, l.down, l.axis.cells)
}

// of returns the level of a value.
func (l *levels) of(value float64) int { return l.at(l.position(value)) }
