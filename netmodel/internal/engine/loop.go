package engine

import (
	"cmp"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// loop is the feedback state of an ABR source, which follows TM 4.0.
type loop struct {
	acr, icr   units.Rate
	lastRM     units.Time
	rmSentAs   int64 // the value of sent when the last in-rate RM cell went
	unanswered int
	roundTrip  units.Time
	probeAt    units.Time

	pendingAt   units.Time
	pendingRate units.Rate

	// Charny's estimate, and the demand that it may not exceed: the VC's own, or another algorithm's ER.
	stamp, stampLimit units.Rate

	outgoing abr.RM
}

func (s *source) rmIsDue(now units.Time) bool {
	vc, since := s.call.vc, s.sent()-s.rmSentAs
	return since >= int64(vc.Nrm) || since > int64(vc.Mrm) && now-s.lastRM >= vc.Trm
}

func (s *source) forwardRM(now units.Time, inRate bool) *abr.RM {
	vc := s.call.vc
	if inRate {
		acr := s.acr
		if s.rmsSent > 0 && now-s.lastRM > vc.ADTF {
			acr = min(acr, s.icr)
		}
		if vc.CRM > 0 && s.unanswered >= vc.CRM {
			acr = s.call.bounded(acr.Scale(1 - vc.CDF))
		}
		s.setACR(now, acr)
		s.unanswered++
		s.rmSentAs = s.sent()
	}
	s.lastRM = now
	s.rmsSent++
	limit := min(s.stampLimit, vc.Demand)
	s.outgoing = abr.RM{
		ER: vc.Demand, CCR: s.acr, Outbound: units.Unlimited, RoundTrip: s.roundTrip,
		Stamp: min(s.stamp, limit), U: s.stamp >= limit,
	}
	return &s.outgoing
}

// receive handles a backward RM cell, or the answer to a set-up.
func (s *source) receive(now units.Time, c cell, rm *abr.RM) {
	wasSent, wasNext, wasPace := s.sent(), s.next, s.pace
	s.advance(now)
	s.received++
	switch {
	case s.call.released:
	case c.is(signal):
		s.icr = s.call.bounded(rm.ER)
		s.acr, s.ready = s.icr, true
		s.repace(now)
	default:
		if rm.BN {
			s.stampLimit = min(s.stampLimit, rm.ER)
		} else {
			s.unanswered, s.roundTrip = 0, now-c.sent
			s.restamp(rm)
		}
		s.adjust(now, rm)
	}
	if s.sent() != wasSent || s.next != wasNext || s.pace != wasPace {
		s.reorder()
	}
}

func (s *source) restamp(rm *abr.RM) {
	s.stamp, s.stampLimit = units.Unlimited, rm.ER
	if rm.Stamped && rm.U {
		s.stamp = rm.Stamp
	}
}

func (s *source) adjust(now units.Time, rm *abr.RM) {
	rate, wait := s.call.answer(s.acr, rm), rm.Delay
	if rate > s.acr {
		wait = max(wait, rm.Hold)
	}
	switch {
	case wait == 0:
		hadPending := s.pendingAt != units.Never
		s.pendingAt = units.Never
		if s.setACR(now, rate); !hadPending {
			return
		}
	case s.pendingAt == units.Never:
		s.pendingAt, s.pendingRate = now+wait, rate
	default: // a rate higher than the pending one takes its turn afterwards
		s.pendingRate = min(s.pendingRate, rate)
	}
	s.replan(now, s.nextCell())
}

func (s *source) setACR(now units.Time, rate units.Rate) {
	if rate != s.acr {
		s.acr = rate
		s.repace(now)
	}
}

// answer is the rate that a source at acr may take after a backward RM cell.
func (c *Call) answer(acr units.Rate, rm *abr.RM) units.Rate {
	switch {
	case rm.CI:
		acr -= acr.Scale(cmp.Or(c.vc.RDF, float64(rm.RDF), 1.0/16))
	case !rm.NI:
		acr += c.vc.PCR.Scale(cmp.Or(c.vc.RIF, float64(rm.RIF), 1))
	}
	return c.bounded(min(acr, granted(rm)))
}

// granted is the highest rate that an RM cell allows. A stamp that no port cut has at least been seen by all.
func granted(rm *abr.RM) units.Rate {
	if rm.Stamped {
		return min(rm.ER, rm.Stamp)
	}
	return rm.ER
}

// bounded keeps a rate between MCR and the demand. A faulty algorithm's NaN becomes MCR.
func (c *Call) bounded(rate units.Rate) units.Rate {
	if rate > c.claim.Floor {
		return min(rate, c.vc.Demand)
	}
	return c.claim.Floor
}
