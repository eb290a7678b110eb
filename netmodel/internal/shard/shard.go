// Package shard runs the nodes. A shard is some nodes that run as one, as a rule in a goroutine of their own.
//
// A shard hands its nodes the cells that arrive, in order of time and then of link. So a node sees the same
// order whichever nodes share its shard. Links between shards keep them in step: see sync.go.
package shard

import (
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/shortcut"
	"github.com/abrtui/abrtui/netmodel/internal/switching"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Shard is some nodes that run as one.
type Shard struct {
	arrivals arrivalOrder
	now      units.Time
	// horizon is the end of the present advance.
	horizon units.Time
	ending  Ending
	// senders is the ports and sources among the nodes.
	senders []sender
	groups  []syncGroup
	// stride is the furthest that it may run ahead of the shards that it takes turns with, or units.Never.
	stride units.Time
	// toNeighbours holds the ports that send to those.
	toNeighbours []link.Sender
	spares       link.Spares

	table     *switching.Table
	shortcuts shortcut.Set
	// atWork is the sender that is catching up, if one is. It is kept for the report of a crash.
	atWork link.Sender

	// This keeps two shards out of one cache line.
	_ [64]byte
}

// Side is a duplex link as the node at one end sees it.
type Side struct {
	Out, In *link.Link
	// Usage describes In.
	Usage Usage
}

// Lookahead returns the least time that a cell takes in either direction.
func (s Side) Lookahead() units.Time { return min(s.Out.Latency(), s.In.Latency()) }

// New returns a shard with no nodes. Its switches find their VCs in table.
func New(table *switching.Table, shortcuts shortcut.Set) *Shard {
	return &Shard{arrivals: newArrivalOrder(), stride: units.Never, table: table, shortcuts: shortcuts}
}

// Join adds a node's side of a duplex link, whose other side is in the same shard.
// The order in which links join breaks ties between cells that arrive at one instant.
func (s *Shard) Join(side Side) {
	in := s.add(side)
	side.In.ConnectLocally(in)
	s.listen(in)
}

// JoinNeighbour is Join for a link whose other side is in a shard that takes turns with this one, in one goroutine.
// That needs no hand-off. As long as neither gets a lookahead ahead, each can use the link as if both ran as one.
func (s *Shard) JoinNeighbour(side Side) {
	s.Join(side)
	s.stride = min(s.stride, side.Lookahead())
	s.toNeighbours = append(s.toNeighbours, side.Out.Sender())
}

// JoinRemote is Join for a link whose other side is in another shard. The two exchange batches at a period,
// which must be the same for both and no longer than the link's lookahead.
func (s *Shard) JoinRemote(side Side, period units.Time) {
	in := s.add(side)
	side.In.ConnectRemotely(in)
	s.listen(in)
	s.addRemoteLink(side, period)
}

// Adopt adds a port whose link carries nothing. Only its algorithm's timer needs the shard.
func (s *Shard) Adopt(idle link.Sender) { s.senders = append(s.senders, sender{Sender: idle}) }

// JoinLoop adds a link that leads from a node back to itself, and whose sender is one that the shard has already.
func (s *Shard) JoinLoop(loop *link.Link) {
	in := s.arrivals.add(loop, Busy)
	loop.ConnectLocally(in)
	s.listen(in)
}

func (s *Shard) add(side Side) *input {
	if own := side.Out.Sender(); own != nil {
		s.senders = append(s.senders, sender{Sender: own, source: transmitterOf(own)})
	}
	return s.arrivals.add(side.In, side.Usage)
}

func (s *Shard) listen(in *input) {
	in.chooseFastPaths(s.shortcuts)
	in.Reschedule()
}

// run handles every arrival before a time.
func (s *Shard) run(until units.Time) {
	if s.shortcuts.Has(shortcut.Switching) {
		s.runFast(until)
		return
	}
	for {
		leaf, now := s.arrivals.tree.First()
		if now >= until {
			return
		}
		s.handle(now, s.arrivals.take(leaf))
	}
}

// handle gives the cell that arrives now on a link to the node at its end.
func (s *Shard) handle(now units.Time, in *input) {
	if in.destination != nil {
		s.deliverFast(in)
		return
	}
	if in.link.Empty() && !s.pull(now, in) {
		return
	}
	c, rm := in.link.Pop()
	in.Reschedule()
	in.link.Receiver().Receive(now, c, rm)
	if in.usage == Quiet {
		in.link.Recycle(&s.spares)
	}
}

// pull has a local source or port send the cell that was expected now, and reports whether there is one.
// There is none if the line lost it, or the source only changed its rate.
func (s *Shard) pull(now units.Time, in *input) bool {
	s.atWork = in.link.Sender()
	in.isPulled = true
	in.link.Pull(now)
	in.isPulled = false
	s.atWork = nil
	if in.link.Empty() || in.link.FirstArrival() > now {
		in.Reschedule()
		return false
	}
	return true
}

// catchUp has a source or port do all that is due before now.
func (s *Shard) catchUp(sender link.Sender) {
	s.atWork = sender
	sender.Advance(s.now - 1)
	s.atWork = nil
}

// nodeAtWork names the node that is running.
func (s *Shard) nodeAtWork() string {
	if s.atWork != nil {
		return s.atWork.Name()
	}
	return s.arrivals.current().link.Receiver().Name()
}
