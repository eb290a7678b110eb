package chart

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// overhang is how far past the middle of its last cell an axis reaches, in cells.
	overhang = 0.45
	// worthFewerTicks is how much tighter a scale must be to make up for having few ticks.
	worthFewerTicks = 0.15
	// logFrom is where a logarithmic axis stops being linear, which lets it start at zero.
	logFrom = 10
	// An axis keeps its values within these, so that its arithmetic cannot overflow.
	hugeValue = 1e18
	tinyRange = 1e-9
)

// Axis lays a range of values along a run of cells, which are rows or columns.
// Its ticks are round values in the middle of evenly spaced cells, so a label is exactly where its value is.
type Axis struct {
	cells int
	// first is the tick in cell 0. Ticks are step apart in value, and pitch apart in cells.
	first, step float64
	pitch       int
	// On a logarithmic axis, first and step count powers of ten.
	log bool
}

// Tick is a round value, and the cell that it lies in, counted from the low end.
type Tick struct {
	Value float64
	Cell  int
}

// Label writes the value in at most five columns, if the axis starts at zero.
func (t Tick) Label() string {
	const digits = 6
	switch size := math.Abs(t.Value); {
	case size >= 1e9:
		return units.Digits(t.Value/1e9, digits) + "G"
	case size >= 1e6:
		return units.Digits(t.Value/1e6, digits) + "M"
	case size >= 1e4:
		return units.Digits(t.Value/1e3, digits) + "k"
	}
	return units.Digits(t.Value, digits)
}

// NewAxis returns the tightest axis over so many cells that holds the values from low to high.
// Its ticks are at least leastPitch cells apart, unless there is no room for two of them.
func NewAxis(low, high float64, cells, leastPitch int) Axis {
	if !(math.Abs(low) < hugeValue) {
		low = 0
	}
	if !(high > low) || math.IsInf(high, 0) {
		high = low + max(1, math.Abs(low))
	}
	high = max(min(high, hugeValue), low+tinyRange*max(1, math.Abs(low)))

	widest := max(1, cells-1)
	least := min(max(leastPitch, 1), widest)
	// Round steps are up to 2.5 times apart, so these pitches give a good choice of scales.
	usual := min(least*5/2, widest)
	var best Axis
	for pitch := least; pitch <= max(usual, widest/2); pitch++ {
		a := Axis{cells: cells, pitch: pitch}
		a.fit(low, high)
		gain := tinyRange
		if pitch > usual {
			gain = worthFewerTicks
		}
		if pitch == least || a.perCell() < best.perCell()*(1-gain) {
			best = a
		}
	}
	return best
}

// fit chooses the smallest round step that holds a range. A low end between ticks may call for a larger one.
func (a *Axis) fit(low, high float64) {
	steps := a.reach() / float64(a.pitch)
	a.step = units.RoundUp((high - low) / steps)
	for {
		a.first = math.Floor(low/a.step) * a.step
		if a.first+steps*a.step*(1+tinyRange) >= high || a.cells < 2 {
			return
		}
		a.step = units.RoundUp(1.5 * a.step)
	}
}

// NewLogAxis returns an axis from zero to at least high, with ticks at 0, 10, 100 and so on.
// If there are too few cells for that, it has a tick at every second or third power of ten.
func NewLogAxis(high float64, cells int) Axis {
	a := Axis{cells: cells, log: true}
	decades := 1.0
	if high > logFrom && !math.IsInf(high, 0) {
		decades = math.Log10(min(high, hugeValue))
	}
	a.step = math.Ceil(decades / a.reach())
	a.pitch = min(int(a.reach()*a.step/decades), cells-1)
	a.pitch = max(a.pitch, 1)
	return a
}

// reach is the position of the axis's high end.
func (a *Axis) reach() float64 { return float64(max(a.cells, 1)-1) + overhang }

func (a *Axis) perCell() float64 { return a.step / float64(a.pitch) }

// Position returns where a value lies, in cells from the middle of the first one.
// It is called for every dot, so it and its helpers take a pointer and copy nothing.
func (a *Axis) Position(value float64) float64 {
	if a.log && value > logFrom {
		value = math.Log10(value)
	} else if a.log {
		value /= logFrom
	}
	return (value - a.first) / a.perCell()
}

// Value is the inverse of Position.
func (a Axis) Value(position float64) float64 {
	return a.fromSteps(position / float64(a.pitch))
}

func (a Axis) fromSteps(steps float64) float64 {
	value := a.first + steps*a.step
	switch {
	case !a.log:
		return value
	case value > 1:
		return math.Pow(10, value)
	}
	return value * logFrom
}

// Low is the value at the axis's low end.
func (a Axis) Low() float64 { return a.Value(0) }

// High is the value at the axis's high end.
func (a Axis) High() float64 { return a.Value(a.reach()) }

// Ticks returns the round values, lowest first.
func (a Axis) Ticks() []Tick {
	var ticks []Tick
	for i := 0; i*a.pitch < a.cells; i++ {
		ticks = append(ticks, Tick{Value: a.fromSteps(float64(i)), Cell: i * a.pitch})
	}
	return ticks
}
