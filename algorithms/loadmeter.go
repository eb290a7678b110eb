package algorithms

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// gauge measures a port's load over intervals, for the algorithms that go by measurement.
type gauge struct {
	budget
	interval units.Time // zero for auto
	began    units.Time
	counts   [abr.Background + 1]int // by kind
	population
	installed bool

	// Of the last interval. The capacity includes queue control.
	input, capacity units.Rate
}

func gaugeOf(port abr.Port, v setting.Values) gauge {
	g := gauge{budget: budgetOf(port, v), interval: v["interval"].Time}
	g.capacity = g.contracted()
	g.input = g.capacity // so the load factor starts at 1
	return g
}

func (g *gauge) Traits() abr.Traits {
	return abr.Traits{Utilization: g.utilization, DataArrivals: true}
}

// period returns the given interval or, for auto, at least least: long enough
// to count some hundreds of cells, and a few of each VC at its fair share.
func (g *gauge) period(least units.Time) units.Time {
	if g.interval > 0 {
		return g.interval
	}
	return max(least, g.port.LineRate().CellTime()*units.Time(max(500, 4*g.circuits)))
}

// read ends an interval and returns its length, input rate and capacity before
// queue control. It returns a zero length at the first call, which only starts the clock.
func (g *gauge) read(now units.Time) (span units.Time, input, capacity units.Rate) {
	if g.installed {
		span = now - g.began
	}
	rate := func(cells int) units.Rate { return units.RateOf(float64(cells), span) }
	input, capacity = rate(g.counts[abr.Data]+g.counts[abr.ForwardRM]), g.after(rate(g.counts[abr.Priority]), rate(g.counts[abr.BackwardRM]))
	g.began, g.installed = now, true
	clear(g.counts[:])
	return span, input, capacity
}

// measure ends an interval, keeps its readings and returns its length.
func (g *gauge) measure(now units.Time) units.Time {
	span, input, capacity := g.read(now)
	if span > 0 {
		g.input, g.capacity = input, capacity.Scale(g.factor())
	}
	return span
}

// load returns the load factor z.
func (g *gauge) load() float64 { return loadFactor(g.input, g.capacity) }

func loadFactor(input, capacity units.Rate) float64 {
	if capacity <= 0 {
		return math.Inf(1)
	}
	return float64(input / capacity)
}

// equalShare divides the capacity among the VCs that are set up.
func (g *gauge) equalShare() units.Rate { return g.capacity / units.Rate(max(1, g.circuits)) }

// bound keeps a rate that is only ever multiplied from sticking at zero, or running away on an idle port.
func (g *gauge) bound(rate units.Rate) units.Rate {
	return max(min(rate, g.capacity), g.port.LineRate()/units.Rate(200*max(1, g.circuits)))
}

// census counts the VCs that send, in constant time however many there are.
// A VC seen k intervals ago counts decay to the power k.
type census struct {
	decay      float64
	epoch      int     // of this interval, from 1
	this, last float64 // the count so far, and that of the last interval
}

// weight is what a VC last seen in an epoch counts in the interval so many back.
func (c *census) weight(seen, back int) float64 {
	switch age := c.epoch - back - seen; {
	case seen == 0:
		return 0
	case age <= 0:
		return 1
	case c.decay == 0:
		return 0
	default:
		return math.Pow(c.decay, float64(age))
	}
}

func (c *census) see(seen *int) {
	c.this += 1 - c.weight(*seen, 0)
	*seen = c.epoch
}

func (c *census) forget(seen int) { c.this = max(0, c.this-c.weight(seen, 0)) }

func (c *census) turn() {
	c.last, c.this = c.this, c.this*c.decay
	c.epoch++
}

func (c *census) active() float64 { return max(1, c.last) }
