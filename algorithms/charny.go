package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/water"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var charnySpec = abr.Spec{
	Name:     "charny",
	Summary:  "Ports advertise a rate and cut the stamp in each RM cell; provably max-min fair",
	Citation: charnyPaper + ", §3-4",
	Params: explicitRateKeys("1", none,
		number("feedback_weight", "0", 0, 1, "k: a VC whose feedback uses this port counts as k VCs and is limited here; 0 only subtracts its load"),
		flag("delayed_increase", "false", "sources wait two round trips before they speed up, so that rates stay feasible"),
		number("probe_margin", "10%", 0, 0.5, "a stamp this near the advertised rate rises to it without a full probe; 0 is as printed"),
	),
	Check: checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		c := &charny{
			budget: budgetOf(port, v), feedbackWeight: v["feedback_weight"].Number,
			delayed: v["delayed_increase"].Bool, margin: v["probe_margin"].Number,
		}
		c.advertise()
		return c
	},
}

const (
	// sameRate is how far two rates may differ by rounding and still count as equal.
	sameRate = 1e-9
	usualNrm = 32
	usualTrm = 100 * units.Millisecond
)

type charny struct {
	budget
	feedbackWeight, margin float64
	delayed                bool

	recorded   water.Table // the last stamp of each VC, times its weight
	weights    slots[float64]
	advertised units.Rate
	longest    units.Time // round trip
}

func (c *charny) Traits() abr.Traits {
	return abr.Traits{Utilization: c.utilization, FeedbackWeight: c.feedbackWeight}
}

func (c *charny) SetUp(_ units.Time, vc abr.Circuit) {
	weight := 1.0
	if vc.Feedback {
		weight = c.feedbackWeight
	}
	c.weights.set(vc.Slot, weight)
	c.recorded.Add(vc.Slot, maxmin.Claim{Weight: weight}, vc.PCR.Scale(weight))
	c.longest = max(c.longest, vc.RoundTrip)
	c.advertise()
}

func (c *charny) Release(_ units.Time, vc abr.Slot) {
	c.recorded.Remove(vc)
	c.advertise()
}

func (c *charny) Arrive(_ units.Time, cell abr.Cell) {
	rm := cell.RM
	if cell.VC == abr.NoSlot || rm.BN {
		return
	}
	c.recorded.SetLimit(cell.VC, min(rm.Stamp, rm.ER, rm.Outbound).Scale(c.weights[cell.VC]))
	c.advertise()
	rm.Stamped = true
	switch {
	case rm.Stamp >= c.advertised.Scale(1-sameRate):
		rm.Stamp, rm.U = min(rm.Stamp, c.advertised), true
	case rm.Stamp >= c.advertised.Scale(1-c.margin):
		// A full probe disturbs other ports, and with two-way traffic that comes back here as another small rise.
		rm.Limit(c.advertised)
	}
	if c.delayed { // the paper's D includes the gap between RM cells
		rm.Hold = max(rm.Hold, 2*(c.longest+min(c.advertised.CellTime().Scale(usualNrm), usualTrm)))
	}
}

// advertise is the two-step calculation of §3: restrict the VCs at or below the
// old rate, then free those that turn out to be above the new one.
func (c *charny) advertise() {
	capacity := c.contracted()
	first := c.share(capacity, c.advertised)
	if first < c.advertised {
		first = c.share(capacity, max(first, 0))
	}
	c.advertised = max(0, first)
}

// share is equation 1, with the VCs at or below a rate restricted.
func (c *charny) share(capacity, restrictedUpTo units.Rate) units.Rate {
	switch p := c.recorded.Partition(restrictedUpTo.Scale(1 + sameRate)); {
	case p.Weight > 0:
		return (capacity - p.Used) / units.Rate(p.Weight)
	case p.TopWeight > 0: // all are restricted, so the largest may have what is left
		return p.Top + (capacity-p.Used)/units.Rate(p.TopWeight)
	}
	return capacity
}

func (c *charny) Offer(abr.Slot) units.Rate { return c.advertised }

func (c *charny) Inspect() abr.Insight {
	insight := c.insight(rateReading("capacity", c.contracted()), rateReading("advertised rate", c.advertised))
	insight.Restricted = func(vc abr.Slot) bool {
		return c.recorded.Limit(vc) < c.advertised.Scale(c.weights[vc]*(1-1e-6))
	}
	return insight
}
