package engine

import (
	"math/rand/v2"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Port is a switch's output toward another switch. It holds no timer per
// cell: it drains up to "now" whenever someone needs it to.
type Port struct {
	due           units.Time // the earlier of timer and the next departure
	free          units.Time // when the line has sent its present cell
	waiting       int
	roomy         int // below this queue no discard rule can act
	pace          pace
	out           outlet
	lastArrival   units.Time
	algorithm     abr.Algorithm
	traits        abr.Traits
	watched       bool    // every departure needs a closer look
	lazy          bool    // departures may wait: nothing sees them one by one
	perPicosecond float64 // a little under the cells that the line sends in one
	deferredTo    units.Time
	down          bool

	waited     exactSum // the times of all departures from the queue, less those of all arrivals in it
	recentPeak int
	idle       units.Time // before the last busy period
	sent       [spec.Classes]int64
	installed  units.Time // when the algorithm was
	timer      units.Time
	buffer     buffer

	config  spec.Port
	peak    int // before recentPeak was last taken
	dropped int64
	random  *rand.Rand
	tap     func(Tapped)
	members
	notification abr.RM // scratch, so that making one allocates nothing

	lane   lane
	fabric *Fabric
	name   string
	calls  int // that leave by it
	from   int
	delay  units.Time
}

// Tapped is a cell starting onto a line.
type Tapped struct {
	Time                          units.Time
	VC                            int
	RM                            *abr.RM
	MCR                           units.Rate
	Backward, EFCI, CLP, FrameEnd bool
}

func newPort(f *Fabric, trunk spec.Trunk) *Port {
	p := &Port{
		due: units.Never, timer: units.Never, algorithm: abr.Base{}, random: Stream(f.seed, "port "+trunk.Name),
		fabric: f, name: trunk.Name, from: trunk.From, delay: trunk.Delay,
	}
	p.lane = lane{out: &p.out, in: &inlet{}, sender: p}
	p.out.wire = &p.lane.in.wire
	p.Configure(trunk.Port)
	return p
}

func (p *Port) nodeName() string {
	return "switch " + p.fabric.topology.Switches[p.from] + ", port " + p.name + ","
}

// advance runs the timer and the departures through a time. A departure comes
// before an arrival of the same instant, so it makes no difference who asks first.
func (p *Port) advance(through units.Time) {
	for p.due <= through {
		now, b := p.due, &p.buffer
		switch {
		case now == p.timer:
			p.timer = units.Never
			p.algorithm.Timer(now)
		case b.occupied != abrClass || b.perVC || p.watched:
			p.dequeued(now)
			c, rm, class := b.pop()
			p.transmit(now, c, rm, class)
		default: // the usual case, spelled out for speed
			p.dequeued(now)
			b.removed(spec.ABR)
			if c := b.shared[spec.ABR].cells.Pop().cell(); c.is(hasRM) {
				p.transmit(now, c, b.shared[spec.ABR].rms.Pop(), spec.ABR)
			} else if flights := &p.out.wire.flights; p.out.local != nil && flights.Len() == 0 || flights.Full() {
				p.transmit(now, c, nil, spec.ABR)
			} else {
				p.occupy(now, spec.ABR)
				flights.Put(flight{p.arrival(now), c})
			}
		}
		p.reschedule()
	}
}

func (p *Port) reschedule() {
	p.due = p.timer
	if p.waiting > 0 {
		p.due = min(p.due, p.free)
	}
}

func (p *Port) enqueued(now units.Time) {
	p.waited.subtract(now)
	p.waiting++
	p.recentPeak = max(p.recentPeak, p.waiting)
}

func (p *Port) dequeued(now units.Time) {
	p.waited.add(now)
	p.waiting--
}

// longestRun keeps the bound in arrivePlainly within one cell of the truth.
const longestRun = 100

// arrivePlainly is arrive for a data cell that is neither policed nor part of a frame.
func (p *Port) arrivePlainly(now units.Time, c cell, r *route) {
	if b := &p.buffer; p.lazy && b.occupied == abrClass && r.class == spec.ABR && now < p.timer && !b.shared[spec.ABR].cells.Full() {
		// Bound the departures that are due. If the queue neither empties nor sets a record, they can wait and go in one run.
		gone := int(float64(now-p.free+p.pace.whole) * p.perPicosecond)
		if left := p.waiting - gone; left > 2 && left < p.recentPeak && left < p.roomy && gone < longestRun {
			if p.traits.DataArrivals {
				p.deferredTo = now
				p.algorithm.Arrive(now, abr.Cell{VC: r.slot, Kind: abr.Data})
				p.deferredTo = 0
			}
			p.waited.subtract(now)
			p.waiting++
			b.lengths[spec.ABR]++
			b.shared[spec.ABR].cells.Put(park(c))
			return
		}
	}
	if p.due <= now {
		p.advance(now)
	}
	if p.traits.DataArrivals {
		p.algorithm.Arrive(now, abr.Cell{VC: r.slot, Kind: r.kind})
	}
	switch b := &p.buffer; {
	case p.waiting == 0 && p.free <= now:
		p.idle += now - p.free
		p.transmit(now, c, nil, r.class)
	case p.waiting == 0 || p.waiting >= p.roomy || b.perVC || b.shared[r.class].cells.Full():
		p.offer(now, c, nil, &r.hop.ahead)
	default:
		p.enqueued(now)
		b.added(r.class)
		b.shared[r.class].cells.Put(park(c))
	}
}

func (p *Port) arrive(now units.Time, c cell, rm *abr.RM, st *seat) {
	if p.due <= now {
		p.advance(now)
	}
	if rm != nil || p.traits.DataArrivals {
		p.algorithm.Arrive(now, st.view(rm))
	}
	p.offer(now, c, rm, st)
}

// offer drops a cell, sends it or queues it.
func (p *Port) offer(now units.Time, c cell, rm *abr.RM, st *seat) {
	if (p.waiting >= p.roomy || st.frame != unframed) && !p.accept(now, c, st) {
		return
	}
	if p.waiting == 0 && p.free <= now {
		p.idle += now - p.free
		p.transmit(now, c, rm, st.class)
		return
	}
	p.enqueued(now)
	p.buffer.push(c, rm, st)
	if p.waiting == 1 {
		p.due = min(p.due, p.free)
		if p.out.local != nil && p.out.wire.empty() {
			p.out.local.reorder()
		}
	}
}

func (st *seat) view(rm *abr.RM) abr.Cell {
	if rm != nil && st.kind == abr.Data {
		return abr.Cell{VC: st.slot, Kind: abr.ForwardRM, RM: rm}
	}
	return abr.Cell{VC: st.slot, Kind: st.kind, RM: rm}
}

func (p *Port) occupy(now units.Time, class spec.Class) {
	p.free = p.pace.after(now)
	p.sent[class]++
}

// arrival returns when a cell that starts now reaches the far end. After the line speeds up, it still may not overtake.
func (p *Port) arrival(now units.Time) units.Time {
	p.lastArrival = max(p.lastArrival, now+p.out.latency)
	return p.lastArrival
}

func (p *Port) transmit(now units.Time, c cell, rm *abr.RM, class spec.Class) {
	if p.occupy(now, class); !p.watched && (rm == nil || !p.traits.RMDepartures) || p.examine(now, &c.header, rm) {
		p.out.put(p.arrival(now), c, rm)
	}
}

// signal sends a message ahead of the queue. It takes no time on the line.
func (p *Port) signal(now units.Time, c cell, rm *abr.RM) { p.out.put(p.arrival(now), c, rm) }

// examine shows a departing cell to the algorithm and the tap, and reports whether it survives the line.
func (p *Port) examine(now units.Time, h *header, rm *abr.RM) bool {
	if r := &p.fabric.routes[h.label()]; !p.watched && !h.is(backward) { // a forward RM cell, whose hop may be out of the cache
		p.algorithm.Leave(now, abr.Cell{VC: r.slot, Kind: abr.ForwardRM, RM: rm})
		return true
	}
	st := p.fabric.routes.seatOf(*h)
	if (rm != nil && p.traits.RMDepartures || rm == nil && p.traits.DataDepartures) && p.algorithm.Leave(now, st.view(rm)) && rm == nil {
		*h |= efci
	}
	if p.tap != nil {
		p.tap(Tapped{now, st.call.id, rm, st.call.claim.Floor, h.is(backward), h.is(efci), h.is(clp), h.is(frameEnd)})
	}
	switch {
	case p.down:
		p.drop(st, LinkDown)
	case p.config.Loss > 0 && p.random.Float64() < p.config.Loss:
		p.drop(st, LineLoss)
	default:
		return true
	}
	return false
}
