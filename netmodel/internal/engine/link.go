package engine

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// pace steps through time at a rate. It carries fractions of a picosecond, so that no rate drifts.
type pace struct {
	whole           units.Time
	fraction, carry uint32 // in units of 2⁻³² ps
}

func paceOf(rate units.Rate) pace {
	whole, fraction := math.Modf(min(units.CellBits*float64(units.Second)/float64(rate), float64(units.Never)))
	return pace{whole: units.Time(whole), fraction: uint32(fraction * (1 << 32))}
}

// gap returns what the next call to after will add.
func (p *pace) gap() units.Time {
	return p.whole + units.Time((uint64(p.carry)+uint64(p.fraction))>>32)
}

// after returns the time one cell later.
func (p *pace) after(t units.Time) units.Time {
	sum := uint64(p.carry) + uint64(p.fraction)
	p.carry = uint32(sum)
	return t + p.whole + units.Time(sum>>32)
}

// outlet is the sender's end of one direction of a link. The two ends are
// separate values so that two cores never write to one cache line.
type outlet struct {
	latency units.Time // one cell time, plus propagation: the lookahead
	wire    *wire      // the inlet's own, or the batch being filled for another goroutine
	local   *inlet     // nil if the receiver runs in another goroutine
}

// put sends a cell, and tells a local receiver if it is now the first on the wire.
func (o *outlet) put(arrives units.Time, c cell, rm *abr.RM) {
	if flights := &o.wire.flights; rm == nil && !flights.Full() {
		flights.Put(flight{arrives, c})
	} else {
		if o.local != nil && flights.Full() {
			o.local.shard.lendWire(o.local)
		}
		o.wire.push(arrives, c, rm)
	}
	if o.local != nil && o.wire.flights.Len() == 1 {
		o.local.shard.set(o.local, arrives)
	}
}

// inlet is the receiver's end of one direction of a link.
type inlet struct {
	wire wire
	// A source or port works only when asked. If it is local, the inlet asks it once the wire is empty.
	source *source
	port   *Port

	// If neither is set, it leads to a switch.
	toSource      *source
	toDestination *destination

	shard        *shard
	leaf         int32
	isLocal      bool
	minor, waits bool // see shard.order
}

// next returns the earliest time at which a cell can arrive, from what is known now.
func (in *inlet) next() units.Time {
	switch {
	case !in.wire.empty():
		return in.wire.flights.At(0).arrives
	case in.source != nil:
		return in.source.next + in.source.out.latency
	case in.port != nil && in.port.waiting > 0:
		return max(in.port.free+in.port.out.latency, in.port.lastArrival)
	}
	return units.Never
}

func (in *inlet) reorder() { in.shard.set(in, in.prepare()) }

// prepare returns next, and notes whether a local source's cells can skip the wire until then.
func (in *inlet) prepare() units.Time {
	if in.source != nil {
		if in.shard.direct[in.leaf] = (shortcut{}); in.wire.empty() {
			in.shard.direct[in.leaf] = shortcut{in.source, in.source.pace.gap()}
		}
	}
	return in.next()
}

// lazySender is a node's part that must be brought up to date before its link makes a promise.
type lazySender interface {
	advance(through units.Time)
	nodeName() string
}

// lane is one direction of a link.
type lane struct {
	out    *outlet
	in     *inlet
	sender lazySender // nil if it sends only in answer to arrivals
	batches
}

// hostLine is a switch's output toward one host. With one VC and no
// algorithm it needs no queue: each cell's turn is known when it comes.
type hostLine struct {
	out   outlet
	pace  pace
	free  units.Time
	cells int64
	clear bool // the host is local, and nothing is on the wire
}

// schedule returns the time at which a cell that is ready now reaches the host.
func (l *hostLine) schedule(now units.Time) units.Time {
	start := max(now, l.free)
	l.free = l.pace.after(start)
	l.cells++
	return start + l.out.latency
}

// signal sends a message, which takes no time on the line.
func (l *hostLine) signal(now units.Time, c cell, rm *abr.RM) {
	l.clear = false
	l.out.put(max(now, l.free)+l.out.latency, c, rm)
}
