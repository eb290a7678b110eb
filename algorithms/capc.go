package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var capcSpec = abr.Spec{
	Name:     "capc",
	Summary:  "One rate for all, raised or cut in proportion to the error in the load",
	Citation: tiwariPaper + ", §4.2.4",
	Params: explicitRateKeys("0.95", none,
		intervalKey("time between updates; auto is half the longest round trip, and at least 1 ms or 500 cells"),
		number("rup", "0.1", 0.001, 10, "the slope of an increase"),
		number("rdn", "0.4", 0.001, 10, "the slope of a decrease"),
		number("eru", "1.5", 1, 10, "the largest factor of one update"),
		number("erf", "0.5", 0.01, 1, "the smallest"),
		cells("threshold", none, "set CI above this queue"),
	),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &capc{
			commonRate: commonRate{gauge: gaugeOf(port, v)}, threshold: v["threshold"].Int(),
			rup: v["rup"].Number, rdn: v["rdn"].Number, eru: v["eru"].Number, erf: v["erf"].Number,
		}
	},
}

type capc struct {
	commonRate
	rup, rdn, eru, erf float64
	threshold          int
}

func (c *capc) Timer(now units.Time) {
	if c.measure(now) > 0 {
		if z := c.load(); z < 1 {
			c.steer(min(c.eru, 1+(1-z)*c.rup))
		} else { // Tsang prints this with the wrong sign
			c.steer(max(c.erf, 1-(z-1)*c.rdn))
		}
	}
	c.port.SetTimer(now + c.period(max(units.Millisecond, c.longest/2)))
}

func (c *capc) Backward(_ units.Time, _ abr.Slot, rm *abr.RM) {
	rm.Limit(c.rate)
	rm.CI = rm.CI || c.threshold > 0 && c.port.Queue() > c.threshold
}
