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
	policer *policer     // at the first switch, if policed
	exit    *destination // at the last switch; then ahead has no port
	ahead   seat
	back    seat // at the first switch it has no port

	fromSource    units.Time
	offered       units.Rate // in the last backward RM cell to pass
	notifyAfter   units.Time
	notifications int64
}

// hopTable finds hops by label. It is shared, and changes only between advances; each hop belongs to its switch.
type hopTable []*hop

func (t hopTable) seatOf(h header) *seat {
	if h.is(backward) {
		return &t[h.label()].back
	}
	return &t[h.label()].ahead
}

// switchCell is what a switch does with a cell that arrives.
func (s *shard) switchCell(now units.Time, c cell, rm *abr.RM) {
	if c.is(backward | signal) {
		s.switchControl(now, c, rm)
		return
	}
	c.header++
	h := s.hops[c.label()]
	if h.exit != nil {
		s.deliver(now, c, rm, h.exit)
		return
	}
	if h.policer != nil && !h.policer.admit(now, &c.header) {
		h.ahead.drops[Policed]++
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
	line := d.egress
	arrives := line.schedule(now)
	if line.out.local != nil && arrives < s.horizon && line.out.wire.empty() {
		d.receive(arrives, c, rm)
		return
	}
	line.out.put(arrives, c, rm)
}

func (s *shard) switchControl(now units.Time, c cell, rm *abr.RM) {
	if !c.is(backward) {
		c.header++
		s.hops[c.label()].signal(now, c, rm)
		return
	}
	c.header--
	h := s.hops[c.label()]
	// A BN cell can only lower a rate, and says nothing of the path beyond its maker: algorithms leave it alone.
	if h.ahead.slot != abr.NoSlot && !c.is(signal) && !rm.BN {
		h.ahead.port.advance(now)
		h.ahead.port.algorithm.Backward(now, h.ahead.slot, rm)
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
	h.ahead.port.launch(now, c, rm)
}

func (h *hop) sendBack(now units.Time, c cell, rm *abr.RM) {
	switch port := h.back.port; {
	case port == nil:
		line := h.back.call.source.feedback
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
		port.launch(now, c, rm)
	default:
		port.advance(now)
		if !rm.BN {
			port.noteFeedback(&h.back, rm.CCR)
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
	port  *Port
	slot  abr.Slot // NoSlot unless it is an ABR VC that the algorithm knows
	class spec.Class
	kind  abr.Kind // of its data cells
	frame frameState

	queue  *cellQueue // under per-VC scheduling
	call   *Call
	hop    *hop
	number abr.Slot // among the port's ABR seats
	seated bool     // between set-up and release
	load   load     // what it takes from ABR's capacity
	drops  [DropReasons]int64
}

func (st *seat) carriesFeedback() bool { return st == &st.hop.back }
