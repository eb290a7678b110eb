package shard

import (
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/endsystem"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/shortcut"
	"github.com/abrtui/abrtui/netmodel/units"
)

// fastInput is the little of a busy input that runFast needs, packed so that thousands stay in the cache.
type fastInput struct {
	link *link.Link
	// source is the link's sender, if that is a local source and has no cell in flight. Otherwise it is nil.
	source *endsystem.Transmitter
	// gap is a copy of the source's TrainGap. With it at hand, the next arrival is known
	// before the source itself has been fetched from memory.
	gap units.Time
}

// newFastInputs returns the list with only the quiet leaf, whose link is always empty.
func newFastInputs() []fastInput {
	// So many fill whole cache lines, which no other core then writes to.
	const room = 8
	inputs := make([]fastInput, 1, room)
	inputs[quietLeaf].link = new(link.Link)
	return inputs
}

func (f *fastInput) update(in *input) {
	f.source = nil
	if in.source != nil && in.link.Empty() {
		f.source = in.source
		f.gap = in.source.TrainGap()
	}
}

func (in *input) chooseFastPaths(allowed shortcut.Set) {
	if source, ok := in.link.Sender().(endsystem.Source); ok && in.link.IsLocal() {
		in.source = source.Transmitter()
	}
	if allowed.Has(shortcut.Delivery) {
		in.destination, _ = in.link.Receiver().(*endsystem.Destination)
	}
}

// sender is a port or a source in the shard.
type sender struct {
	link.Sender
	// source is nil for a port.
	source *endsystem.Transmitter
}

func newSender(node link.Sender) sender {
	if source, ok := node.(endsystem.Source); ok {
		return sender{Sender: node, source: source.Transmitter()}
	}
	return sender{Sender: node}
}

// isIdleFast reports whether the sender is a source with nothing due before now. Where thousands
// of VCs come and go, advances are short, and that is true of nearly all of them.
func (s *sender) isIdleFast(now units.Time) bool {
	return s.source != nil && s.source.NextDeparture() >= now
}

// runFast is run, with the way of a data cell through a switch written out. This loop is the emulator's hot path.
// Any other cell takes the plain path, as does one that must be policed or is part of a frame.
func (s *Shard) runFast(until units.Time) {
	order := &s.arrivals
	routes := s.table.FastRoutes()
	for {
		leaf, now := order.tree.First()
		if now >= until {
			return
		}
		order.takenLeaf = leaf

		var c cell.Cell
		switch in := &order.fast[leaf]; {
		case in.source != nil && in.source.HasTrainCell():
			// The cell arrives at this very time, so it need not touch the link.
			order.tree.Set(leaf, now+in.gap)
			c = in.source.TakeTrainCellFast()
			in.gap = in.source.TrainGap()
		case in.link.CanPopFast():
			c = in.link.PopFast()
			order.tree.Set(leaf, in.link.FirstArrival())
		default:
			s.handle(now, order.take(leaf))
			continue
		}

		next := c.AtNextHop()
		switch route := &routes[next.Label()]; {
		case route.Port != nil:
			route.Port.ArriveFast(now, next, route.VC)
		case route.CanDeliverFast():
			route.DeliverFast(now, next)
		default:
			order.current().link.Receiver().Receive(now, c, nil)
		}
	}
}

// deliverFast is handle for a link to a destination. It delivers every cell of this advance that is on the link,
// ahead of the clock. A destination has only this input, so nothing can come between those cells.
func (s *Shard) deliverFast(in *input) {
	l := in.link
	destination := in.destination
	for !l.Empty() && l.FirstArrival() < s.horizon {
		arrives := l.FirstArrival()
		if destination.CanReceiveFast() && l.CanPopFast() {
			destination.ReceiveFast(arrives, l.PopFast())
			continue
		}
		c, rm := l.Pop()
		destination.Receive(arrives, c, rm)
	}
	in.Reschedule()
	l.Recycle(&s.spares)
	l.AllowBypassFast(&s.horizon)
}
