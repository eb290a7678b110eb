package endsystem

import (
	"cmp"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/journey"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file notes what the two hosts do with a traced RM cell, and why. They treat it as any other.

// factorDigits is enough for the small RIF and RDF of the binary schemes.
const factorDigits = 3

// Trace has the source enter its RM cells in a log. A nil log ends that.
func (s *abrSource) Trace(log *journey.Log) { s.journeys = log }

// Trace does nothing, since the source sends no RM cells.
func (s *openLoopSource) Trace(*journey.Log) {}

// NextRM looks ahead to the cell for which rmIsDue may first be true.
func (s *abrSource) NextRM() units.Time {
	if s.tx.nextCell == units.Never {
		if s.credits != nil && s.tx.hasData() {
			// It may have its next credit at any time.
			return s.tx.lastCell
		}
		if s.tx.timer == s.tx.releaseAt() {
			return units.Never
		}
		return s.tx.timer
	}
	dataFirst := max(0, int64(s.vc().Nrm)-(s.tx.sent-s.rms.uncounted))
	untilOverdue := max(0, s.rms.lastInRateAt+s.vc().Trm-s.tx.nextCell)
	if gap := s.tx.pacer.CellTime(); dataFirst <= int64(untilOverdue/gap) {
		return min(s.tx.timer, s.tx.nextCell+units.Time(dataFirst)*gap)
	}
	return min(s.tx.timer, s.tx.nextCell+untilOverdue)
}

// NextRM says that there is none.
func (s *openLoopSource) NextRM() units.Time { return units.Never }

// traceSending offers the outgoing RM cell to the log, and returns the mark for its header if it is chosen.
func (s *abrSource) traceSending(now units.Time, flags cell.Header, earlierACR units.Rate) cell.Header {
	outOfRate := flags.Has(cell.CLP)
	if !s.journeys.Begin(now, outOfRate, &s.outgoing) {
		return 0
	}
	s.journeys.Update(cell.Cell{Sent: now}, func(step *journey.Step) {
		s.noteACR(step, earlierACR)
		step.Why = s.explainSending(outOfRate, earlierACR)
	})
	return cell.Traced
}

// traceReturn follows the source's answer to a traced cell.
func (s *abrSource) traceReturn(now units.Time, c cell.Cell, rm *abr.RM, earlierACR units.Rate) {
	if s.journeys == nil {
		return
	}
	s.journeys.Arrive(now, c, rm)
	s.journeys.Update(c, func(step *journey.Step) {
		s.noteACR(step, earlierACR)
		step.Why = s.explainFeedback(now, rm, earlierACR)
	})
	s.journeys.Return(c)
}

func (s *abrSource) noteACR(step *journey.Step, earlierACR units.Rate) {
	loop, _ := s.Loop()
	step.Left = step.At
	step.ACRBefore = earlierACR
	step.ACRAfter = s.acr
	if s.credits != nil {
		step.ACRBefore = s.credits.measured.rate
		step.ACRAfter = s.credits.measured.rate
	}
	step.Limit = uint8(loop.Limit)
}

func (s *abrSource) explainSending(outOfRate bool, earlierACR units.Rate) string {
	switch {
	case s.credits != nil:
		return "credits pace the source, so CCR tells what it is measured to send"
	case outOfRate:
		return s.sendingRate().Short() + " is too slow to keep the loop alive, so this cell is extra"
	case s.acr < earlierACR && s.loop.Limit == LimitADTF:
		return "no RM cell for " + s.vc().ADTF.Short() + " (ADTF), so ACR falls to its ICR, " + s.acr.Short()
	case s.acr < earlierACR && s.loop.Limit == LimitTOF:
		return "it left its rate unused for longer than TOF allows, so TDF cuts ACR to " + s.acr.Short()
	case s.acr < earlierACR:
		return fmt.Sprintf("CRM (%d) cells are unanswered, so CDF cuts ACR from %s to %s",
			s.vc().CRM, earlierACR.Short(), s.acr.Short())
	case s.stamp.rate < s.outgoing.ER:
		return "its stamp asks for only " + s.outgoing.Stamp.Short() + ", the rate that it was last given"
	default:
		return "ER asks for all that it could use, and CCR tells its present rate"
	}
}

func (s *abrSource) explainFeedback(now units.Time, rm *abr.RM, earlierACR units.Rate) string {
	switch {
	case s.released:
		return "the VC has been released, so its source heeds no more feedback"
	case s.credits != nil:
		return "it sends whenever the first switch gives it credit, and needs no rate"
	case s.vc().IgnoreFeedback:
		return "this source ignores feedback, and goes on sending at " + s.sendingRate().Short()
	case s.delayed.isPending() && s.delayed.rate != s.acr:
		return fmt.Sprintf("the network asks it to wait, so ACR becomes %s only in %s",
			s.delayed.rate.Short(), (s.delayed.at - now).Short())
	case rm.OnCredit && s.acr == earlierACR:
		return "the cell set out under credits, so it may not raise ACR"
	case s.acr != s.tx.contract.NextACR(earlierACR, rm):
		return "the network has asked it to wait before any rise"
	default:
		return s.explainRule(rm, earlierACR)
	}
}

// explainRule gives the rule of TM 4.0 by which a cell has set the ACR.
func (s *abrSource) explainRule(rm *abr.RM, earlierACR units.Rate) string {
	terms := s.tx.contract
	acr := s.acr.Short()
	if rm.Proportional && (s.loop.Limit == LimitCI || s.loop.Limit == LimitRIF) {
		return explainProportional(rm)
	}
	switch s.loop.Limit {
	case LimitPCR:
		return "nothing holds it below its peak rate (PCR), " + acr
	case LimitDemand:
		return "the network allows all that it has to send, " + acr
	case LimitMCR:
		return "it never goes below its minimum rate (MCR), " + acr
	case LimitCI:
		return fmt.Sprintf("%s × (1 − RDF %s) = %s, as CI is set",
			earlierACR.Short(), units.Digits(terms.RDF(rm), factorDigits), acr)
	case LimitNI:
		return "NI is set, so ACR may not rise"
	case LimitRIF:
		return fmt.Sprintf("%s + RIF %s × PCR %s = %s, as CI is clear",
			earlierACR.Short(), units.Digits(terms.RIF(rm), factorDigits), terms.VC.PCR.Short(), acr)
	}
	if rm.Stamped && rm.Stamp < rm.ER {
		return "ER shows the stamp, a rate that every port on the path allows"
	}
	return "ER is the least that any port on the path allows"
}

func explainProportional(rm *abr.RM) string {
	if rm.CI {
		return "CI is set, so it gets no rise, and goes on slowing with every cell"
	}
	return "CI is clear, so it gets back what Nrm cells have cost, and a step of RIF"
}

// markTraced is mark for a traced cell.
func (d *Destination) markTraced(now units.Time, c cell.Cell, rm *abr.RM) {
	d.journeys.Arrive(now, c, rm)
	sawEFCI := d.lastData.Has(cell.EFCI)
	d.mark(rm)
	d.journeys.Update(c, func(step *journey.Step) {
		step.Left = now
		step.After = *rm
		step.Why = cmp.Or(
			explainProtection(&step.Before, rm, d.contract.VC.DestinationRate),
			explainTurn(sawEFCI, step.Before.ShownER() < rm.ShownER()),
		)
	})
}

func explainTurn(sawEFCI, resetsER bool) string {
	switch {
	case sawEFCI && resetsER:
		return "the last data cell had EFCI set; ports judge ER afresh on the way back"
	case sawEFCI:
		return "the last data cell had EFCI set, so a port on the way is congested"
	case resetsER:
		return "each port can then learn what the ports beyond it allow"
	default:
		return "a destination turns every RM cell around"
	}
}
