package endsystem

import "github.com/abrtui/abrtui/netmodel/units"

// FeedbackBound says how soon a source can hear from the network.
type FeedbackBound struct {
	// NextFeedback is the earliest arrival of an answer to the cells sent so far, or units.Never.
	NextFeedback units.Time
	// RoundTrip is the least time that the answer to a later one takes.
	RoundTrip units.Time
	// OnCredit is true if the source is under hop-by-hop credits, or is about to be.
	OnCredit bool
}

// pace bounds how fast a source will send: its cells are a gap apart until a time, and a peak gap from then on.
type pace struct {
	gap, peakGap units.Time
	until        units.Time
}

// TransferEnd returns when the last cell of a finite transfer has wholly left its source. Until that cell
// has started, it returns the earliest that this can be, as long as no method of the source is called.
func TransferEnd(source Source, now units.Time, feedback FeedbackBound) units.Time {
	t := source.Transmitter()
	cellTime := t.contract.VC.AccessRate.CellTime()
	if t.Unsent() == 0 {
		return t.releaseAt()
	}
	if !t.data.on {
		return units.Never
	}
	// The access link's own pace holds for any source. Its cell time may have been rounded up.
	bound := pace{gap: cellTime - 1, until: units.Never}
	switch s := source.(type) {
	case *abrSource:
		if s.credits != nil || feedback.OnCredit {
			// Credit may come at any time, and let it send at its peak.
			return min(gapsAfter(now, s.vc().PCR.CellTime()-1, t.Unsent()-1)+cellTime, units.Never)
		}
		bound = s.pace(feedback)
	case *openLoopSource:
		if isEven(s.vc()) {
			bound.gap = t.pacer.CellTime()
		}
	}
	// A new rate drops the fraction that the pacer carries, so a cell can come a picosecond early.
	next := max(now, t.nextCell-units.Picosecond)
	return min(bound.lastCell(next, t.Unsent())+cellTime, units.Never)
}

// lastCell returns the earliest start of the last of so many cells, the first of which is due at next.
func (p pace) lastCell(next units.Time, cells int64) units.Time {
	if last := gapsAfter(next, p.gap, cells-1); last <= p.until {
		return last
	}
	if next < p.until {
		cells -= int64((p.until-next)/p.gap) + 1
	}
	return gapsAfter(p.until, p.peakGap, cells-1)
}

// gapsAfter returns the time so many gaps after a start, or units.Never if that is sooner.
func gapsAfter(start, gap units.Time, gaps int64) units.Time {
	if gaps <= 0 {
		return min(start, units.Never)
	}
	if gap > (units.Never-start)/units.Time(gaps) {
		return units.Never
	}
	return start + gap*units.Time(gaps)
}

// pace relies on the ACR rising only by feedback, or by a change that is waiting.
func (s *abrSource) pace(feedback FeedbackBound) pace {
	vc := s.vc()
	gap := s.tx.pacer.CellTime()
	dataBeforeRM := int64(vc.Nrm) - (s.tx.sent - s.rms.uncounted)
	next := s.tx.nextCell - units.Picosecond
	inRateRM := min(gapsAfter(next, gap, dataBeforeRM), max(next, s.rms.lastInRateAt+vc.Trm))
	nextAnswer := min(inRateRM, s.tx.timer) + feedback.RoundTrip
	return pace{
		gap:     gap,
		peakGap: vc.PCR.CellTime() - 1,
		until:   min(feedback.NextFeedback, nextAnswer, s.delayed.at),
	}
}

// RMCells counts the RM cells that have been sent.
func (t *Transmitter) RMCells() int64 { return t.control.rmCells }
