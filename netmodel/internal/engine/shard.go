package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// shard is the nodes that one goroutine runs. It handles arrivals in order of
// time, then link; so a node sees the same order whichever nodes share its shard.
type shard struct {
	order   queue.Tournament // by next arrival
	inlets  []*inlet
	hops    hopTable
	horizon units.Time // the end of this advance

	senders []lazySender
	beats   []beat

	// For naming the node in a crash.
	busyLeaf   int
	busySender lazySender

	_ [64]byte // keeps two shards out of one cache line
}

// advance runs the shard's nodes through [from, to). It returns false if another shard has crashed.
func (s *shard) advance(from, to units.Time) bool {
	s.horizon = to
	s.rebase(from)
	for i := range s.beats {
		s.beats[i].begin(from)
	}
	for {
		now := min(to, s.order.Base()+queue.Reach)
		for i := range s.beats {
			now = min(now, s.beats[i].due)
		}
		s.run(now)
		if now == to {
			break
		}
		if now == s.order.Base()+queue.Reach {
			s.rebase(now)
		}
		if !s.exchange(now) {
			return false
		}
	}
	for _, sender := range s.senders {
		s.catchUp(sender, to)
	}
	return s.finish()
}

func (s *shard) rebase(now units.Time) {
	s.order.Reset(now, len(s.inlets), func(leaf int) units.Time { return s.inlets[leaf].next() })
}

func (s *shard) catchUp(sender lazySender, now units.Time) {
	s.busySender = sender
	sender.advance(now - 1)
	s.busySender = nil
}

// run handles every arrival before limit. This loop is the emulator's hot path.
func (s *shard) run(limit units.Time) {
	for {
		leaf, now := s.order.First()
		if now >= limit {
			return
		}
		s.busyLeaf = leaf
		in := s.inlets[leaf]
		if in.wire.empty() {
			if source := in.source; source != nil {
				// The cell need not touch the wire: it arrives at this very time.
				c, rm, sent := source.step()
				s.order.Set(leaf, source.next+source.out.latency)
				if sent {
					s.switchCell(now, c, rm)
				}
				continue
			}
			s.pull(now, in)
			continue
		}
		c, rm := in.wire.pop()
		switch in.receiver {
		case toSwitch:
			s.order.Set(leaf, in.next())
			s.switchCell(now, c, rm)
		case toSource:
			s.order.Set(leaf, in.next())
			in.call.source.receive(now, c, rm)
		case toDestination:
			in.call.destination.receive(now, c, rm)
			s.drainToDestination(in)
		}
	}
}

// pull makes a local port send the cell that its inlet has been waiting for.
func (s *shard) pull(now units.Time, in *inlet) {
	s.catchUp(in.port, now-in.port.out.latency+1)
	if in.wire.empty() { // the line lost it
		in.reorder()
	}
}

// drainToDestination delivers ahead of the clock. A destination has one
// input, so nothing can come between these cells.
func (s *shard) drainToDestination(in *inlet) {
	for at := in.next(); at < s.horizon; at = in.next() {
		c, rm := in.wire.pop()
		in.call.destination.receive(at, c, rm)
	}
	in.reorder()
}

func (s *shard) busyNode() string {
	if s.busySender != nil {
		return s.busySender.nodeName()
	}
	return s.inlets[s.busyLeaf].nodeName()
}
