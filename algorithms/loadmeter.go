package algorithms

import (
	"math"

	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// usualInterval is the shortest interval that auto chooses, for most algorithms.
	usualInterval = 5 * units.Millisecond
	// An auto interval is long enough to count some hundreds of cells, and a few of each VC at its fair share.
	minCellsPerInterval = 500
	minCellsPerVC       = 4
)

// intervalKey declares the measurement interval. Its lower bound keeps a run from being all timers.
func intervalKey(help string) setting.Key {
	return setting.Key{
		Name: "interval", Default: param.Auto, Min: float64(10 * units.Microsecond), Max: float64(units.Hour),
		Help: help,
	}
}

// loadMeter counts the cells that reach a port in each interval, for the algorithms that go by measurement.
type loadMeter struct {
	available abrCapacity
	// vcs counts the VCs that are set up.
	vcs int
	// givenInterval is zero for auto.
	givenInterval units.Time

	// These describe the interval under way. The first begins when the algorithm is installed.
	started    bool
	began, due units.Time
	cells      [abr.Background + 1]int

	// These describe the last interval. The capacity includes queue control, whose f(Q) is queueFactor.
	input, capacity units.Rate
	queueFactor     float64
}

// measurement is the load of one interval. Its capacity is before queue control.
type measurement struct {
	span            units.Time
	input, capacity units.Rate
}

func newLoadMeter(port abr.Port, params capacityParams, interval units.Time) loadMeter {
	m := loadMeter{available: newABRCapacity(port, params), givenInterval: interval}
	m.capacity = m.available.byContract()
	m.queueFactor = m.available.queueFactor()
	m.input = m.capacity // The load factor starts at 1.
	return m
}

// traits asks for the data cells, which the meter must count.
func (m *loadMeter) traits() abr.Traits {
	return abr.Traits{Utilization: m.available.utilization, DataArrivals: true, Sleeps: true}
}

func (m *loadMeter) count(kind abr.Kind) {
	m.cells[kind]++
}

// abrCells returns the forward ABR cells of this interval so far.
func (m *loadMeter) abrCells() int {
	return m.cells[abr.Data] + m.cells[abr.ForwardRM]
}

// interval returns the length of the next interval. Auto chooses none shorter than autoMinimum.
func (m *loadMeter) interval(autoMinimum units.Time) units.Time {
	if m.givenInterval > 0 {
		return m.givenInterval
	}
	cells := max(minCellsPerInterval, minCellsPerVC*m.vcs)
	return max(autoMinimum, m.available.port.LineRate().CellTime()*units.Time(cells))
}

// setTimer makes the interval that has just begun last for a span.
func (m *loadMeter) setTimer(span units.Time) {
	m.due = m.began + span
	m.available.port.SetTimer(m.due)
}

// shorten ends the interval under way sooner, if it was to last longer than a span.
// That follows when what made it long is gone: a slow line, a far VC or a crowd of them.
func (m *loadMeter) shorten(now, span units.Time) {
	if due := max(now, m.began+span); due < m.due {
		m.due = due
		m.available.port.SetTimer(due)
	}
}

// restart begins an interval and returns the load of the one before. At the first call that has a span of zero.
func (m *loadMeter) restart(now units.Time) measurement {
	var span units.Time
	if m.started {
		span = now - m.began
	}
	priority := units.RateOf(float64(m.cells[abr.Priority]), span)
	feedback := units.RateOf(float64(m.cells[abr.BackwardRM]), span)
	measured := measurement{
		span:     span,
		input:    units.RateOf(float64(m.abrCells()), span),
		capacity: m.available.leftBy(priority, feedback),
	}
	m.started = true
	m.began = now
	clear(m.cells[:])
	return measured
}

// record makes a measurement the load that the algorithm goes by, and applies queue control to it.
func (m *loadMeter) record(measured measurement) {
	m.input = measured.input
	m.queueFactor = m.available.queueFactor()
	m.capacity = measured.capacity.Scale(m.queueFactor)
}

// endInterval records the interval's load and begins the next. It returns the length, which is zero at the first call.
func (m *loadMeter) endInterval(now units.Time) units.Time {
	measured := m.restart(now)
	if measured.span > 0 {
		m.record(measured)
	}
	return measured.span
}

// loadFactor returns z, the input rate over the capacity.
func (m *loadMeter) loadFactor() float64 {
	if m.capacity <= 0 {
		return math.Inf(1)
	}
	return float64(m.input / m.capacity)
}

// equalShare divides the capacity among the VCs that are set up, whether or not they send.
func (m *loadMeter) equalShare() units.Rate {
	return m.capacity / units.Rate(max(1, m.vcs))
}

// clamp keeps a rate that is only ever multiplied from sticking at zero, or running away on an idle port.
func (m *loadMeter) clamp(rate units.Rate) units.Rate {
	const floorsPerShare = 200 // The floor is this small a part of an equal share of the line.
	floor := m.available.port.LineRate() / units.Rate(floorsPerShare*max(1, m.vcs))
	return max(min(rate, m.capacity), floor)
}
