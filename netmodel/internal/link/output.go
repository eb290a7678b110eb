package link

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Output is the sending end of a link. It is a field of the node that sends, and must not be copied
// once New has joined it to a link.
type Output struct {
	// bypassUntil is nil unless Link.AllowBypassFast has been called.
	bypassUntil *units.Time
	latency     units.Time
	lastArrival units.Time
	// wire is the link's own if the receiver is local, and otherwise the batch that is being filled.
	wire *wire
	// local is nil if the receiver runs elsewhere.
	local *Link
}

// SetLatency sets the time from the start of a cell to its arrival. If that changes, no cell overtakes another.
func (o *Output) SetLatency(latency units.Time) { o.latency = latency }

// Latency returns the time from the start of a cell to its arrival.
func (o *Output) Latency() units.Time { return o.latency }

// Send puts a cell on the link, with a copy of its payload. Its first bit leaves at start.
func (o *Output) Send(start units.Time, c cell.Cell, rm *abr.RM) {
	o.lastArrival = o.arrivalOf(start)
	if o.local == nil || !o.wire.empty() {
		o.wire.push(o.lastArrival, c, rm)
		return
	}
	// A local receiver must hear at once of the first cell on an empty link.
	o.bypassUntil = nil
	o.local.borrowMemory()
	o.wire.push(o.lastArrival, c, rm)
	o.local.listener.Reschedule()
}

// Announce tells a local receiver that the sender's NextDeparture has changed.
// While cells are in flight, it has no need to know yet.
func (o *Output) Announce() {
	if o.local != nil && o.wire.empty() {
		o.local.listener.Reschedule()
	}
}

// arrivalOf returns when a cell that starts at a time reaches the far end.
// Even after the line speeds up, it does not overtake the cell before it.
func (o *Output) arrivalOf(start units.Time) units.Time { return max(o.lastArrival, start+o.latency) }
