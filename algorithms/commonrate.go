package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// commonRate is a port that keeps nothing per VC: it offers all one rate, which it steers by the measured load.
type commonRate struct {
	gauge
	rate    units.Rate
	steered bool
}

// SetUp starts the rate at an equal share, until there has been traffic to steer by.
func (c *commonRate) SetUp(_ units.Time, vc abr.Circuit) {
	if c.join(vc); !c.steered {
		c.rate = c.equalShare()
	}
}

func (c *commonRate) Release(units.Time, abr.Slot) {
	if c.part(); c.circuits == 0 {
		c.steered = false
	}
}

func (c *commonRate) Arrive(_ units.Time, cell abr.Cell) { c.counts[cell.Kind]++ }

func (c *commonRate) Backward(_ units.Time, _ abr.Slot, rm *abr.RM) { rm.Limit(c.rate) }

func (c *commonRate) Offer(abr.Slot) units.Rate { return c.rate }

func (c *commonRate) steer(factor float64) {
	if c.circuits > 0 {
		c.rate, c.steered = c.bound(c.rate.Scale(factor)), true
	}
}

func (c *commonRate) Inspect() abr.Insight {
	return c.insight(rateReading("capacity", c.capacity), numberReading("load factor z", c.load()), rateReading("fair share", c.rate))
}
