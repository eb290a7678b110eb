package algorithms_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestEFCIMarksByOneOrTwoThresholds(t *testing.T) {
	queues := []int{100, 101, 100, 50, 49, 100}
	for low, want := range map[string][]bool{"none": {false, true, false, false, false, false}, "50": {false, true, true, true, false, false}} {
		r := newRig(t, "efci", 1, "threshold", "100", "low_threshold", low)
		var got []bool
		for _, r.queue = range queues {
			got = append(got, r.Leave(0, abr.Cell{}))
		}
		if !slices.Equal(got, want) {
			t.Errorf("with low threshold %s, queues %v are marked %v", low, queues, got)
		}
	}
}

func TestBinaryAlgorithmsAskForSmallSteps(t *testing.T) {
	for _, name := range []string{"efci", "eprca"} {
		rm := newRig(t, name, 1, "increase", "3%", "decrease", "1/8").backward(0, rmCell(0, 150))
		testnet.Near(t, "RIF: 3 Mbps of a PCR of 150", float64(rm.RIF), 0.02, 1e-6)
		testnet.Near(t, "RDF", float64(rm.RDF), 0.125, 0)
	}
}

func TestEPRCACutsToSevenEighthsOfMACRWhenCongested(t *testing.T) {
	for option, marksSlow := range map[string]bool{"true": false, "false": true} {
		r := newRig(t, "eprca", 2, "threshold", "10", "intelligent_marking", option)
		r.forward(0, rmCell(32, 150))
		r.forward(1, rmCell(48, 150))
		if calm := r.backward(1, rmCell(48, 150)); calm.CI || calm.ER != mbps(150) {
			t.Errorf("with no queue the cell became %+v", calm)
		}
		r.queue = 11
		fast, slow := r.backward(1, rmCell(48, 150)), r.backward(0, rmCell(20, 150))
		if r.is("7/8 of 32 + 16/16", fast.ER, 33*7.0/8); !fast.CI || slow.CI != marksSlow {
			t.Errorf("with intelligent marking %s, CI is %v for the fast VC and %v for the slow", option, fast.CI, slow.CI)
		}
	}
}

func TestTUBDividesByTheLoadFactorAndNudgesInsideTheBand(t *testing.T) {
	tub := func() *rig { return newRig(t, "tub", 2, "utilization", "1", "delta", "0.1") }
	tub().load(150, 50).answers("overloaded", 75, 25)
	tub().load(30, 20).answers("underloaded", 60, 40)
	tub().load(70, 35).answers("in the band", 70*0.9/1.05, 35*1.1/1.05)
}

func TestCAPCStepsInProportionToTheError(t *testing.T) {
	// Tsang's Table 3, from a fair share of 25.
	for load, want := range map[int]float64{60: 25 * 1.1, 100: 25, 120: 25 * 0.8, 300: 25 * 0.5} {
		newRig(t, "capc", 4, "utilization", "1", "rup", "0.25", "rdn", "1").load(load).answers("the fair share", want)
	}
	newRig(t, "capc", 4, "utilization", "1", "rup", "5").load(10).answers("at most ERU", 25*1.5)
	r := newRig(t, "capc", 1, "threshold", "100")
	for queue, want := range map[int]bool{100: false, 101: true} {
		if r.queue = queue; r.backward(0, rmCell(0, 150)).CI != want {
			t.Errorf("at a queue of %d, CI must be %v", queue, want)
		}
	}
}

func TestDemandEstimateFollowsMACR(t *testing.T) {
	r := newRig(t, "demand-estimate", 2, "utilization", "1", "mair", "2Mbps", "mrf", "0.75")
	r.send(0, 52, 64)
	r.send(1, 48, 48)
	r.tick().answers("MACR, 64 + (48 − 64)/16", 63)
	r.queue = 50
	r.load(63, 0).answers("while the queue grows", 63*0.75)
	r.load(63, 0).answers("under light load, with MAIR", 65)
}

func TestRCPFollowsItsEquation(t *testing.T) {
	r := newRig(t, "rcp", 2)
	rm := rmCell(50, 150)
	rm.RoundTrip = 10 * interval
	r.forward(0, rm)
	r.queue = 100 // 10 Mbps over d
	r.load(39, 40).answers("R(1 + (T/d)(α(C − y) − βq/d)/C)", 50*(1+0.1*(0.4*20-0.2*10)/100))
}

func TestNoneLeavesCellsAlone(t *testing.T) {
	r := newRig(t, "none", 1)
	if rm := r.backward(0, r.forward(0, rmCell(1, 150))); *rm != *rmCell(1, 150) || r.Offer(0) != units.Unlimited {
		t.Errorf("the cell became %+v", rm)
	}
}
