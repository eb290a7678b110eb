package engine

import "github.com/abrtui/abrtui/netmodel/units"

const minorLeaf = 0

// waiter is a minor link's next arrival.
type waiter struct {
	at    units.Time
	leaf  int32
	inlet *inlet
}

func (a waiter) before(b waiter) bool { return a.at < b.at || a.at == b.at && a.leaf < b.leaf }

func (s *shard) firstWaiter() units.Time {
	if s.waiting.Len() == 0 {
		return units.Never
	}
	return s.waiting.First().at
}

// set tells the shard of an inlet's next arrival. That of a minor one changes only when it is handled.
func (s *shard) set(in *inlet, at units.Time) {
	leaf := int(in.leaf)
	if in.minor {
		if in.waits || at == units.Never {
			return
		}
		s.waiting.Push(waiter{at, in.leaf, in})
		if leaf, in.waits = minorLeaf, true; s.firstWaiter() != at {
			return
		}
	}
	if !s.stale {
		s.order.Set(leaf, at)
	}
}

func (s *shard) handleWaiter(now units.Time) {
	in := s.waiting.Pop().inlet
	s.busyMinor, in.waits = in, false
	s.order.Set(minorLeaf, s.firstWaiter())
	// Most of the time a minor wire is empty. Passing its memory on to the next that needs some keeps that in the cache.
	if s.handle(now, in); in.isLocal && in.wire.empty() {
		s.spareWires = append(s.spareWires, in.wire)
		in.wire = wire{}
	}
}

func (s *shard) lendWire(in *inlet) {
	if last := len(s.spareWires) - 1; last >= 0 && in.minor && in.wire.empty() {
		in.wire, s.spareWires = s.spareWires[last], s.spareWires[:last]
	}
}
