package chart

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
)

// scale maps values to heights from 0 to 1.
type scale struct {
	top, step float64
	log       bool
}

// newScale picks a round top for the highest value, with about one tick for every two or three rows.
func newScale(highest float64, rows int, log bool) scale {
	if !(highest > 0) || math.IsInf(highest, 0) {
		highest = 1
	}
	if log {
		return scale{top: math.Pow10(int(math.Ceil(math.Log10(max(highest, 10))))), log: true}
	}
	ticks := min(max(rows/2, 2), 6)
	step := units.RoundUp(highest / float64(ticks))
	// Half a step at the top keeps a line at 51 from wasting half the chart.
	return scale{top: math.Ceil(2*highest/step-1e-6) * step / 2, step: step}
}

func (s scale) height(value float64) float64 {
	if s.log {
		return min(math.Log1p(max(value, 0))/math.Log1p(s.top), 1)
	}
	return min(max(value/s.top, 0), 1)
}

func (s scale) ticks() []float64 {
	ticks := []float64{0}
	for i := 1.0; ; i++ {
		tick := i * s.step
		if s.log {
			tick = math.Pow(10, i)
		}
		if tick > s.top*(1+1e-9) {
			return ticks
		}
		ticks = append(ticks, tick)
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

// timeLabel writes a tick of an axis with this step, in a unit that suits the whole axis.
func timeLabel(t, end, step units.Time) string {
	unit, name := units.Second, " s"
	if end < units.Millisecond {
		unit, name = units.Microsecond, " µs"
	} else if end < units.Second || step < units.Millisecond && end < 10*units.Second {
		unit, name = units.Millisecond, " ms"
	}
	if t == 0 {
		return "0"
	}
	return units.Digits(float64(t)/float64(unit), 9) + name
}
