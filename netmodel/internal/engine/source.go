package engine

import (
	"math"
	"math/rand/v2"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// source is the sending host of one VC. Like a port, it works only when asked.
type source struct {
	// All that a plain cell needs comes first, in one cache line.
	next units.Time // the earlier of the next cell and asideAt
	// So many more cells, before this time, are plain data at an even pace.
	plainCells int32
	data       header
	plainUntil units.Time
	lastCell   units.Time
	pace       pace
	out        outlet

	budget  int64      // the cells sent once plainCells is used up
	cellAt  units.Time // of the next cell, if that is not next
	asideAt units.Time // of the next out-of-rate RM cell or delayed change of rate

	call     *Call
	feedback *hostLine // the first switch's line to this host
	on       bool      // the application has data
	ready    bool      // between set-up and release
	rmsSent  int64
	signals  int64
	received int64
	meter    Meter
	random   *rand.Rand
	loop
	pattern
}

func (s *source) nodeName() string { return "the source of " + s.call.name }

func (s *source) sent() int64     { return s.budget - int64(s.plainCells) }
func (s *source) dataSent() int64 { return s.sent() - s.rmsSent }

func (s *source) nextCell() units.Time {
	if s.next < s.asideAt {
		return s.next
	}
	return s.cellAt
}

func (s *source) advance(through units.Time) {
	for s.next <= through {
		if flights := &s.out.wire.flights; s.isPlain() && !flights.Full() {
			c := s.stepPlainly()
			flights.Put(flight{c.sent + s.out.latency, c})
		} else if c, rm, sent := s.step(); sent {
			s.out.wire.push(c.sent+s.out.latency, c, rm)
		}
	}
}

// reorder tells a local switch that the source's next cell may have moved.
func (s *source) reorder() {
	if s.out.local != nil {
		s.out.local.reorder()
	}
}

func (s *source) isPlain() bool { return s.plainCells > 0 && s.next < s.plainUntil }

func (s *source) stepPlainly() cell {
	s.plainCells--
	s.lastCell, s.next = s.next, s.pace.after(s.next)
	return cell{s.lastCell, s.data}
}

// step does what is due at s.next, which may be to send a cell.
func (s *source) step() (c cell, rm *abr.RM, sent bool) {
	now := s.next
	c = cell{now, s.data}
	var cellAt units.Time
	switch {
	case now == s.pendingAt:
		s.pendingAt = units.Never
		s.setACR(now, s.pendingRate)
		s.replan(now, s.nextCell())
		return c, nil, false
	case now == s.probeAt:
		rm, cellAt = s.forwardRM(now, false), s.nextCell()
		c.header |= hasRM | clp
	case s.call.vc.Class != spec.ABR:
		c.header |= s.frameBits()
		s.lastCell, cellAt = now, s.nextOpenLoop(now)
	default:
		if s.rmIsDue(now) {
			rm = s.forwardRM(now, true)
			c.header |= hasRM
		} else {
			c.header |= s.frameBits()
		}
		s.lastCell, cellAt = now, s.pace.after(now)
	}
	s.budget++
	s.replan(now, cellAt)
	return c, rm, true
}

func (s *source) frameBits() header {
	size := int64(s.call.vc.Frame)
	if size == 0 {
		return 0
	}
	bits := header(s.dataSent()/size) * frameStep
	if (s.dataSent()+1)%size == 0 {
		bits |= frameEnd
	}
	return bits
}

func (s *source) finished() bool { return s.call.size > 0 && s.dataSent() >= s.call.size }

func (s *source) sending() bool { return s.on && s.ready && !s.finished() }

// replan sets the time of the next cell, and derives the bounds of the plain path from the rest of the state.
func (s *source) replan(now, cellAt units.Time) {
	vc, sent, plain := s.call.vc, s.sent(), int64(math.MaxInt32)
	s.probeAt, s.plainUntil = units.Never, units.Never
	switch {
	case !s.sending():
		cellAt = units.Never
	case vc.Class == spec.ABR:
		plain, s.plainUntil = s.rmSentAs+int64(vc.Nrm)-sent, s.lastRM+vc.Trm
		if s.sendingRate() < vc.TCR {
			s.probeAt = max(now, s.lastRM+vc.TCR.CellTime())
		}
	case vc.Poisson || vc.Shape || vc.Class.Variable():
		plain = 0
	}
	if vc.Frame > 0 {
		plain = 0
	}
	if s.call.size > 0 {
		plain = min(plain, s.call.size-s.dataSent()-1)
	}
	s.plainCells = int32(max(plain, 0))
	s.budget, s.cellAt, s.asideAt = sent+int64(s.plainCells), cellAt, min(s.probeAt, s.pendingAt)
	// A plain cell must leave the one after it before asideAt too.
	s.next, s.plainUntil = min(cellAt, s.asideAt), min(s.plainUntil, s.asideAt-s.pace.whole-1)
	s.meter.set(now, s.shownRate())
}

// sendingRate is the rate at which cells follow each other while the source sends.
func (s *source) sendingRate() units.Rate {
	if vc := s.call.vc; vc.Class != spec.ABR || vc.IgnoreFeedback {
		return vc.Rate
	}
	return s.acr
}

func (s *source) shownRate() units.Rate {
	switch {
	case !s.sending():
		return 0
	case s.call.vc.Class.Variable():
		return s.call.vc.SCR
	}
	return s.sendingRate()
}

// repace reschedules the next cell, after a change of rate or state.
func (s *source) repace(now units.Time) {
	s.pace = paceOf(s.sendingRate())
	cellAt := now
	if s.lastCell >= 0 || s.sendingRate() == 0 {
		cellAt = min(max(now, s.pace.after(max(s.lastCell, 0))), units.Never)
	}
	if s.call.vc.Class != spec.ABR {
		cellAt = s.restartPattern(cellAt)
	}
	s.replan(now, cellAt)
}

// signal sends a set-up or release message.
func (s *source) signal(now units.Time, flags header, rm *abr.RM) {
	if rm != nil {
		flags |= hasRM
	}
	s.signals++
	s.out.wire.push(now+s.out.latency, cell{now, s.data | signal | flags}, rm)
}
