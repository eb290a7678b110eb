package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// DropReason says why a cell was lost.
type DropReason uint8

// The reasons.
const (
	Overflow DropReason = iota
	Tagged
	EarlyDiscard
	PartialDiscard
	Policed
	LineLoss
	LinkDown
	DropReasons = iota
)

func (r DropReason) String() string {
	return [...]string{"overflow", "clp", "early_discard", "partial_discard", "policed", "line_loss", "link_down"}[r]
}

// frameState is where a VC stands in its present frame, at one port.
type frameState uint8

const (
	unframed frameState = iota
	betweenFrames
	passingFrame
	refusingFrame // early packet discard
	cuttingFrame  // partial packet discard
)

func (p *Port) drop(st *seat, reason DropReason) {
	st.drop(reason)
	p.dropped++
}

// accept applies the discard rules to an arriving cell.
func (p *Port) accept(now units.Time, c cell, st *seat) bool {
	if st.frame == unframed || c.is(hasRM) {
		return p.findRoom(now, c, st)
	}
	if st.frame == betweenFrames {
		st.frame = passingFrame
		if p.config.Discard == spec.Early && p.waiting >= p.config.EPDThreshold {
			st.frame = refusingFrame
		}
	}
	accepted := false
	switch {
	case st.frame == refusingFrame:
		p.drop(st, EarlyDiscard)
	case st.frame == cuttingFrame && !c.is(frameEnd): // the last cell must pass, or the next frame is ruined too
		p.drop(st, PartialDiscard)
	default:
		if accepted = p.findRoom(now, c, st); !accepted && p.config.Discard != spec.Tail {
			st.frame = cuttingFrame
		}
	}
	if c.is(frameEnd) {
		st.frame = betweenFrames
	}
	return accepted
}

func (p *Port) findRoom(now units.Time, c cell, st *seat) bool {
	// Out-of-rate RM cells are tagged too, but they are what keeps a stopped VC alive.
	if c.header&(clp|hasRM) == clp && p.config.CLPThreshold > 0 && p.waiting >= p.config.CLPThreshold {
		p.drop(st, Tagged)
		return false
	}
	if p.waiting < p.config.Buffer {
		return true
	}
	var evicted header
	switch victim, found := p.victim(st.class); {
	case found:
		oldest, _ := p.buffer.popClass(victim)
		evicted = oldest.header
	case c.is(hasRM) && p.buffer.endsInData(st):
		// Cells come at fixed intervals, so a full buffer could otherwise drop every RM cell of a VC, and its source never hear of it.
		evicted = p.buffer.dropNewest(st)
	default:
		p.drop(st, Overflow)
		return false
	}
	p.dequeued(now)
	p.drop(p.fabric.routes.seatOf(evicted), Overflow)
	return true
}

// victim picks the class whose oldest cell makes way in a full buffer, so
// that ABR cannot cost CBR its cells. The credit scheduler's ABR keeps its fraction.
func (p *Port) victim(arriving spec.Class) (spec.Class, bool) {
	b := &p.buffer
	classes := b.occupied
	if float64(b.lengths[spec.ABR]) < b.abrFraction*float64(p.config.Buffer) {
		classes &^= abrClass
		if arriving == spec.ABR && classes != 0 {
			return classes.lowest(), true
		}
	}
	return classes.lowest(), classes != 0 && classes.lowest() > arriving
}
