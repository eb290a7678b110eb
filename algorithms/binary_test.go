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
	for low, want := range map[string][]bool{
		"none": {false, true, false, false, false, false},
		"50":   {false, true, true, true, false, false},
	} {
		r := newRig(t, "efci", 1, "threshold=100", "low_threshold="+low)
		var got []bool
		for _, queue := range queues {
			r.queue = queue
			got = append(got, r.Leave(0, abr.Cell{Kind: abr.Data}))
		}
		if !slices.Equal(got, want) {
			t.Errorf("with low threshold %s, queues %v are marked %v", low, queues, got)
		}
	}
}

func TestBinaryAlgorithmsAskForSmallSteps(t *testing.T) {
	for _, name := range []string{"efci", "eprca"} {
		rm := newRig(t, name, 1, "increase=3%", "decrease=1/8").backward(0, rmCell(0, peak))
		testnet.Near(t, "RIF: 3 Mbps of a PCR of 150", float64(rm.RIF), 0.02, 1e-6)
		testnet.Near(t, "RDF", float64(rm.RDF), 0.125, 0)
	}
}

func TestEPRCACutsToSevenEighthsOfMACRWhenCongested(t *testing.T) {
	for option, marksSlow := range map[string]bool{"true": false, "false": true} {
		r := newRig(t, "eprca", 2, "threshold=10", "intelligent_marking="+option)
		r.forward(0, rmCell(32, peak))
		r.forward(1, rmCell(48, peak))
		calm := r.backward(1, rmCell(48, peak))
		if calm.CI || calm.ER != mbps(150) {
			t.Errorf("with no queue the cell became %+v", calm)
		}

		r.queue = 11
		fast := r.backward(1, rmCell(48, peak))
		slow := r.backward(0, rmCell(20, peak))
		r.checkRate("7/8 of 32 + 16/16", fast.ER, 33*7.0/8)
		if !fast.CI || slow.CI != marksSlow {
			t.Errorf("with intelligent marking %s, CI is %v for the fast VC and %v for the slow",
				option, fast.CI, slow.CI)
		}
	}
}

func TestNoneLeavesCellsAlone(t *testing.T) {
	r := newRig(t, "none", 1)
	rm := r.backward(0, r.forward(0, rmCell(1, peak)))
	if *rm != *rmCell(1, peak) || r.Offer(0) != units.Unlimited {
		t.Errorf("the cell became %+v", rm)
	}
}
