package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var spercSpec = abr.Spec{
	Name:     "sperc",
	Aliases:  []string{"s-perc"},
	Summary:  "Max-min fair with no table of VCs: each port's state for a VC travels in its control cell",
	Citation: josePaper,
	Params:   param.Keys(readSPERCParams),
	Ignores:  ignoredWithoutCI,
	Check:    checkQueueControl,
	New:      newSPERC,
}

// ignoreMargin is how far below M a bottleneck rate must be for its port to set the ignore bit. Capacity here moves
// a little with the feedback that shares the line, and two equal bottlenecks would keep setting the bit by turns.
const ignoreMargin = 0.01

func readSPERCParams(r *param.Reader) capacityParams {
	return readCapacityParams(r, "1", noCurve)
}

// sperc is s-PERC. Nothing in it grows with the number of VCs, and it never looks at a slot.
type sperc struct {
	abr.Base
	port        abr.Port
	capacity    abrCapacity
	field       *abr.NoteField[spercNote]
	installedAt units.Time

	sums spercSums
	// largest is M and M′: the most that a VC which is limited elsewhere has lately been given.
	largest recentMax[units.Rate]
	// longestRoundTrip goes by what the sources have lately measured.
	longestRoundTrip recentMax[units.Time]

	// last is the arithmetic of the last offer that went into a cell. It is kept only for Explain.
	last spercShare
}

// spercNote is what a port keeps in a VC's control cell.
type spercNote struct {
	// isLimitedHere is the VC's state. If it is false, the port has given the VC its allocation, a.
	isLimitedHere bool
	allocation    units.Rate
	// bottleneck is b, the rate that the VC would get were it limited here.
	bottleneck units.Rate
	// isIgnored asks the other ports not to go by that rate.
	isIgnored bool
	// The source's demand and the ports that run other algorithms write no notes.
	// These are their limits, as the cell last brought them from each direction.
	forwardLimit, backwardLimit units.Rate
	// count numbers the latest of the port's counts that includes the VC.
	count int
}

// spercShare is some capacity, less what is taken of it, divided among some VCs.
type spercShare struct {
	capacity, taken units.Rate
	vcs             int
}

func (s spercShare) rate() units.Rate { return (s.capacity - s.taken) / units.Rate(s.vcs) }

func newSPERC(port abr.Port, values setting.Values) abr.Algorithm {
	return &sperc{
		port:        port,
		capacity:    newABRCapacity(port, param.Read(readSPERCParams, values)),
		field:       abr.NewNoteField[spercNote](),
		installedAt: units.Never,
	}
}

func (s *sperc) Traits() abr.Traits {
	return abr.Traits{Utilization: s.capacity.utilization, Sleeps: true}
}

func (s *sperc) SetUp(now units.Time, vc abr.Circuit) {
	// A change of contract is a release and a set-up, across which the VC's note still counts.
	isNew := !vc.Running || now == s.installedAt
	s.sums.setUp(now, isNew, vc.RoundTrip)
	s.longestRoundTrip.raise(vc.RoundTrip)
}

// Releasing takes out the share of a VC that leaves.
func (s *sperc) Releasing(now units.Time, _ abr.Slot, last *abr.RM) {
	s.takeOut(now, last)
}

func (s *sperc) Release(units.Time, abr.Slot) {
	s.sums.vcs--
}

func (s *sperc) Arrive(now units.Time, cell abr.Cell) {
	if cell.VC == abr.NoSlot {
		return
	}
	rm := cell.RM
	s.longestRoundTrip.raise(rm.RoundTrip)
	if rm.Control {
		note := s.takeOut(now, rm)
		note.forwardLimit = min(rm.ER, s.unlessFromNote(rm, rm.Outbound))
		s.allocate(now, rm, note)
	} else {
		s.last = s.commonShare(rm.CCR)
	}
	rm.LimitOutbound(s.last.rate())
}

func (s *sperc) Backward(now units.Time, _ abr.Slot, rm *abr.RM) {
	// A control cell with no note went out before the algorithm came. The VC's next one will be counted.
	if note, found := s.field.Read(rm); found {
		s.sums.remove(note)
		note.backwardLimit = min(s.unlessFromNote(rm, rm.ER), rm.Outbound, stampedLimit(rm))
		s.allocate(now, rm, note)
	} else {
		s.last = s.commonShare(rm.CCR)
	}
	rm.Limit(s.last.rate())
}

// takeOut removes a VC from the sums, going by a control cell from its source. It returns the VC's note.
func (s *sperc) takeOut(now units.Time, rm *abr.RM) spercNote {
	note, found := s.field.Read(rm)
	if found {
		s.sums.remove(note)
	} else {
		s.sums.removeUnheard()
		note = spercNote{backwardLimit: units.Unlimited}
	}
	if rm.Resent {
		s.sums.distrust(now, note)
	}
	return note
}

// unlessFromNote returns a limit in a cell, or none if another s-PERC port put it there.
// That port's note has the same rate, and says whether to ignore it.
func (s *sperc) unlessFromNote(rm *abr.RM, limit units.Rate) units.Rate {
	for other := range s.field.Others(rm) {
		if other.bottleneck == limit {
			return units.Unlimited
		}
	}
	return limit
}

// allocate is the paper's rule for a control cell, in either direction. The VC has been taken out of the sums.
func (s *sperc) allocate(now units.Time, rm *abr.RM, note spercNote) {
	round := s.round()
	s.largest.age(now, round)

	count := s.sums.inForce
	s.last = s.shareOf(count.elsewhere, count.sharers()+1)
	note.bottleneck = s.last.rate()

	limit := min(note.forwardLimit, note.backwardLimit)
	for other := range s.field.Others(rm) {
		if !other.isIgnored {
			limit = min(limit, other.bottleneck)
		}
	}
	note.isLimitedHere = note.bottleneck <= limit.Scale(1+rateRounding)
	note.allocation = min(note.bottleneck, limit)

	// A VC that has been given more than this rate is limited here after all, and will give some of it back.
	note.isIgnored = note.bottleneck < s.largest.value().Scale(1-ignoreMargin)
	if !note.isLimitedHere {
		s.largest.raise(note.allocation)
	}

	note.count = s.sums.fresh.number
	s.field.Write(rm, note)
	s.sums.add(note)
	s.sums.endCountIfWhole(now, round)
}

// commonShare is for the RM cells between control cells, which do not tell a VC's state. Sending is the VC's rate.
func (s *sperc) commonShare(sending units.Rate) spercShare {
	count := s.sums.inForce
	if sharers := count.sharers(); sharers > 0 {
		return s.shareOf(count.elsewhere, sharers)
	}
	// All are limited elsewhere, so the largest may have what is left.
	largest := max(s.largest.value(), sending)
	return s.shareOf(max(0, count.elsewhere-largest), 1)
}

// shareOf divides among some VCs what the others leave. No max-min rate is below an equal share,
// so it gives no less: while the sums are out of date, they could otherwise stop a source.
func (s *sperc) shareOf(taken units.Rate, vcs int) spercShare {
	share := spercShare{capacity: s.capacity.byContract(), taken: taken, vcs: vcs}
	equal := spercShare{capacity: share.capacity, vcs: max(1, s.sums.vcs)}
	if share.rate() < equal.rate() {
		return equal
	}
	return share
}

// round is the time from one control cell of a VC to the next, for the VCs that send at least an equal share.
// The others cannot have been given more than a bottleneck rate, so M need not wait for them.
func (s *sperc) round() units.Time {
	return s.longestRoundTrip.value() + min(s.rmGap(s.capacity.byContract()), usualTrm)
}

// rmGap is the time between the RM cells of a VC that has an equal share of some capacity.
func (s *sperc) rmGap(capacity units.Rate) units.Time {
	return (capacity / units.Rate(usualNrm*max(1, s.sums.vcs))).CellTime()
}

// Timer lets the port forget the VCs that have fallen silent, which no cell can make it do.
func (s *sperc) Timer(now units.Time) {
	s.installedAt = min(s.installedAt, now)
	// A VC that sends at all has an RM cell every Trm, or if it has no Trm, every Nrm cells.
	longestGap := min(max(usualTrm, s.rmGap(s.port.LineRate())), units.Hour)
	s.sums.endCountIfOverdue(now, 2*(s.longestRoundTrip.value()+longestGap))
	s.longestRoundTrip.age(now, 2*usualTrm)
	s.largest.age(now, s.round())
	s.port.SetTimer(now + usualTrm/2)
}

func (s *sperc) Offer(abr.Slot) units.Rate {
	return s.commonShare(0).rate()
}

func (s *sperc) Inspect() abr.Insight {
	return s.capacity.insight(
		rateReading("capacity", s.capacity.byContract()),
		rateReading("fair share", s.commonShare(0).rate()),
		numberReading("VCs limited here, B", float64(s.sums.inForce.sharers())),
		rateReading("limited elsewhere, S", s.sums.inForce.elsewhere),
		rateReading("largest of those, M", s.largest.value()),
	)
}

func (s *sperc) Explain(d abr.Decision) string {
	if d.Stage != abr.StageBackward && d.After.ShownER() < d.Before.ShownER() {
		return explainForward("", d)
	}
	note, found := s.field.Read(&d.After)
	if !found {
		if d.Stage != abr.StageBackward {
			return explainForward("it counts a VC only by its control cell", d)
		}
		return ruling(s.explainShare("fair share is "), s.last.rate(), d.Before.ER)
	}
	reason := s.explainShare("bottleneck rate is ")
	switch {
	case note.isIgnored:
		return insist(reason, "other ports must ignore it")
	case note.isLimitedHere:
		return insist(reason, "the VC is limited here")
	default:
		return insist(reason, "the VC is held to "+note.allocation.Short())
	}
}

func (s *sperc) explainShare(subject string) string {
	sum := equation{s.last.rate()}
	if sum.result == 0 {
		return "other traffic leaves it " + sum.result.Short() + " to share"
	}
	left := sum.capacity(s.last.capacity, s.capacity.queueFactor())
	if s.last.taken > s.last.capacity.Scale(rateRounding) {
		left = "(" + left + " − " + sum.rate(s.last.taken) + " elsewhere)"
	}
	return sum.from(subject + left + " ÷ " + countOf(float64(s.last.vcs), "VC"))
}
