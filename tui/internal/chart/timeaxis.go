package chart

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	// Labels of time are at least leastTimePitch columns apart, and a wide chart has at most mostTimeTicks.
	leastTimePitch = 8
	mostTimeTicks  = 10
	// growthStages is how many scales a chart goes through on the way to its full span.
	growthStages = 4
)

// Window is the time that a chart must show.
type Window struct {
	// End is the latest time, and Span how much to show before it.
	End, Span units.Time
	// Grows lets a chart cover only part of Span while the run is shorter, so that little of it is blank.
	Grows bool
}

// timeAxis is an Axis of nanoseconds that scrolls by whole columns, so that a line keeps its shape as it moves.
type timeAxis struct {
	Axis
	// scrolled is the columns that have gone off the left edge.
	scrolled int64
}

func newTimeAxis(w Window, columns int) timeAxis {
	stage := growthStages
	if w.Grows {
		stage = 1
	}
	var a timeAxis
	for ; stage <= growthStages; stage++ {
		// Ticks less than a nanosecond apart would have the same label.
		span := max(float64(w.Span)*float64(stage)/growthStages, mostTimeTicks)
		a.Axis = NewAxis(0, span, columns, max(leastTimePitch, columns/mostTimeTicks))
		if float64(w.End) <= span {
			return a
		}
	}
	a.scrolled = max(0, int64(math.Round(a.Position(float64(w.End))))-int64(columns-1))
	return a
}

// timeAt returns the time at so many columns from the middle of the first.
func (a timeAxis) timeAt(position float64) units.Time {
	return units.Time(math.Round(a.Value(float64(a.scrolled) + position)))
}

// column returns the column that holds a time, and whether it is on the axis.
func (a timeAxis) column(t units.Time) (column int, shown bool) {
	at := int64(math.Round(a.Position(float64(t)))) - a.scrolled
	return int(at), t >= 0 && at >= 0 && at < int64(a.cells)
}

// drawTimeAxis writes round times into the frame's bottom edge, each centred on its column.
func (ch *Chart) drawTimeAxis(c *canvas.Canvas) {
	a := ch.time
	step := max(1, units.Time(math.Round(a.step)))
	// Late in a run the labels may be too long for every tick to have one.
	longest := canvas.Width(timeLabel(ch.To/step*step+step, ch.To, step))
	longest = max(longest, canvas.Width(timeLabel(ch.To/step*step, ch.To, step)))
	step *= units.Time(units.RoundUp(max(1, float64(longest+2)/float64(a.pitch))))

	for t := max(ch.From, 0) / step * step; t <= ch.To; t += step {
		column, shown := a.column(t)
		label := " " + timeLabel(t, ch.To, step) + " "
		width := canvas.Width(label)
		x := ch.plot.X + column - width/2
		if shown && x > ch.area.X && x+width < ch.area.Right() {
			c.Text(x, ch.area.Bottom()-1, width, label, canvas.Muted)
		}
	}
}

// timeLabel writes a tick of an axis with this step, in a unit that suits the whole axis.
func timeLabel(t, end, step units.Time) string {
	const allDigits = 15
	in := func(unit units.Time, name string) string {
		return units.Digits(float64(t)/float64(unit), allDigits) + " " + name
	}
	switch {
	case t == 0:
		return "0"
	case end < units.Millisecond:
		return in(units.Microsecond, "µs")
	case step < 10*units.Millisecond && end < 10*units.Second, step < 100*units.Millisecond && end < units.Second:
		return in(units.Millisecond, "ms")
	}
	return in(units.Second, "s")
}
