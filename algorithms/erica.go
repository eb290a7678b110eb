package algorithms

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// erica follows the pseudo-code of Tiwari's appendix. Its passes over all VCs
// are replaced by numbering the intervals, so an interval ends in constant time.
type erica struct {
	gauge
	ericaOptions
	census census
	vcs    slots[ericaVC]

	round                      int // of load measurement, from 1
	loadDue, censusDue         units.Time
	censusBegan, censusSpan    units.Time
	z                          float64
	maxPrevious, maxCurrent    units.Rate
	meanCells, meanRoom, meanT float64 // the averages of §5.11's second method
}

type ericaVC struct {
	seen             int // census epochs: of any cell, and of a forward cell
	sent             int
	cells, lastCells int32
	answeredUntil    int // the last round in which it gets its stored ER again
	ccr, er          units.Rate
}

func (e *erica) fairShare() units.Rate { return e.capacity / units.Rate(e.census.active()) }

func (e *erica) SetUp(_ units.Time, vc abr.Circuit) {
	e.join(vc)
	e.vcs.set(vc.Slot, ericaVC{ccr: -1})
	if e.censusSpan == 0 { // nothing is measured yet, so every VC that is set up counts
		e.census.see(&e.vcs[vc.Slot].seen)
		e.census.last++
	}
}

func (e *erica) Release(_ units.Time, vc abr.Slot) {
	e.part()
	e.census.forget(e.vcs[vc].seen)
}

func (e *erica) Arrive(now units.Time, cell abr.Cell) {
	e.counts[cell.Kind]++
	if cell.VC == abr.NoSlot {
		return
	}
	vc := &e.vcs[cell.VC]
	if vc.sent != e.census.epoch {
		vc.lastCells, vc.cells, vc.sent = e.cellsLastInterval(vc), 0, e.census.epoch
		e.notice(vc)
	}
	vc.cells++
	if cell.RM != nil {
		vc.ccr = cell.RM.CCR
	}
	if e.intervalCells > 0 && e.counts[abr.Data]+e.counts[abr.ForwardRM] >= e.intervalCells && now > e.began {
		e.endInterval(now)
		e.port.SetTimer(min(e.loadDue, e.censusDue))
	}
}

func (e *erica) cellsLastInterval(vc *ericaVC) int32 {
	switch vc.sent {
	case e.census.epoch:
		return vc.lastCells
	case e.census.epoch - 1:
		return vc.cells
	}
	return 0
}

// notice counts a VC as active.
func (e *erica) notice(vc *ericaVC) {
	if vc.seen == e.census.epoch {
		return
	}
	if e.immediateUpdate {
		e.census.last += 1 - e.census.weight(vc.seen, 1)
	}
	e.census.see(&vc.seen)
}

func (e *erica) Backward(_ units.Time, slot abr.Slot, rm *abr.RM) {
	vc := &e.vcs[slot]
	if vc.ccr < 0 { // it arrived mid-run, and has seen no forward RM cell yet
		vc.ccr = rm.CCR
	}
	if e.bidirectional {
		if e.resetCCR && vc.sent < e.census.epoch-1 {
			vc.ccr = 0
		}
		e.notice(vc)
	}
	if vc.answeredUntil < e.round {
		er, held := e.compute(vc)
		e.maxCurrent = max(e.maxCurrent, er)
		if vc.er = er; e.oneFeedback {
			vc.answeredUntil = e.round
		}
		if held {
			if vc.er = e.fairShare(); e.holdAtFairShare {
				vc.answeredUntil = e.round + 1
			}
		}
	}
	rm.Limit(vc.er)
}

// compute returns a VC's ER, and whether §5.3 holds it at the fair share for now.
func (e *erica) compute(vc *ericaVC) (er units.Rate, held bool) {
	ccr := vc.ccr
	if e.measureCCR {
		ccr = units.RateOf(float64(e.cellsLastInterval(vc)), e.censusSpan)
	}
	er = e.fairShare()
	if e.z > 0 {
		er = max(er, ccr.Scale(1/e.z))
		if e.maxMinFix && e.z <= 1+e.delta {
			er = max(er, e.maxPrevious)
		}
	}
	return min(er, e.capacity), e.fairShareFirst && ccr < e.fairShare()
}

func (e *erica) Offer(slot abr.Slot) units.Rate {
	vc := &e.vcs[slot]
	switch er, held := e.compute(vc); {
	case vc.answeredUntil >= e.round:
		return vc.er
	case vc.seen == 0: // a VC being set up would be one more
		return e.capacity / units.Rate(e.census.last+1)
	case held:
		return e.fairShare()
	default:
		return er
	}
}

func (e *erica) Timer(now units.Time) {
	if now >= e.loadDue {
		e.endInterval(now)
	} else {
		e.endCensus(now)
	}
	e.port.SetTimer(min(e.loadDue, e.censusDue))
}

func (e *erica) endCensus(now units.Time) {
	if e.round > 0 {
		e.censusSpan = now - e.censusBegan
	}
	e.census.turn()
	e.censusBegan, e.censusDue = now, e.deadline(now)
}

func (e *erica) deadline(now units.Time) units.Time {
	if e.countOnly {
		return units.Never
	}
	return now + e.period(5*units.Millisecond)
}

func (e *erica) endInterval(now units.Time) {
	if !e.censusByTime || now >= e.censusDue {
		e.endCensus(now)
	}
	e.round++
	e.loadDue = e.deadline(now)
	span, input, capacity := e.read(now)
	if span == 0 {
		return
	}
	if e.average == averageRates {
		input, capacity = e.averaged(span, input, capacity)
	}
	e.input, e.capacity = input, capacity.Scale(e.factor())
	if z := e.load(); e.average == averageFactor && !math.IsInf(z+e.z, 0) {
		e.z += e.alpha * (z - e.z)
	} else {
		e.z = z
	}
	e.maxPrevious, e.maxCurrent = e.maxCurrent, e.fairShare()
	// As printed, the highest allocation never falls while z ≤ 1+δ, so a port can stay overloaded by δ.
	if !e.ratchet && e.z > 1 {
		e.maxPrevious = e.maxPrevious.Scale(1 / e.z)
	}
}

func (e *erica) averaged(span units.Time, input, capacity units.Rate) (meanInput, meanCapacity units.Rate) {
	e.meanCells += e.alpha * (input.Cells(span) - e.meanCells)
	e.meanRoom += e.alpha * (capacity.Cells(span) - e.meanRoom)
	e.meanT += e.alpha * (span.Seconds() - e.meanT)
	return units.CellsPerSecond.Scale(e.meanCells / e.meanT), units.CellsPerSecond.Scale(e.meanRoom / e.meanT)
}

func (e *erica) Inspect() abr.Insight {
	return e.insight(
		rateReading("capacity", e.capacity), rateReading("input", e.input), numberReading("load factor z", e.z),
		numberReading("active VCs", e.census.active()), rateReading("fair share", e.fairShare()),
		rateReading("highest allocation", e.maxPrevious))
}
