package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// load is a rate in thousandths of a bit per second. Sums of integers do not drift as VCs come and go.
type load int64

func loadOf(rate units.Rate) load { return load(min(rate, units.MaxRate) * 1000) }
func (l load) rate() units.Rate   { return units.Rate(l) / 1000 }

// members is the VCs that signalling has set up through a port.
type members struct {
	seats              []*seat // the ABR ones, by slot; nil where free
	freeSlots          []abr.Slot
	reserved, feedback load
}

func (p *Port) seat(now units.Time, st *seat, running bool) {
	st.seated = true
	if st.class != spec.ABR {
		if !st.carriesFeedback() {
			st.load = loadOf(st.call.Reservation())
			p.reserved += st.load
		}
		return
	}
	if last := len(p.freeSlots) - 1; last >= 0 {
		st.number, p.freeSlots = p.freeSlots[last], p.freeSlots[:last]
	} else {
		st.number, p.seats = abr.Slot(len(p.seats)), append(p.seats, nil)
	}
	p.seats[st.number] = st
	p.introduce(now, st, running)
}

func (p *Port) introduce(now units.Time, st *seat, running bool) {
	if st.slot = st.number; st.carriesFeedback() && p.traits.FeedbackWeight == 0 {
		st.slot = abr.NoSlot
		return
	}
	st.hop.publish()
	call := st.call
	p.algorithm.SetUp(now, abr.Circuit{
		Slot: st.slot, Claim: call.claim, PCR: call.vc.PCR, ICR: call.icr,
		FromSource: st.hop.fromSource, RoundTrip: call.RoundTrip,
		Allocate: call.vc.AllocateAtSetup && !running, Running: running, Feedback: st.carriesFeedback(),
	})
}

func (p *Port) unseat(now units.Time, st *seat) {
	if st.class != spec.ABR {
		p.reserved -= st.load
	} else {
		if st.slot != abr.NoSlot {
			p.algorithm.Release(now, st.slot)
		}
		p.feedback -= st.load
		p.seats[st.number], p.freeSlots = nil, append(p.freeSlots, st.number)
	}
	st.seated, st.slot, st.load = false, abr.NoSlot, 0
	st.hop.publish()
}

func (p *Port) noteFeedback(st *seat, rate units.Rate) {
	if st.seated {
		now := loadOf(rate)
		p.feedback += now - st.load
		st.load = now
	}
}

// Install replaces the port's algorithm, and tells it of the VCs already set up.
func (p *Port) Install(build func(abr.Port) abr.Algorithm) {
	p.timer, p.installed = units.Never, p.fabric.Now
	p.reschedule()
	p.algorithm = build(portView{p})
	p.traits = p.algorithm.Traits()
	p.rewatch()
	p.algorithm.Timer(p.fabric.Now)
	for _, st := range p.seats {
		if st != nil {
			p.introduce(p.fabric.Now, st, true)
		}
	}
}

// Algorithm returns the port's algorithm.
func (p *Port) Algorithm() abr.Algorithm { return p.algorithm }

// Down reports whether the line is cut.
func (p *Port) Down() bool { return p.down }

// portView is a Port as its algorithm may see it.
type portView struct{ p *Port }

func (v portView) LineRate() units.Rate  { return v.p.config.Rate }
func (v portView) Guarantee() units.Rate { return v.p.config.Rate.Scale(v.p.config.ABRFraction) }

func (v portView) Queue() int {
	if through := v.p.deferredTo; through > 0 { // see arrivePlainly
		v.p.deferredTo = 0
		v.p.advance(through)
	}
	return v.p.buffer.lengths[spec.ABR]
}

func (v portView) FeedbackLoad() units.Rate {
	if v.p.traits.FeedbackWeight > 0 {
		return 0 // the algorithm counts those VCs itself
	}
	return v.p.feedback.rate()
}

func (v portView) Reserved() units.Rate { return v.p.reserved.rate() }

func (v portView) SetTimer(at units.Time) {
	v.p.timer = at
	v.p.reschedule()
}
