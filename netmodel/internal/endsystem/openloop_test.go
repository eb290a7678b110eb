package endsystem_test

import (
	"math"
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/gcra"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

func openLoopVC(class spec.Class, terms spec.Contract) spec.VC {
	return spec.VC{Class: class, AccessRate: linktest.Every(100 * us), Contract: terms}
}

func TestCBRIsEvenAndSignalsEachTimeItTurnsOnOrOff(t *testing.T) {
	onBothPaths(t, openLoopVC(spec.CBR, spec.Contract{Rate: perMS}), func(r *rig) {
		r.checkSendTimes(2500*us, 0, ms, 2*ms)
		r.SetOn(2500*us, false)
		r.SetOn(2500*us, false)
		r.checkCells(9*ms, "X")
		r.SetOn(9*ms, true)
		r.checkCells(11*ms, "Sdd")
		r.Release(11 * ms)
		r.checkCells(units.Second, "X")
	})
}

func TestARestDoesNotCountTowardTheGap(t *testing.T) {
	onBothPaths(t, openLoopVC(spec.CBR, spec.Contract{Rate: perMS}), func(r *rig) {
		r.until(100 * us)
		r.SetOn(100*us, false)
		r.SetOn(200*us, true)
		r.checkSendTimes(1500*us, 1100*us)
	})
}

func TestAShaperHoldsASourceToItsPCR(t *testing.T) {
	vc := openLoopVC(spec.CBR, spec.Contract{Rate: 4 * perMS, PCR: perMS, Shape: true})
	onBothPaths(t, vc, func(r *rig) { r.checkSendTimes(3*ms, 0, ms, 2*ms) })
}

func TestAnOpenLoopTransferSendsExactlyItsSize(t *testing.T) {
	vc := openLoopVC(spec.UBR, spec.Contract{Rate: perMS})
	vc.Size = 5
	onBothPaths(t, vc, func(r *rig) {
		r.checkRate(4*ms, 1)
		r.checkRate(units.Second, 0)
		r.Release(units.Second)
		r.checkCells(units.Second, "SdddddX")
	})
}

func TestRandomSourcesKeepToTheirMeanAndTheirPeak(t *testing.T) {
	for _, test := range []struct {
		name        string
		vc          spec.VC
		shortestGap units.Time
	}{
		// Only the access link keeps Poisson cells apart.
		{"Poisson", openLoopVC(spec.UBR, spec.Contract{Rate: perMS, Poisson: true}), 100 * us},
		{"VBR", openLoopVC(spec.RTVBR, spec.Contract{Rate: 4 * perMS, SCR: perMS, MBS: 10}), 250 * us},
	} {
		t.Run(test.name, func(t *testing.T) {
			onBothPaths(t, test.vc, func(r *rig) {
				cells := r.cellsUntil(30 * units.Second)
				if math.Abs(float64(len(cells))/30_000-1) > 0.03 {
					r.t.Errorf("it sent %d cells; want about 30,000", len(cells))
				}
				shortest := units.Never
				for i := 1; i < len(cells); i++ {
					shortest = min(shortest, cells[i].Sent-cells[i-1].Sent)
				}
				if shortest != test.shortestGap {
					r.t.Errorf("the shortest gap is %v; want %v", shortest, test.shortestGap)
				}
				r.checkRate(30*units.Second, 1)
			})
		})
	}
}

func TestTheRestOfAGapPassesAtARenegotiatedRate(t *testing.T) {
	onBothPaths(t, openLoopVC(spec.CBR, spec.Contract{Rate: perMS}), func(r *rig) {
		r.until(1100 * us)
		r.renegotiate(1100*us, func(vc *spec.VC) { vc.Rate = 4 * perMS })
		// Nine tenths of a gap are left.
		r.checkSendTimes(1600*us, 1325*us, 1575*us)
		r.checkRate(2*ms, 4)
	})
}

func TestShapedVBRConformsToItsSCRAndStillBursts(t *testing.T) {
	terms := spec.Contract{Rate: 4 * perMS, PCR: 4 * perMS, SCR: perMS, MBS: 10, Shape: true}
	onBothPaths(t, openLoopVC(spec.RTVBR, terms), func(r *rig) {
		policer := gcra.Schedule{Increment: ms, Limit: gcra.BurstTolerance(terms.PCR, terms.SCR, terms.MBS)}
		cells := r.cellsUntil(units.Second)
		shortest := units.Never
		for i, sent := range cells {
			if !policer.Conforms(sent.Sent) {
				r.t.Fatalf("cell %d, at %v, breaks the contract", i, sent.Sent)
			}
			if i > 0 {
				shortest = min(shortest, sent.Sent-cells[i-1].Sent)
			}
		}
		if shortest != 250*us {
			r.t.Errorf("the shortest gap is %v; want that of PCR", shortest)
		}
	})
}

func TestAShapedSourceGoesOnFromWhereItStopped(t *testing.T) {
	vc := openLoopVC(spec.CBR, spec.Contract{Rate: 4 * perMS, PCR: perMS, Shape: true})
	onBothPaths(t, vc, func(r *rig) {
		r.until(100 * us)
		r.SetOn(100*us, false)
		r.SetOn(200*us, true)
		r.checkSendTimes(1500*us, 1100*us)

		// What it would have offered while it was off is not made up for. Six tenths of a gap are left.
		r.SetOn(1500*us, false)
		r.renegotiate(1500*us, func(vc *spec.VC) { vc.Rate = perMS / 2 })
		r.SetOn(50*ms, true)
		r.checkSendTimes(55*ms, 51200*us, 53200*us)
	})
}

func TestAnEvenSourceThatTurnsRandomStopsBeingEven(t *testing.T) {
	onBothPaths(t, openLoopVC(spec.UBR, spec.Contract{Rate: perMS}), func(r *rig) {
		r.until(1500 * us)
		r.renegotiate(1500*us, func(vc *spec.VC) { vc.Poisson = true })
		cells := r.cellsUntil(20 * ms)
		if cells[1].Sent-cells[0].Sent == cells[2].Sent-cells[1].Sent {
			r.t.Error("its cells are still evenly spaced")
		}
	})
}
