package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/journey"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Trace forgets the journeys so far, and records those of a call's RM cells from now on. A nil call ends that.
func (f *Fabric) Trace(call *Call) {
	if f.traced != nil {
		f.traced.from.source.Trace(nil)
	}
	f.traced = call
	if call == nil {
		f.journeys.Reset(0)
		return
	}
	// A journey has a step at the start of each leg, and one at the end of the last.
	f.journeys.Reset(2*len(call.route) + hostLegs + 1)
	call.from.source.Trace(f.journeys)
}

// Traced returns the call that is traced, or nil.
func (f *Fabric) Traced() *Call { return f.traced }

// Journeys returns the log of that call.
func (f *Fabric) Journeys() *journey.Log { return f.journeys }

// NextRM returns the earliest time at which the source may send an RM cell, at the rate that it has now.
func (c *Call) NextRM() units.Time { return c.from.source.NextRM() }
