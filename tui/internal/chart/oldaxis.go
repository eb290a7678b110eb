package chart

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// scale maps values to heights from 0 to 1.
type scale struct {
	top, step float64
	log       bool
}

// newScale picks a round top for the highest value, with about one tick for every two or three rows.
func newScale(highest float64, rows int, log bool) scale {
	const fewestTicks, mostTicks = 2, 6
	if highest <= 0 || math.IsNaN(highest) || math.IsInf(highest, 0) {
		highest = 1
	}
	if log {
		decades := math.Ceil(math.Log10(max(highest, 10)))
		return scale{top: math.Pow10(int(decades)), log: true}
	}
	ticks := min(max(rows/2, fewestTicks), mostTicks)
	step := units.RoundUp(highest / float64(ticks))
	// Counting in half steps keeps a line at 51 from wasting half the chart.
	const roundingError = 1e-6
	halfSteps := math.Ceil(2*highest/step - roundingError)
	return scale{top: halfSteps * step / 2, step: step}
}

func (s scale) height(value float64) float64 {
	if s.log {
		return min(math.Log1p(max(value, 0))/math.Log1p(s.top), 1)
	}
	return min(max(value/s.top, 0), 1)
}

// ticks returns the round values from zero to the top.
func (s scale) ticks() []float64 {
	const roundingError = 1e-9
	ticks := []float64{0}
	for i := 1.0; ; i++ {
		tick := i * s.step
		if s.log {
			tick = math.Pow(10, i)
		}
		if tick > s.top*(1+roundingError) {
			return ticks
		}
		ticks = append(ticks, tick)
	}
}

// drawValueAxis labels the ticks from the bottom up, skipping any that would share a row with the one before.
func (ch *Chart) drawValueAxis(c *canvas.Canvas, d *oldDots) {
	lastY := math.MaxInt
	for _, tick := range d.scale.ticks() {
		y := ch.plot.Y + d.screenRow(tick)
		if y < lastY {
			c.TextRight(ch.plot.X-1, y, axisWidth-1, compact(tick), canvas.Muted)
			lastY = y
		}
	}
}

// compact writes a round number in at most five columns.
func compact(x float64) string {
	switch {
	case x >= 1e6:
		return units.Digits(x/1e6, 3) + "M"
	case x >= 1e4:
		return units.Digits(x/1e3, 3) + "k"
	}
	return units.Digits(x, 4)
}

// drawTimeAxis writes round times into the frame's bottom edge, as far as they fit without touching.
func (ch *Chart) drawTimeAxis(c *canvas.Canvas) {
	const columnsPerLabel = 11
	labels := max(1, float64(ch.plot.W)/columnsPerLabel)
	step := max(1, units.Time(units.RoundUp(float64(ch.To-ch.From)/labels)))
	firstFree := ch.area.X + 1
	for t := roundUpTo(max(ch.From, 0), step); t <= ch.To; t += step {
		label := " " + timeLabel(t, ch.To, step) + " "
		width := canvas.Width(label)
		x := ch.columnOf(t) - width/2
		if x >= firstFree && x+width < ch.area.Right() {
			firstFree = c.Text(x, ch.area.Bottom()-1, ch.area.W, label, canvas.Muted)
		}
	}
}

func roundUpTo(t, step units.Time) units.Time { return (t + step - 1) / step * step }

// timeLabel writes a tick of an axis with this step, in a unit that suits the whole axis.
func timeLabel(t, end, step units.Time) string {
	in := func(unit units.Time, name string) string {
		return units.Digits(float64(t)/float64(unit), 9) + " " + name
	}
	switch {
	case t == 0:
		return "0"
	case end < units.Millisecond:
		return in(units.Microsecond, "µs")
	case end < units.Second, step < units.Millisecond && end < 10*units.Second:
		return in(units.Millisecond, "ms")
	}
	return in(units.Second, "s")
}
