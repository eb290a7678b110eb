package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// erica follows the pseudo-code of Tiwari's appendix. Its passes over all VCs
// are replaced by numbering the intervals, so an interval ends in constant time.
//
// The port measures its load over load intervals, and counts its VCs and their cells over
// counting intervals. The two end together, unless count_vcs_by_time sets them apart.
type erica struct {
	abr.Base
	port   abr.Port
	params ericaParams
	vcs    perVC[ericaVC]

	meter    loadMeter
	load     loadInterval
	active   activeVCCount
	counting countingInterval

	// z is the load factor, after any averaging.
	z       float64
	average loadAverage
	// These are the highest rates allocated in the last load interval, and so far in this one (§5.2).
	maxAllocPrevious, maxAllocCurrent units.Rate
}

type ericaVC struct {
	// lastSeen is the last counting interval in which the VC was active, and lastSent the last with a forward cell.
	lastSeen, lastSent intervalNumber
	// cells counts its forward cells in interval lastSent, and earlierCells those in the interval before that.
	cells, earlierCells int32
	// ccr is the rate that it last declared, or unknownRate.
	ccr units.Rate
	// er is its last feedback. It hears the same again until load interval erValidThrough has ended.
	er             units.Rate
	erValidThrough intervalNumber
	// erCCR is the rate from which er was worked out.
	erCCR units.Rate
}

// newERICA serves ERICA+ as well, whose other defaults are already among the values.
func newERICA(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readERICAParams, values)
	return &erica{
		port:   port,
		params: p,
		meter:  newLoadMeter(port, p.capacity, p.interval.length),
		active: activeVCCount{decay: p.activity.decay},
		z:      1,
	}
}

func (e *erica) Traits() abr.Traits {
	return e.meter.traits()
}

func (e *erica) SetUp(_ units.Time, vc abr.Circuit) {
	e.meter.vcs++
	e.vcs.set(vc.Slot, ericaVC{ccr: unknownRate})
	if e.counting.lastSpan == 0 {
		// Nothing is measured yet, so every VC that is set up counts.
		e.active.backdate(neverSeen)
		e.active.markActive(&e.vcs[vc.Slot].lastSeen)
	}
}

func (e *erica) Release(now units.Time, vc abr.Slot) {
	e.meter.vcs--
	e.active.remove(e.vcs[vc].lastSeen)
	if e.counting.lastSpan == 0 {
		e.active.previous-- // This undoes SetUp.
	}
	e.shortenIntervals(now)
}

func (e *erica) Arrive(now units.Time, cell abr.Cell) {
	e.meter.count(cell.Kind)
	if cell.VC == abr.NoSlot {
		return
	}
	vc := &e.vcs[cell.VC]
	if vc.lastSent != e.active.current {
		vc.earlierCells = e.cellsLastInterval(vc)
		vc.cells = 0
		vc.lastSent = e.active.current
		e.markActive(vc)
	}
	vc.cells++
	if cell.RM != nil {
		vc.ccr = cell.RM.CCR
		cell.RM.LimitOutbound(e.Offer(cell.VC))
	}

	// An interval may end by its count of cells (§5.12), but not before any time has passed.
	limit := e.params.interval.cells
	if limit > 0 && e.meter.abrCells() >= limit && now > e.meter.began {
		e.endLoadInterval(now)
		e.setTimer()
	}
}

// cellsLastInterval returns how many cells a VC sent in the last whole counting interval.
func (e *erica) cellsLastInterval(vc *ericaVC) int32 {
	switch vc.lastSent {
	case e.active.current:
		return vc.earlierCells
	case e.active.current - 1:
		return vc.cells
	default:
		return 0
	}
}

func (e *erica) markActive(vc *ericaVC) {
	if vc.lastSeen == e.active.current {
		return
	}
	if e.params.activity.immediateUpdate {
		e.active.backdate(vc.lastSeen)
	}
	e.active.markActive(&vc.lastSeen)
}

func (e *erica) Backward(_ units.Time, slot abr.Slot, rm *abr.RM) {
	vc := &e.vcs[slot]
	if vc.ccr < 0 {
		// The algorithm arrived mid-run, and has seen no forward RM cell of this VC yet.
		vc.ccr = rm.CCR
	}
	if e.params.activity.bidirectional {
		if e.params.activity.resetCCR && vc.lastSent < e.active.current-1 {
			vc.ccr = 0
		}
		e.markActive(vc)
	}
	if vc.erValidThrough < e.load.number {
		e.allocate(vc)
	}
	rm.Limit(vc.er)
}

// allocate gives a VC new feedback, and decides how long that stands.
func (e *erica) allocate(vc *ericaVC) {
	ccr := e.sourceRate(vc)
	vc.erCCR = ccr
	vc.er = e.explicitRate(ccr)
	e.maxAllocCurrent = max(e.maxAllocCurrent, vc.er)
	if e.params.feedback.oneFeedback {
		vc.erValidThrough = e.load.number
	}
	if e.stopsAtFairShare(ccr) {
		vc.er = e.fairShare()
		if e.params.feedback.holdAtFairShare {
			vc.erValidThrough = e.load.number + 1
		}
	}
}

// sourceRate returns a VC's rate, as it declares it or as the port measured it (§5.6).
func (e *erica) sourceRate(vc *ericaVC) units.Rate {
	if e.params.feedback.measureCCR {
		return units.RateOf(float64(e.cellsLastInterval(vc)), e.counting.lastSpan)
	}
	return vc.ccr
}

// explicitRate is the basic rule of §5.1, with the max-min fix of §5.2.
func (e *erica) explicitRate(ccr units.Rate) units.Rate {
	er := e.fairShare()
	if e.z > 0 {
		vcShare := ccr.Scale(1 / e.z)
		er = max(er, vcShare)
		if e.params.feedback.maxMinFix && e.z <= 1+e.params.feedback.delta {
			er = max(er, e.maxAllocPrevious)
		}
	}
	if e.params.feedback.limitToCapacity {
		er = min(er, e.meter.capacity)
	}
	return er
}

// stopsAtFairShare reports whether a VC at this rate may rise only to the fair share for now (§5.3).
func (e *erica) stopsAtFairShare(ccr units.Rate) bool {
	return e.params.feedback.fairShareFirst && ccr < e.fairShare()
}

func (e *erica) fairShare() units.Rate {
	return e.meter.capacity / units.Rate(e.active.count())
}

func (e *erica) Offer(slot abr.Slot) units.Rate {
	vc := &e.vcs[slot]
	ccr := e.sourceRate(vc)
	switch {
	case vc.erValidThrough >= e.load.number:
		return vc.er
	case vc.lastSeen == neverSeen:
		// The VC is being set up, and would be one more.
		return e.meter.capacity / units.Rate(e.active.previous+1)
	case e.stopsAtFairShare(ccr):
		return e.fairShare()
	default:
		return e.explicitRate(ccr)
	}
}

func (e *erica) Inspect() abr.Insight {
	return e.meter.available.insight(
		rateReading("capacity", e.meter.capacity),
		rateReading("input", e.meter.input),
		numberReading("load factor z", e.z),
		numberReading("active VCs", e.active.count()),
		rateReading("fair share", e.fairShare()),
		rateReading("highest allocation", e.maxAllocPrevious),
	)
}
