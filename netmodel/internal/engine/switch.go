package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// notificationGap keeps a switch to the 10 BN cells a second per VC that TM 4.0 allows.
const notificationGap = 100 * units.Millisecond

// hop is what one switch keeps for one VC.
type hop struct {
	ahead seat // at the last switch it has no port
	back  seat // at the first switch it has no port

	policer *policer     // at the first switch, if policed
	entry   *hostLine    // at the first switch
	exit    *destination // at the last
	offered units.Rate   // in the last backward RM cell to pass
	label   label
	nrm     int32

	fromSource    units.Time
	notifyAfter   units.Time
	notifications int64
}

// route is the little of a hop that a data cell needs, packed so that thousands of VCs stay in the cache.
type route struct {
	hop   *hop
	port  *Port
	exit  *destination // at the last switch, instead of a port
	slot  abr.Slot
	kind  abr.Kind
	class spec.Class
	plain bool // neither policed nor in frames
}

// routeTable finds hops by label. It is shared, and grows only between advances; each entry belongs to its switch.
type routeTable []route

func (t routeTable) seatOf(h header) *seat {
	if h.is(backward) {
		return &t[h.label()].hop.back
	}
	return &t[h.label()].hop.ahead
}

// publish copies a hop into its route.
func (h *hop) publish() {
	st := &h.ahead
	st.call.fabric.routes[h.label] = route{h, st.port, h.exit, st.slot, st.kind, st.class, h.policer == nil && st.frame == unframed}
}

// switchCell is what a switch does with a cell that arrives.
func (s *shard) switchCell(now units.Time, c cell, rm *abr.RM) {
	if c.is(backward | signal) {
		s.switchControl(now, c, rm)
		return
	}
	c.header++
	if r := &s.routes[c.label()]; r.exit != nil {
		s.deliver(now, c, rm, r.exit)
	} else {
		r.hop.forward(now, c, rm)
	}
}

func (h *hop) forward(now units.Time, c cell, rm *abr.RM) {
	if h.policer != nil && !h.policer.admit(now, &c.header) {
		h.ahead.drop(Policed)
		return
	}
	port := h.ahead.port
	port.arrive(now, c, rm, &h.ahead)
	if rm != nil && (port.down || port.config.BackwardNotification) {
		h.notify(now, c, rm.CCR)
	}
}

// deliver sends a cell to its destination; at once, if that is local and has nothing earlier to come.
func (s *shard) deliver(now units.Time, c cell, rm *abr.RM, d *destination) {
	switch arrives := d.egress.schedule(now); {
	case d.egress.out.local == nil && rm == nil && !d.egress.out.wire.flights.Full():
		d.egress.out.wire.flights.Put(flight{arrives, c})
	case !d.egress.clear || arrives >= s.horizon:
		d.egress.clear = false
		d.egress.out.put(arrives, c, rm)
	case rm == nil && d.frameSize == 0:
		d.receivePlainly(arrives, c)
	default:
		d.receive(arrives, c, rm)
	}
}

func (s *shard) switchControl(now units.Time, c cell, rm *abr.RM) {
	if !c.is(backward) {
		c.header++
		s.routes[c.label()].hop.signal(now, c, rm)
		return
	}
	c.header--
	h := s.routes[c.label()].hop
	if h.ahead.slot != abr.NoSlot && !c.is(signal) {
		port := h.ahead.port
		port.advance(now)
		// A cell that went out before the algorithm came may be unmarked, and would let its source leap to PCR.
		if port.algorithm.Backward(now, h.ahead.slot, rm); c.sent < port.installed {
			rm.Limit(port.algorithm.Offer(h.ahead.slot))
		}
	}
	h.offered = granted(rm)
	h.sendBack(now, c, rm)
}

// signal handles a set-up or release message, and passes it on ahead of queued cells.
func (h *hop) signal(now units.Time, c cell, rm *abr.RM) {
	for _, st := range []*seat{&h.ahead, &h.back} {
		if st.port == nil {
			continue
		}
		st.port.advance(now)
		if c.is(releases) {
			st.port.unseat(now, st)
		} else {
			st.port.seat(now, st, false)
		}
	}
	if h.exit != nil {
		h.exit.egress.signal(now, c, rm)
		return
	}
	if rm != nil {
		rm.Limit(h.ahead.port.algorithm.Offer(h.ahead.slot))
	}
	h.ahead.port.signal(now, c, rm)
}

func (h *hop) sendBack(now units.Time, c cell, rm *abr.RM) {
	switch port := h.back.port; {
	case port == nil:
		line := h.entry
		if c.is(signal) {
			line.signal(now, c, rm)
		} else {
			line.out.put(line.schedule(now), c, rm)
		}
		if h.policer != nil {
			h.policer.grant(now, line.free+2*line.out.latency, rm, c.is(signal))
		}
	case c.is(signal):
		port.advance(now)
		port.signal(now, c, rm)
	default:
		port.advance(now)
		if !rm.BN {
			port.noteFeedback(&h.back, rm.CCR/units.Rate(h.nrm))
		}
		port.arrive(now, c, rm, &h.back)
	}
}

// notify sends a BN cell straight back if the source is clearly too fast, or the link ahead is down.
func (h *hop) notify(now units.Time, c cell, ccr units.Rate) {
	if h.ahead.slot == abr.NoSlot || now < h.notifyAfter {
		return
	}
	port := h.ahead.port
	var offer units.Rate
	if !port.down {
		offer = max(0, port.algorithm.Offer(h.ahead.slot))
	}
	if max(offer, h.ahead.call.claim.Floor) >= ccr.Scale(0.9) {
		return
	}
	h.notifyAfter, h.offered = now+notificationGap, offer
	h.notifications++
	port.notification = abr.RM{ER: offer, CCR: ccr, Outbound: units.Unlimited, BN: true, NI: true}
	h.sendBack(now, cell{c.sent, header(c.label()) | hasRM | backward | clp}, &port.notification)
}

// seat is a VC's place at one port.
type seat struct {
	port   *Port
	slot   abr.Slot // NoSlot unless it is an ABR VC that the algorithm knows
	number abr.Slot // among the port's ABR seats
	class  spec.Class
	kind   abr.Kind // of its data cells
	frame  frameState
	seated bool       // between set-up and release
	load   load       // what it takes from ABR's capacity
	queue  *cellQueue // under per-VC scheduling
	call   *Call
	hop    *hop
	drops  *[DropReasons]int64 // nil until the first, which keeps a seat to one cache line
}

func (st *seat) drop(reason DropReason) {
	if st.drops == nil {
		st.drops = new([DropReasons]int64)
	}
	st.drops[reason]++
}

func (st *seat) dropped() (byReason [DropReasons]int64) {
	if st.drops != nil {
		return *st.drops
	}
	return byReason
}

func (st *seat) carriesFeedback() bool { return st == &st.hop.back }
