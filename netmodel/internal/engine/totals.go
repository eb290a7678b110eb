package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Totals are a call's counters, of forward cells.
type Totals struct {
	Sent, Delivered    int64
	Drops              [DropReasons]int64
	Useful             int64   // data cells delivered; with frames, those of whole frames
	Allowed            float64 // the integral of the rate, in cells
	DelaySum           float64 // seconds
	MinDelay, MaxDelay units.Time
	Tagged, BNCells    int64
}

// Dropped sums the drops.
func (t *Totals) Dropped() (cells int64) {
	for _, drops := range t.Drops {
		cells += drops
	}
	return cells
}

// Add counts in the totals of another call.
func (t *Totals) Add(other Totals) {
	if t.Delivered == 0 || other.Delivered > 0 && other.MinDelay < t.MinDelay {
		t.MinDelay = other.MinDelay
	}
	t.MaxDelay = max(t.MaxDelay, other.MaxDelay)
	t.Sent += other.Sent
	t.Delivered += other.Delivered
	t.Useful += other.Useful
	t.Allowed += other.Allowed
	t.DelaySum += other.DelaySum
	t.Tagged += other.Tagged
	t.BNCells += other.BNCells
	for reason, drops := range other.Drops {
		t.Drops[reason] += drops
	}
}

// Totals reads the counters.
func (c *Call) Totals() Totals {
	d := c.destination
	t := Totals{
		Sent: c.source.sent(), Delivered: d.delivered, Useful: d.delivered - d.turned, Tagged: c.tagged,
		Allowed: c.source.meter.integral(c.fabric.Now), DelaySum: d.delaySum / float64(units.Second), MaxDelay: d.maxDelay,
	}
	if d.delivered > 0 {
		t.MinDelay = d.minDelay
	}
	if d.frameSize > 0 {
		t.Useful = d.wholeFrames * int64(d.frameSize)
	}
	for _, h := range c.hops {
		t.BNCells += h.notifications
		for reason, drops := range h.ahead.dropped() {
			t.Drops[reason] += drops
		}
	}
	return t
}

// Held is the number of the call's forward cells in the network, going by its counters.
func (c *Call) Held() int64 {
	held := c.source.sent() - c.destination.delivered
	for _, h := range c.hops {
		for _, drops := range h.ahead.dropped() {
			held -= drops
		}
	}
	return held
}

// Rate is the source's ACR, or for another class its mean rate; zero while it is silent.
func (c *Call) Rate() units.Rate { return c.source.meter.rate }

// MeasuredRoundTrip is the round trip of the last RM cell, or zero.
func (c *Call) MeasuredRoundTrip() units.Time { return c.source.roundTrip }

// Unsent is the number of cells left of a finite transfer.
func (c *Call) Unsent() int64 { return c.size - c.source.dataSent() }

// Completed returns the time at which the last cell of a finite transfer arrived, if all of them did.
func (c *Call) Completed() (units.Time, bool) {
	d := c.destination
	return d.lastDataAt, c.size > 0 && d.delivered-d.turned == c.size
}

// Meter returns what follows the source's rate.
func (c *Call) Meter() *Meter { return &c.source.meter }

// HopState is what a switch last told a VC.
type HopState struct {
	Slot abr.Slot
	// Passed is the limit in the last backward RM cell as it left the switch.
	Passed units.Rate
}

// Hop returns the state at the i-th port of the route.
func (c *Call) Hop(i int) HopState { return HopState{c.hops[i].ahead.slot, c.hops[i].offered} }

// Hops is the number of switches on the path.
func (c *Call) Hops() int { return len(c.hops) }
