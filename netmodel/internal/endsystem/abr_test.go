package endsystem_test

import (
	"math/rand/v2"
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestAnRMCellComesFirstAndThenEveryNrmCells(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) { r.checkCells(10*ms, "SRdddRdddRd") })
}

func TestAnRMCellCarriesTheDemandTheRateAndTheLastRoundTrip(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		r.until(ms)
		r.Receive(1500*us, cell.Cell{Sent: 200 * us, Header: cell.HasRM | cell.Backward}, &abr.RM{ER: 2 * perMS})
		rm := r.cellsUntil(3 * ms)[3].RM
		if rm.ER != 100*perMS || rm.CCR != 2*perMS || rm.RoundTrip != 1300*us || r.RoundTrip() != 1300*us {
			r.t.Errorf("the RM cell is %+v", *rm)
		}
	})
}

func TestASlowSourceSendsAnRMCellAfterTrmIfMrmCellsHaveGone(t *testing.T) {
	vc := abrVC()
	vc.Nrm = 32
	vc.Trm = 5 * ms
	onBothPaths(t, vc, func(r *rig) { r.checkCells(11*ms, "SRddddRddddR") })
	vc.Trm = us
	onBothPaths(t, vc, func(r *rig) { r.checkCells(7*ms, "SRddRddR") })
}

func TestANewRateMovesTheNextCellToOneNewGapAfterTheLast(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		r.feedBack(1100*us, abr.RM{ER: 2 * perMS})
		r.checkSendTimes(2100*us, 0, ms, 1500*us, 2*ms)
		// Here that moment has passed already.
		r.feedBack(2400*us, abr.RM{ER: 10 * perMS})
		r.checkSendTimes(2600*us, 2400*us, 2500*us)
	})
}

func TestAtRateZeroOutOfRateCellsKeepTheLoopAlive(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		r.feedBack(1500*us, abr.RM{ER: 0})
		r.checkCells(250*ms, "SRdOO")
		r.feedBack(250*ms, abr.RM{ER: perMS})
		r.checkCells(254*ms, "Rddd")
	})
}

func TestAfterADTFOfSilenceTheSourceFallsBackToICR(t *testing.T) {
	vc := abrVC()
	vc.Nrm = 2
	vc.ADTF = 50 * ms
	for _, test := range []struct {
		resume units.Time
		want   float64
	}{{50 * ms, 4}, {50*ms + 1, 1}} {
		onBothPaths(t, vc, func(r *rig) {
			r.feedBack(1100*us, abr.RM{ER: 4 * perMS})
			r.SetOn(1200*us, false)
			r.checkRate(40*ms, 0)
			r.SetOn(test.resume, true)
			r.checkRate(test.resume+us, test.want)
		})
	}
}

func TestCRMUnansweredCellsCutTheRateAndAnAnswerStartsTheCountAgain(t *testing.T) {
	vc := abrVC()
	vc.CRM = 2
	vc.CDF = 0.5
	onBothPaths(t, vc, func(r *rig) {
		// The RM cells of 0 and 4 ms go unanswered, so that of 8 ms comes with a cut.
		r.checkRate(8*ms, 1)
		r.checkRate(9*ms, 0.5)

		// After the answer, those of 12 and 16 ms may go unanswered again.
		r.feedBack(9*ms, abr.RM{ER: perMS})
		r.checkRate(20*ms, 1)
		r.checkRate(21*ms, 0.5)
	})
}

func TestABNCellSlowsTheSourceButIsNoAnswer(t *testing.T) {
	vc := abrVC()
	vc.CRM = 1
	vc.CDF = 0.5
	onBothPaths(t, vc, func(r *rig) {
		r.feedBack(500*us, abr.RM{ER: perMS / 2, BN: true, NI: true})
		r.checkRate(8*ms, 0.5)
		r.checkRate(9*ms, 0.25)
		if r.RoundTrip() != 0 {
			r.t.Errorf("it measured a round trip of %v", r.RoundTrip())
		}
	})
}

func TestASourceWaitsWhenAnRMCellAsks(t *testing.T) {
	for _, test := range []struct {
		name string
		// The cells come at 1 and 2 ms, and the rate is read at 3 and 7 ms.
		first, second abr.RM
		before, after float64
	}{
		{"Delay holds a cut", abr.RM{ER: perMS / 2, Delay: 5 * ms}, abr.RM{ER: perMS, Delay: ms}, 1, 0.5},
		{"a lower rate joins it", abr.RM{ER: 8 * perMS, Delay: 5 * ms}, abr.RM{ER: 4 * perMS, Delay: 9 * ms}, 1, 4},
		{"Hold holds a rise", abr.RM{ER: 4 * perMS, Hold: 5 * ms}, abr.RM{ER: 8 * perMS, Hold: 5 * ms}, 1, 4},
		{"a cut ends the hold", abr.RM{ER: 4 * perMS, Hold: 5 * ms}, abr.RM{ER: perMS / 2, Hold: ms}, 0.5, 0.5},
		{"so does the present rate", abr.RM{ER: 4 * perMS, Hold: 5 * ms}, abr.RM{ER: perMS}, 1, 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			onBothPaths(t, abrVC(), func(r *rig) {
				r.feedBack(ms, test.first)
				r.feedBack(2*ms, test.second)
				r.checkRate(3*ms, test.before)
				r.checkRate(7*ms, test.after)
			})
		})
	}
}

func TestTheSourceStampsWhatTheLastRMCellTaughtIt(t *testing.T) {
	for _, test := range []struct {
		name  string
		back  abr.RM
		stamp float64
		u     bool
	}{
		{"a stamp that was cut", abr.RM{ER: 100 * perMS, Stamp: 3 * perMS, Stamped: true, U: true}, 3, false},
		{"one that was not", abr.RM{ER: 100 * perMS, Stamp: 3 * perMS, Stamped: true}, 100, true},
		{"another algorithm's ER", abr.RM{ER: 2 * perMS, Stamp: 3 * perMS, Stamped: true, U: true}, 2, true},
	} {
		t.Run(test.name, func(t *testing.T) {
			onBothPaths(t, abrVC(), func(r *rig) {
				r.feedBack(us, test.back)
				if rm := r.cellsUntil(3 * ms)[4].RM; rm.Stamp != perMS.Scale(test.stamp) || rm.U != test.u {
					r.t.Errorf("the stamp is %g and U is %v", float64(rm.Stamp/perMS), rm.U)
				}
			})
		})
	}
}

func TestASourceThatAsksForARateWaitsForTheAnswer(t *testing.T) {
	vc := abrVC()
	vc.AwaitSetup = true
	onBothPaths(t, vc, func(r *rig) {
		sent := r.until(10 * ms)
		if len(sent) != 1 || !sent[0].Has(cell.Signal) || sent[0].RM == nil || sent[0].RM.ER != vc.Demand {
			r.t.Errorf("it sent %+v; want only a set-up that asks for its demand", sent)
		}
		r.Receive(10*ms, cell.Cell{Header: cell.Signal | cell.HasRM | cell.Backward}, &abr.RM{ER: 2 * perMS})
		r.checkSendTimes(11*ms, 10*ms, 10500*us)
	})
}

func TestLateFeedbackDoesNotReviveAReleasedSource(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		r.feedBack(1500*us, abr.RM{ER: 2 * perMS, Delay: 5 * ms})
		r.Release(1600 * us)
		r.feedBack(2*ms, abr.RM{ER: 2 * perMS, Delay: ms})
		if next := r.NextDeparture(); next != units.Never {
			r.t.Errorf("it will act again at %v", next)
		}
		r.checkCells(units.Second, "SRdX")
	})
}

func TestRenegotiationBringsTheRateWithinTheNewContract(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		r.feedBack(ms, abr.RM{ER: 50 * perMS})
		r.feedBack(ms, abr.RM{ER: 80 * perMS, Delay: 5 * ms})
		r.renegotiate(ms+1, func(vc *spec.VC) { vc.Demand = 5 * perMS })
		r.checkRate(2*ms, 5)
		// The change that was waiting is held to it too.
		r.checkRate(10*ms, 5)
	})
}

func TestACheatSendsAtPCRWhileItClaimsItsACR(t *testing.T) {
	vc := abrVC()
	vc.IgnoreFeedback = true
	onBothPaths(t, vc, func(r *rig) {
		cells := r.cellsUntil(ms)
		if len(cells) != 100 || cells[96].RM.CCR != perMS {
			r.t.Errorf("it sent %d cells and claims %v", len(cells), cells[96].RM.CCR)
		}
	})
}

func TestATransferEndsOnAWholeFrameAndRMCellsAreNotPartOfIt(t *testing.T) {
	vc := abrVC()
	vc.Size = 7
	onBothPaths(t, vc, func(r *rig) {
		r.checkCells(units.Second, "SRdddRdddRd")
		r.checkRate(units.Second, 0)
	})
	vc.Frame = 4
	onBothPaths(t, vc, func(r *rig) { r.checkCells(units.Second, "SRdddReddRde") })
}

func TestTheMeterIntegratesTheRateAndTimesItsLastEntryIntoTheBand(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		meter := r.Transmitter().Meter()
		meter.Watch(0, 4*perMS, 6*perMS)
		for i, step := range []struct {
			rate    units.Rate
			settled units.Time
		}{{5, 10 * ms}, {7, units.Never}, {6, 30 * ms}, {4, 30 * ms}} {
			r.feedBack(units.Time(i+1)*10*ms, abr.RM{ER: step.rate * perMS})
			if meter.SettledAt() != step.settled {
				r.t.Errorf("after step %d it settled at %v; want %v", i, meter.SettledAt(), step.settled)
			}
		}
		if cells := meter.Integral(50 * ms); cells < 229.999 || cells > 230.001 {
			r.t.Errorf("it was allowed %g cells; want 230", cells)
		}
	})
}

func TestARenegotiatedICRIsWhatTheSourceFallsBackTo(t *testing.T) {
	vc := abrVC()
	vc.Nrm = 2
	vc.ADTF = 50 * ms
	onBothPaths(t, vc, func(r *rig) {
		r.feedBack(1100*us, abr.RM{ER: 8 * perMS})
		r.SetOn(1200*us, false)
		r.renegotiate(2*ms, func(vc *spec.VC) { vc.ICR = 3 * perMS })
		r.SetOn(100*ms, true)
		r.checkRate(100*ms+us, 3)
		if r.contract.ICR != 3*perMS {
			r.t.Errorf("the ports would be told of an ICR of %v", r.contract.ICR)
		}
	})
}

func TestARandomICRLiesBelowPCR(t *testing.T) {
	vc := abrVC()
	vc.RandomICR = true
	onBothPaths(t, vc, func(r *rig) {
		// This is the first number of the stream that the rig gives its source.
		draw := rand.New(rand.NewPCG(1, 2)).Float64()
		if rate := r.Transmitter().Meter().Rate(); rate != vc.PCR.Scale(draw) || r.contract.ICR != rate {
			r.t.Errorf("it starts at %v and signals %v; want %v", rate, r.contract.ICR, vc.PCR.Scale(draw))
		}
	})
}

func TestAHigherMCRLiftsTheRateThatTheSourceFallsBackTo(t *testing.T) {
	vc := abrVC()
	vc.Nrm = 2
	vc.ADTF = 50 * ms
	onBothPaths(t, vc, func(r *rig) {
		r.feedBack(1100*us, abr.RM{ER: 8 * perMS})
		r.SetOn(1200*us, false)
		r.contract.Claim.Floor = 2 * perMS
		r.Renegotiate(2*ms, r.contract.VC)
		r.SetOn(100*ms, true)
		r.checkRate(100*ms+us, 2)
		if r.contract.ICR != 2*perMS {
			r.t.Errorf("the ports would be told of an ICR of %v", r.contract.ICR)
		}
	})
}

func TestADelayedChangeToThePresentRateLeavesNoTimerBehind(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		r.feedBack(100*us, abr.RM{ER: perMS, Delay: 200 * us})
		r.checkCells(3*ms, "SRdd")
	})
}

func TestTheStampForgetsAnOldCutAndHeedsABNCell(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		lastStamp := func(until units.Time) units.Rate {
			var stamp units.Rate
			for _, sent := range r.cellsUntil(until) {
				if sent.RM != nil {
					stamp = sent.RM.Stamp
				}
			}
			return stamp / perMS
		}
		r.feedBack(us, abr.RM{ER: 50 * perMS, Stamp: 3 * perMS, Stamped: true, U: true})
		r.feedBack(2*us, abr.RM{ER: 50 * perMS, Stamp: 3 * perMS, Stamped: true})
		afterRelease := lastStamp(5 * ms)
		r.feedBack(5*ms, abr.RM{ER: 2 * perMS, BN: true, NI: true})
		if afterBN := lastStamp(10 * ms); afterRelease != 50 || afterBN != 2 {
			r.t.Errorf("the stamps are %g and %g; want 50 and 2", float64(afterRelease), float64(afterBN))
		}
	})
}

func TestANewBandIsJudgedAtOnce(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		meter := r.Transmitter().Meter()
		for _, now := range []units.Time{ms, 2 * ms} {
			meter.Watch(now, perMS, 2*perMS)
			if meter.SettledAt() != now {
				r.t.Errorf("in a band from %v, it settled at %v", now, meter.SettledAt())
			}
		}
	})
}
