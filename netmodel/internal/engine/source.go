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
	next     units.Time // the earlier of cellAt and asideAt
	cellAt   units.Time
	asideAt  units.Time // the next out-of-rate RM cell or delayed change of rate
	lastCell units.Time
	pace     pace
	sent     int64
	// While sent and the time are below these, the next cell is plain data at an even pace.
	plainCells int64
	plainUntil units.Time
	data       header
	out        outlet

	call     *Call
	feedback *hostLine // the first switch's line to this host
	on       bool      // the application has data
	ready    bool      // between set-up and release
	rmsSent  int64
	signals  int64
	received int64
	meter    meter
	random   *rand.Rand
	loop
	pattern
}

func (s *source) nodeName() string { return "the source of " + s.call.name }

func (s *source) advance(through units.Time) {
	for s.next <= through {
		if c, rm, sent := s.step(); sent {
			s.out.wire.push(c.sent+s.out.latency, c, rm)
		}
	}
}

// step does what is due at s.next, which may be to send a cell.
func (s *source) step() (c cell, rm *abr.RM, sent bool) {
	now := s.next
	if s.sent >= s.plainCells || now >= s.plainUntil {
		return s.stepFully(now)
	}
	s.sent++
	s.lastCell, s.cellAt = now, s.pace.after(now)
	s.next = min(s.cellAt, s.asideAt)
	return cell{now, s.data}, nil, true
}

func (s *source) stepFully(now units.Time) (c cell, rm *abr.RM, sent bool) {
	c = cell{now, s.data}
	switch {
	case now == s.pendingAt:
		s.pendingAt = units.Never
		s.setACR(now, s.pendingRate)
		s.replan(now)
		return c, nil, false
	case now == s.probeAt:
		rm = s.forwardRM(now, false)
		c.header |= hasRM | clp
	case s.call.vc.Class != spec.ABR:
		c.header |= s.frameBits()
		s.lastCell, s.cellAt = now, s.nextOpenLoop(now)
	default:
		if s.rmIsDue(now) {
			rm = s.forwardRM(now, true)
			c.header |= hasRM
		} else {
			c.header |= s.frameBits()
		}
		s.lastCell, s.cellAt = now, s.pace.after(now)
	}
	s.sent++
	s.replan(now)
	return c, rm, true
}

func (s *source) dataSent() int64 { return s.sent - s.rmsSent }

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

// replan derives next and the bounds of the plain path from the rest of the state.
func (s *source) replan(now units.Time) {
	vc := s.call.vc
	s.probeAt, s.plainCells, s.plainUntil = units.Never, math.MaxInt64, units.Never
	switch {
	case !s.sending():
		s.cellAt = units.Never
	case vc.Class == spec.ABR:
		s.plainCells, s.plainUntil = s.rmSentAs+int64(vc.Nrm), s.lastRM+vc.Trm
		if s.sendingRate() < vc.TCR {
			s.probeAt = max(now, s.lastRM+vc.TCR.CellTime())
		}
	case vc.Poisson || vc.Shape || vc.Class.Variable():
		s.plainCells = 0
	}
	if vc.Frame > 0 {
		s.plainCells = 0
	}
	if s.call.size > 0 {
		s.plainCells = min(s.plainCells, s.rmsSent+s.call.size-1)
	}
	s.asideAt = min(s.probeAt, s.pendingAt)
	s.plainUntil = min(s.plainUntil, s.asideAt)
	s.next = min(s.cellAt, s.asideAt)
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
	s.cellAt = now
	if s.lastCell >= 0 || s.sendingRate() == 0 {
		s.cellAt = min(max(now, s.pace.after(max(s.lastCell, 0))), units.Never)
	}
	if s.call.vc.Class != spec.ABR {
		s.cellAt = s.restartPattern(s.cellAt)
	}
	s.replan(now)
}

// signal sends a set-up or release message.
func (s *source) signal(now units.Time, flags header, rm *abr.RM) {
	if rm != nil {
		flags |= hasRM
	}
	s.signals++
	s.out.wire.push(now+s.out.latency, cell{now, s.data | signal | flags}, rm)
}

// meter follows a source's rate exactly, so that no result depends on when it is sampled.
type meter struct {
	rate      units.Rate
	since     units.Time
	cells     float64 // the integral of rate, up to since
	low, high units.Rate
	settledAt units.Time // when the rate last entered [low, high]; Never while outside
}

func (m *meter) set(now units.Time, rate units.Rate) {
	if rate != m.rate {
		m.cells, m.since, m.rate = m.integral(now), now, rate
		m.judge(now)
	}
}

func (m *meter) judge(now units.Time) {
	if m.rate < m.low || m.rate > m.high {
		m.settledAt = units.Never
	} else {
		m.settledAt = min(m.settledAt, now)
	}
}

func (m *meter) integral(now units.Time) float64 { return m.cells + m.rate.Cells(now-m.since) }
