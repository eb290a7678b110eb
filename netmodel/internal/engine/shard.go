package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// shard is nodes that run as one, as a rule in a goroutine of their own. It handles arrivals in order of
// time, then link; so a node sees the same order whichever nodes share its shard.
type shard struct {
	// Links that bring data are the leaves of order. The minor ones, which bring only feedback or are
	// mostly skipped, wait in a heap while they hold a cell, and its top is leaf 0. That keeps order shallow.
	order      queue.Tournament
	waiting    queue.Heap[waiter]
	inlets     []*inlet // by leaf
	minors     int32
	stale      bool // order must be rebuilt before the next advance
	spareWires []wire
	direct     []shortcut // by leaf
	routes     routeTable
	now        units.Time
	horizon    units.Time // the end of this advance

	ports   []*Port
	sources []*source
	beats   []beat

	// For naming the node in a crash.
	busyLeaf   int
	busyMinor  *inlet
	busySender lazySender
	fabric     *Fabric

	_ [64]byte // keeps two shards out of one cache line
}

// shortcut is a local source, while nothing of its own is on the wire.
type shortcut struct {
	source *source
	// gap is the time from its next cell to the one after. With this copy at hand, the
	// next arrival is known before the source itself has been fetched from memory.
	gap units.Time
}

func newShard(f *Fabric) *shard {
	const ownLines = 8 // shortcuts that share no cache line with another core's
	s := &shard{fabric: f, inlets: []*inlet{nil}, direct: make([]shortcut, 1, ownLines), stale: true}
	s.waiting.Before = waiter.before
	return s
}

// add takes in the sender of one lane, and the inlet of the lane back.
func (s *shard) add(out *lane, in *inlet) {
	switch sender := out.sender.(type) {
	case *Port:
		s.ports = append(s.ports, sender)
	case *source:
		s.sources = append(s.sources, sender)
	}
	if in.shard, in.waits = s, false; in.minor {
		in.leaf, s.minors = s.minors, s.minors+1
	} else {
		in.leaf, s.inlets, s.direct = int32(len(s.inlets)), append(s.inlets, in), append(s.direct, shortcut{})
		s.stale = s.stale || len(s.inlets) > s.order.Room()
	}
	in.reorder()
}

// begin starts an advance. All that was sent before it has been handed over already.
func (s *shard) begin(from, to units.Time) {
	if s.now, s.horizon, s.routes = from, to, s.fabric.routes; s.stale || from >= s.order.Base()+queue.Reach {
		s.rebase()
	}
	for i := range s.beats {
		s.beats[i].begin(from)
	}
}

// step waits for the promises that it needs, runs until a batch is due, and
// sends it. It returns false if another shard has crashed.
func (s *shard) step() bool {
	if s.now == s.order.Base()+queue.Reach {
		s.rebase()
	}
	stop := min(s.horizon, s.order.Base()+queue.Reach)
	for i := range s.beats {
		if !s.beats[i].await(s.beats[i].due) {
			return false
		}
		stop = min(stop, s.beats[i].due)
	}
	s.run(stop)
	if s.now = stop; stop < s.horizon {
		s.sendDue()
		return true
	}
	for _, port := range s.ports {
		s.catchUp(port, stop)
	}
	for _, source := range s.sources {
		if source.next < stop {
			source.advance(stop - 1)
			source.reorder()
		}
	}
	s.broadcast(units.Never)
	return true
}

func (s *shard) rebase() {
	s.stale = false
	s.order.Reset(s.now, len(s.inlets), func(leaf int) units.Time {
		if leaf == minorLeaf {
			return s.firstWaiter()
		}
		return s.inlets[leaf].prepare()
	})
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
		if s.busyLeaf = leaf; leaf == minorLeaf {
			s.handleWaiter(now)
			continue
		}
		var c cell
		if d := &s.direct[leaf]; d.source != nil && d.source.isPlain() {
			// The cell need not touch the wire: it arrives at this very time.
			s.order.Set(leaf, now+d.gap)
			c, d.gap = d.source.stepPlainly(), d.source.pace.gap()
		} else if d.source != nil {
			s.stepSource(now, leaf)
			continue
		} else if flights := &s.inlets[leaf].wire.flights; flights.Len() > 1 && !flights.At(0).is(hasRM|signal) {
			c = flights.Pop().cell
			s.order.Set(leaf, flights.At(0).arrives)
		} else {
			s.handle(now, s.inlets[leaf])
			continue
		}
		c.header++
		switch r := &s.routes[c.label()]; {
		case r.exit != nil:
			s.deliver(now, c, nil, r.exit)
		case r.plain:
			r.port.arrivePlainly(now, c, r)
		default:
			r.hop.forward(now, c, nil)
		}
	}
}

func (s *shard) stepSource(now units.Time, leaf int) {
	source := s.direct[leaf].source
	c, rm, sent := source.step()
	if s.reorderDirect(leaf); sent {
		s.switchCell(now, c, rm)
	}
}

func (s *shard) reorderDirect(leaf int) {
	d := &s.direct[leaf]
	d.gap = d.source.pace.gap()
	s.order.Set(leaf, d.source.next+d.source.out.latency)
}

// handle deals with any arrival. run takes short cuts for data cells.
func (s *shard) handle(now units.Time, in *inlet) {
	if in.wire.empty() {
		s.pull(now, in)
		return
	}
	c, rm := in.wire.pop()
	switch {
	case in.toSource != nil:
		in.reorder()
		in.toSource.receive(now, c, rm)
	case in.toDestination != nil:
		in.toDestination.receive(now, c, rm)
		s.drainToDestination(in)
	default:
		in.reorder()
		s.switchCell(now, c, rm)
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
	for d, flights := in.toDestination, &in.wire.flights; flights.Len() > 0 && flights.At(0).arrives < s.horizon; {
		if f := flights.At(0); f.is(hasRM|signal) || d.frameSize > 0 {
			c, rm := in.wire.pop()
			d.receive(f.arrives, c, rm)
		} else {
			d.receivePlainly(f.arrives, flights.Pop().cell)
		}
	}
	if in.isLocal {
		in.toDestination.egress.clear = in.wire.empty()
	}
	in.reorder()
}

// busyNode names the node at work. Only a switch runs an algorithm, so a crash is almost always in one.
func (s *shard) busyNode() string {
	if s.busySender != nil {
		return s.busySender.nodeName()
	}
	in := s.busyMinor
	if s.busyLeaf != minorLeaf {
		in = s.inlets[s.busyLeaf]
	}
	return s.fabric.receiverOf(in)
}
