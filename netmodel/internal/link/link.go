// Package link carries cells from one node to another, after a delay and in order.
//
// A Link is one direction. Its sender holds an Output, which stamps each cell with its arrival time.
// Between nodes that run together, the cell goes straight onto the link. Between nodes that run
// apart, cells cross in batches through a Go channel: the delay channel.
package link

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Receiver is a node at the far end of a link.
type Receiver interface {
	// Receive handles a cell as it arrives. It may change the payload, but not keep the pointer.
	Receive(now units.Time, c cell.Cell, rm *abr.RM)
	// Name says which node this is, for the report of a crash.
	Name() string
}

// Sender is a source or a port: something that sends by its own clock, and not only in answer to an arrival.
// It sets no timer for each cell. It does nothing until it is asked to catch up.
type Sender interface {
	// Advance does all that is due up to and including a time.
	Advance(through units.Time)
	// NextDeparture returns the earliest time at which it may send, or units.Never.
	// If that changes without a cell being sent, the sender calls Output.Announce.
	NextDeparture() units.Time
	// Name says which node this is, for the report of a crash.
	Name() string
}

// Listener is whatever decides when the receiver runs.
type Listener interface {
	// Reschedule tells it that the link's NextArrival may have changed.
	Reschedule()
}

// Link is a simplex link. During an advance only the receiver's goroutine changes it.
type Link struct {
	wire     wire
	receiver Receiver
	listener Listener
	// sender is nil if the node at the near end only answers arrivals.
	sender Sender
	out    *Output
	// local is true if both ends run together. Otherwise cells come through channel.
	local   bool
	channel delayChannel
	spares  *Spares

	// Filling whole cache lines keeps two cores from ever writing to the same one.
	_ [24]byte
}

// New joins a node's output to a receiver. The sender is nil for a node that only answers arrivals.
// Cells may be sent at once, and wait on the link until it has a listener.
func New(out *Output, sender Sender, receiver Receiver) *Link {
	l := &Link{out: out, sender: sender, receiver: receiver}
	out.wire = &l.wire
	return l
}

// ConnectLocally has the sender put its cells straight onto the link. Both ends must then run together.
func (l *Link) ConnectLocally(listener Listener) {
	l.reconnect(listener)
	l.local = true
	l.out.wire = &l.wire
	l.out.local = l
}

// ConnectRemotely has the sender collect its cells for SendBatch, so that the ends can run apart.
func (l *Link) ConnectRemotely(listener Listener) {
	l.reconnect(listener)
	l.local = false
	l.channel.open()
	l.out.wire = &l.channel.filling.wire
	l.out.local = nil
}

// reconnect forgets how the link was connected before, but none of its cells.
func (l *Link) reconnect(listener Listener) {
	if l.channel.filling != nil {
		// Signalling may have been sent since the last batch.
		l.wire.takeAll(&l.channel.filling.wire)
	}
	l.listener = listener
	l.spares = nil
	l.out.bypassUntil = nil
}

// Sender returns the source or port at the near end, or nil.
func (l *Link) Sender() Sender { return l.sender }

// Receiver returns the node at the far end.
func (l *Link) Receiver() Receiver { return l.receiver }

// IsLocal reports whether both ends run together.
func (l *Link) IsLocal() bool { return l.local }

// Latency returns the time from the start of a cell to its arrival.
func (l *Link) Latency() units.Time { return l.out.latency }

// Empty reports whether the receiving end knows of no cell in flight.
func (l *Link) Empty() bool { return l.wire.empty() }

// NextArrival returns the earliest time at which a cell can arrive, going by what is known now.
// If there is no such time, it is units.Never or later.
func (l *Link) NextArrival() units.Time {
	if !l.Empty() {
		return l.FirstArrival()
	}
	return l.nextUnsentArrival()
}

// nextUnsentArrival returns when the cell that a local sender has yet to send would arrive.
func (l *Link) nextUnsentArrival() units.Time {
	if l.local && l.sender != nil {
		return l.out.arrivalOf(l.sender.NextDeparture())
	}
	return units.Never
}

// FirstArrival returns when the first cell in flight arrives. The link must not be empty.
func (l *Link) FirstArrival() units.Time { return l.wire.cells.First().arrives }

// Pull has a local sender send all that would arrive by a time.
func (l *Link) Pull(by units.Time) { l.sender.Advance(by - l.out.latency) }

// Pop removes the first cell in flight and returns it. Its payload is valid until the sender next sends.
func (l *Link) Pop() (cell.Cell, *abr.RM) {
	c := l.wire.cells.Pop().cell
	if c.Has(cell.HasRM) {
		return c, l.wire.rms.Pop()
	}
	return c, nil
}

// Each visits the cells in flight. It may be called only between advances.
func (l *Link) Each(visit func(cell.Header)) {
	l.wire.each(visit)
	if l.channel.filling != nil {
		l.channel.filling.each(visit)
	}
}

// Scan passes to a tally the cells that arrive from one time until before another, and visits those that it picks.
// It may be called only between advances, when nothing but signalling can be in the delay channel.
func (l *Link) Scan(from, until units.Time, tally *cell.Tally, visit func(units.Time, cell.Cell, *abr.RM)) {
	payloads := 0
	for i := range l.wire.cells.Len() {
		flying := l.wire.cells.At(i)
		if flying.arrives >= until {
			return
		}
		var rm *abr.RM
		if flying.cell.Has(cell.HasRM) {
			rm = l.wire.rms.At(payloads)
			payloads++
		}
		if flying.arrives >= from && tally.Picks(flying.cell.Header) {
			visit(flying.arrives, flying.cell, rm)
		}
	}
}

// FirstArrivalOf returns when the first backward cell with a label arrives, if one is in flight.
// It may be called only between advances.
func (l *Link) FirstArrivalOf(label cell.Label) (at units.Time, found bool) {
	for i := range l.wire.cells.Len() {
		if c := l.wire.cells.At(i); c.cell.Has(cell.Backward) && c.cell.Label() == label {
			return c.arrives, true
		}
	}
	return 0, false
}
