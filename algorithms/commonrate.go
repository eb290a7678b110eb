package algorithms

import (
	"fmt"
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// commonRate is the part that capc and rcp share. It keeps nothing per VC, and
// offers them all one rate, which the algorithm scales at the end of each interval.
type commonRate struct {
	abr.Base
	port       abr.Port
	meter      loadMeter
	roundTrips roundTrips
	// interval returns how long an interval should be, as things stand.
	interval func() units.Time
	rate     units.Rate
	// adjusted is true once the rate has been scaled for the present VCs.
	adjusted bool
	// The last adjustment multiplied earlierRate by lastFactor.
	earlierRate units.Rate
	lastFactor  float64
}

func newCommonRate(port abr.Port, params capacityParams, interval units.Time) commonRate {
	return commonRate{port: port, meter: newLoadMeter(port, params, interval), roundTrips: roundTrips{port: port}}
}

func (c *commonRate) Traits() abr.Traits {
	return c.meter.traits()
}

// SetUp starts the rate at an equal share, until there has been traffic to go by.
func (c *commonRate) SetUp(_ units.Time, vc abr.Circuit) {
	c.meter.vcs++
	c.roundTrips.add(vc)
	if !c.adjusted {
		c.rate = c.meter.equalShare()
	}
}

func (c *commonRate) Release(now units.Time, vc abr.Slot) {
	c.meter.vcs--
	c.roundTrips.remove(vc)
	c.meter.shorten(now, c.interval())
	if c.meter.vcs == 0 {
		c.adjusted = false
	}
}

func (c *commonRate) RateChanged(now units.Time) {
	c.meter.shorten(now, c.interval())
}

func (c *commonRate) Arrive(now units.Time, cell abr.Cell) {
	c.meter.count(cell.Kind)
	if cell.RM == nil || cell.VC == abr.NoSlot {
		return
	}
	if c.roundTrips.learn(cell.VC, cell.RM) {
		c.meter.shorten(now, c.interval())
	}
	cell.RM.LimitOutbound(c.rate)
}

func (c *commonRate) Backward(_ units.Time, _ abr.Slot, rm *abr.RM) {
	rm.Limit(c.rate)
}

// scaleRate multiplies the rate, unless there is no VC to use it.
func (c *commonRate) scaleRate(factor float64) {
	if c.meter.vcs > 0 {
		c.earlierRate = c.rate
		c.lastFactor = factor
		c.rate = c.meter.clamp(c.rate.Scale(factor))
		c.adjusted = true
	}
}

func (c *commonRate) Offer(abr.Slot) units.Rate {
	return c.rate
}

func (c *commonRate) Inspect() abr.Insight {
	return c.meter.available.insight(
		rateReading("capacity", c.meter.capacity),
		numberReading("load factor z", c.meter.loadFactor()),
		rateReading("fair share", c.rate),
	)
}

// explain explains a decision. The remark is anything but the load that led to the last factor.
func (c *commonRate) explain(d abr.Decision, remark string) string {
	if d.Stage != abr.StageBackward {
		return explainForward("it counts the cell", d)
	}
	if !c.adjusted {
		return ruling(c.rate.Short()+" is an equal share, as no load is measured yet", c.rate, d.Before.ER)
	}
	sum := equation{c.rate}
	reason := sum.from("last common rate " + sum.rate(c.earlierRate) + " × " + number(c.lastFactor))
	if byRule := c.earlierRate.Scale(c.lastFactor); byRule != c.rate {
		reason = explainClamp(byRule, c.rate)
	}
	z := c.meter.loadFactor()
	if queueControl := timesQueueFactor(c.meter.queueFactor); queueControl != "" && !math.IsInf(z, 0) {
		return ruling(insist(reason, fmt.Sprintf("load is %.2f × (target%s)", z, queueControl)), c.rate, d.Before.ER)
	}
	return ruling(reason, c.rate, d.Before.ER, loadRemark(z), remark)
}
