package algorithms

import (
	"fmt"

	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var capcSpec = abr.Spec{
	Name:     "capc",
	Summary:  "One rate for all, raised or cut in proportion to the error in the load",
	Citation: tiwariPaper + ", §4.2.4",
	Params:   param.Keys(readCAPCParams),
	Check:    checkQueueControl,
	New:      newCAPC,
}

type capcParams struct {
	interval           units.Time
	rup, rdn, eru, erf float64
	// threshold is zero if CI is never set.
	threshold int
	capacity  capacityParams
}

func readCAPCParams(r *param.Reader) capcParams {
	var p capcParams
	p.interval = r.Time(intervalKey(
		"time between updates; auto is half the longest round trip, and at least 1 ms or 500 cells"))
	p.rup = r.Number(setting.Key{
		Name: "rup", Default: "0.1", Min: 0.001, Max: 10,
		Help: "the slope of an increase",
	})
	p.rdn = r.Number(setting.Key{
		Name: "rdn", Default: "0.4", Min: 0.001, Max: 10,
		Help: "the slope of a decrease",
	})
	p.eru = r.Number(setting.Key{
		Name: "eru", Default: "1.5", Min: 1, Max: 10,
		Help: "the largest factor of one update",
	})
	p.erf = r.Number(setting.Key{
		Name: "erf", Default: "0.5", Min: 0.01, Max: 1,
		Help: "the smallest",
	})
	p.threshold = r.Cells(setting.Key{
		Name: "threshold", Default: param.None, IsQueue: true,
		Help: "set CI above this queue",
	})
	p.capacity = readCapacityParams(r, "0.95", noCurve)
	return p
}

// capc is congestion avoidance using proportional control.
type capc struct {
	commonRate
	params capcParams
}

func newCAPC(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readCAPCParams, values)
	c := &capc{commonRate: newCommonRate(port, p.capacity, p.interval), params: p}
	c.interval = c.updateInterval
	return c
}

func (c *capc) Backward(_ units.Time, _ abr.Slot, rm *abr.RM) {
	rm.Limit(c.rate)
	if c.params.threshold > 0 && c.port.Queue() > c.params.threshold {
		rm.CI = true
	}
}

func (c *capc) Timer(now units.Time) {
	span := c.meter.endInterval(now)
	if span > 0 {
		c.scaleRate(c.factor(c.meter.loadFactor()))
	}
	c.meter.setTimer(c.updateInterval())
}

func (c *capc) updateInterval() units.Time {
	return c.meter.interval(max(units.Millisecond, c.roundTrips.dominant()/2))
}

// factor returns what the rate is multiplied by at a load factor z.
func (c *capc) factor(z float64) float64 {
	if z < 1 {
		return min(c.params.eru, 1+(1-z)*c.params.rup)
	}
	// Tsang's Table 3 prints this with the wrong sign.
	return max(c.params.erf, 1-(z-1)*c.params.rdn)
}

func (c *capc) Explain(d abr.Decision) string {
	if d.After.CI && !d.Before.CI {
		reason := fmt.Sprintf("queue %d is above threshold %d", c.port.Queue(), c.params.threshold)
		return ruling(insist(reason, "the common rate is "+c.rate.Short()), c.rate, d.Before.ER)
	}
	return c.explain(d, "")
}
