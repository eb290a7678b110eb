package engine

import (
	"sync"

	"github.com/abrtui/abrtui/netmodel/units"
)

// channelDepth is more than a sender can run ahead of its receiver, so sending never blocks.
// That is two lookaheads, each of fewer than 2 × mostParts periods, and the last batch of an advance.
const channelDepth = 4*mostParts + 4

// crashed is the promise of a shard that will send no more.
const crashed units.Time = -1

// batch is what a delay channel carries: cells stamped with their arrival
// times, and the promise that nothing else arrives on this link before a time.
type batch struct {
	cells   *parcel // nil if there are none
	promise units.Time
}

// parcel is a wire with a cache line to itself.
type parcel struct {
	wire
	_ [48]byte
}

// spareParcels serves all links, so that there are only as many as are ever in flight at once.
var spareParcels = sync.Pool{New: func() any { return new(parcel) }}

// batches is the delay channel of a lane between two goroutines.
type batches struct {
	channel chan batch
	filling *parcel
}

func (l *lane) send(promise units.Time) {
	if l.filling.empty() {
		l.channel <- batch{promise: promise}
		return
	}
	// Two copies in bulk cost less than reading or writing, cell by cell, memory that another core holds.
	p := spareParcels.Get().(*parcel)
	p.take(&l.filling.wire)
	l.channel <- batch{p, promise}
}

// receive waits for one batch, and returns its promise.
func (l *lane) receive() units.Time {
	b := <-l.channel
	if b.cells != nil {
		l.in.wire.take(&b.cells.wire)
		l.in.reorder()
		spareParcels.Put(b.cells)
	}
	return b.promise
}

// border is a shard's side of a link to another shard.
type border struct {
	out, in   *lane
	lookahead units.Time
	promised  units.Time
}

// beat is the borders of a shard that exchange batches at the same period.
type beat struct {
	period, due units.Time
	borders     []border
}

func (b *beat) begin(now units.Time) {
	b.due = now + b.period
	for i := range b.borders {
		b.borders[i].promised = now + b.borders[i].lookahead
	}
}

func (s *shard) sendDue() {
	for i := range s.beats {
		b := &s.beats[i]
		if b.due != s.now {
			continue
		}
		for _, border := range b.borders {
			if border.out.sender != nil {
				s.catchUp(border.out.sender, s.now)
			}
			border.out.send(s.now + border.lookahead)
		}
		b.due += b.period
	}
}

func (b *beat) await(until units.Time) bool {
	for i := range b.borders {
		for border := &b.borders[i]; border.promised < until; {
			if border.promised = border.in.receive(); border.promised == crashed {
				return false
			}
		}
	}
	return true
}

// finish takes the neighbours' last batches, so that between advances the channels are empty.
func (s *shard) finish() bool {
	for i := range s.beats {
		if !s.beats[i].await(units.Never) {
			return false
		}
	}
	return true
}

func (s *shard) broadcast(promise units.Time) {
	for i := range s.beats {
		for _, border := range s.beats[i].borders {
			border.out.send(promise)
		}
	}
}
