package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/gcra"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// abrSlack is the cells by which an ABR source may lead, since it reschedules its next cell at each new rate.
const abrSlack = 3

// policer holds a VC to its contract at the first switch.
type policer struct {
	call            *Call
	peak, sustained gcra.Bucket // unused buckets pass everything

	// For ABR, the contract is the rate that the network last granted.
	schedule         gcra.Schedule
	granted, allowed units.Rate
	grantedBy        units.Time // when the source's cells must show the last grant
	// A cut is enforced only once the source can have heard of it.
	cutTo units.Rate
	cutAt units.Time
}

func newPolicer(now units.Time, call *Call) *policer {
	vc := call.vc
	if vc.Police == spec.Unpoliced {
		return nil
	}
	p := &policer{call: call, cutAt: units.Never}
	if vc.Class == spec.ABR {
		// A policer that arrives mid-run has seen no grant, so the first ones bring it down from the peak.
		p.granted = call.icr
		if call.source.sent() > 0 {
			p.granted = vc.PCR
		}
		p.allow(now, p.granted)
		return p
	}
	p.peak = gcra.Bucket{Increment: gcra.Increment(vc.PCR), Limit: vc.CDVT}
	if vc.Class.Variable() {
		p.sustained = gcra.Bucket{Increment: gcra.Increment(vc.SCR), Limit: gcra.BurstTolerance(vc.PCR, vc.SCR, vc.MBS) + vc.CDVT}
	}
	return p
}

// admit judges a cell, tagging it if that is the penalty, and reports whether it may go on.
func (p *policer) admit(now units.Time, h *header) bool {
	if p.conforms(now, *h) {
		return true
	}
	if p.call.vc.Police == spec.Drop {
		return false
	}
	*h |= clp
	p.call.tagged++
	return true
}

func (p *policer) conforms(now units.Time, h header) bool {
	if p.call.vc.Class != spec.ABR {
		return p.sustained.HasRoom(now) && p.peak.Conforms(now) && p.sustained.Conforms(now)
	}
	for now >= p.cutAt {
		p.allow(now, p.cutTo)
		if p.granted < p.allowed {
			p.cutTo, p.cutAt = p.granted, p.grantedBy
		}
	}
	if !h.is(hasRM) {
		return p.schedule.Conforms(now)
	}
	// RM cells always pass, or a VC could never learn of a higher rate. In-rate ones are charged for.
	if !h.is(clp) {
		p.schedule.Charge(now)
	}
	return true
}

func (p *policer) allow(now units.Time, rate units.Rate) {
	increment := gcra.Increment(rate)
	p.schedule.Retime(now, increment, p.call.vc.CDVT+abrSlack*increment)
	p.allowed, p.cutAt = rate, units.Never
}

// grant follows an RM cell on its way to the source, whose answer can be back by heardBy.
func (p *policer) grant(now, heardBy units.Time, rm *abr.RM, setUp bool) {
	if setUp {
		p.granted = p.call.bounded(rm.ER)
	} else {
		// A source that falls back to ICR only ever goes lower, so the policer need not follow that.
		p.granted = p.call.answer(p.granted, rm)
	}
	p.grantedBy = max(p.grantedBy, heardBy+rm.Delay)
	switch {
	case p.granted >= p.allowed:
		p.allow(now, p.granted)
	case p.cutAt == units.Never:
		p.cutTo, p.cutAt = p.granted, p.grantedBy
	default:
		p.cutTo = max(p.cutTo, p.granted)
	}
}
