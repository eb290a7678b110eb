package algorithms_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestCharnyCutsTheStampToTheAdvertisedRate(t *testing.T) {
	r := newRig(t, "charny", 3)
	cut := r.forward(0, rmCell(0, 150))
	if r.is("a greedy stamp, C/n", cut.Stamp, 100.0/3); !cut.U || !cut.Stamped {
		t.Error("a cut stamp must have its u-bit set")
	}
	if low := r.forward(1, rmCell(0, 10)); low.U || low.Stamp != mbps(10) {
		t.Errorf("a stamp below the advertised rate became %+v", low)
	}
	r.is("equation 1 with one VC restricted at 10", r.forward(0, rmCell(0, 150)).Stamp, 45)
	r.Release(0, 2)
	r.is("after a release", r.Offer(0), 90)
}

func TestCharnysSecondStepFreesAVCAboveTheNewRate(t *testing.T) {
	r := newRig(t, "charny", 3)
	r.forward(0, rmCell(0, 10))
	r.forward(1, rmCell(0, 40))
	r.is("with 10 and 40 restricted", r.Offer(2), 50)
	r.reserved = mbps(40)
	// The first step gives (60 − 50)/1 = 10, which is below 40; the second (60 − 10)/2.
	r.is("after the capacity falls", r.forward(2, rmCell(0, 150)).Stamp, 25)
	if restricted := r.Inspect().Restricted; !restricted(0) || restricted(1) {
		t.Error("M-consistency: only the VC below the advertised rate may stay restricted")
	}
}

func TestCharnyGivesTheSlackToTheLargestWhenAllAreRestricted(t *testing.T) {
	r := newRig(t, "charny", 2)
	r.forward(0, rmCell(0, 20))
	r.forward(1, rmCell(0, 30))
	r.is("C − ΣR + max", r.Offer(0), 80)
}

func TestCharnysFeedbackWeightCountsReturningVCs(t *testing.T) {
	r := newRig(t, "charny", 2, "feedback_weight", "0.5")
	returning := circuit(2)
	returning.Feedback = true
	r.SetUp(0, returning)
	rm := rmCell(0, 150)
	r.Arrive(0, abr.Cell{VC: 2, Kind: abr.BackwardRM, RM: rm})
	r.is("C/(f + kb)", rm.Stamp, 40)
}

func TestCharnysOptionsShowInTheCell(t *testing.T) {
	// D is the round trip of 10 ms, and 32 cells at 50 Mbps.
	if hold := newRig(t, "charny", 2, "delayed_increase", "true").forward(0, rmCell(0, 150)).Hold; hold != 2*(10_000_000+271_360)*units.Nanosecond {
		t.Errorf("an increase waits %v; want 2D", hold)
	}
	for margin, want := range map[string]float64{"10%": 100, "0": 150} {
		r := newRig(t, "charny", 1, "probe_margin", margin)
		rm := rmCell(0, 150)
		rm.Stamp = mbps(95)
		r.is("ER near the advertised rate, with margin "+margin, r.forward(0, rm).ER, want)
	}
}

func TestMaxminLearnsLimitsFromBothDirections(t *testing.T) {
	r := newRig(t, "maxmin", 4)
	out := r.forward(0, rmCell(0, 150))
	r.is("the outbound limit", out.Outbound, 25)
	r.is("ER, which the destination must find as it was", out.ER, 150)
	r.forward(1, rmCell(0, 10))
	r.backward(2, rmCell(0, 20))
	r.is("equation 1", r.Offer(0), 35)
	r.is("what a constrained VC could have", r.Offer(1), 80.0/3)
	r.is("so it speeds up when its bottleneck eases", r.backward(2, rmCell(0, 150)).ER, 30)
}

func TestMMDADelaysTheNearVCByTwiceTheDifferenceInDistance(t *testing.T) {
	r := newRig(t, "mmda", 5)
	for vc := range 5 {
		r.backward(vc, rmCell(20, 150))
	}
	if far := r.backward(4, rmCell(20, 4)); far.Delay != 0 {
		t.Errorf("the far VC, slowing down, waits %v", far.Delay)
	}
	near := r.backward(1, rmCell(20, 150))
	if r.is("the near VC's new rate", near.ER, 24); near.Delay != 2*3*units.Millisecond {
		t.Errorf("it waits %v; want 2 × (4 ms − 1 ms)", near.Delay)
	}
	r.now, r.reserved = units.Second, mbps(50)
	if r.backward(3, rmCell(24, 150)); r.backward(0, rmCell(24, 150)).Delay != 0 {
		t.Error("when all slow down, none should wait")
	}
}

func TestIncrementalAllocatesAsTheCellLeaves(t *testing.T) {
	r := newRig(t, "incremental", 3)
	waiting := rmCell(100, 150)
	r.Arrive(0, abr.Cell{VC: 0, Kind: abr.ForwardRM, RM: waiting})
	r.is("a cell still queued", waiting.ER, 150)
	r.is("the only VC heard from", r.forward(0, rmCell(100, 150)).ER, 100)
	r.is("a VC recorded at its CCR is offered the full share", r.forward(1, rmCell(10, 150)).ER, 50)
	r.is("and the bottlenecked one gets the rest", r.forward(0, rmCell(100, 150)).ER, 90)
	r.is("equation 1 with ER below CCR", r.forward(2, rmCell(80, 5)).ER, 5)
	r.is("leaves the rest", r.Offer(0), 85)
}

// backlogged returns a virtual-queue port whose one VC is bottlenecked.
func backlogged(t *testing.T, params ...string) *rig {
	t.Helper()
	r := newRig(t, "virtual-queue", 1, append([]string{"setpoint", "600"}, params...)...)
	r.forward(0, rmCell(100, 150))
	return r
}

func (r *rig) erAt(queue int) units.Rate {
	r.queue = queue
	r.forward(0, rmCell(100, 150)) // the figure acts on the virtual queue of the cell before
	return r.forward(0, rmCell(100, 150)).ER
}

func TestVirtualQueueReducesAlongMasQuadratic(t *testing.T) {
	for queue, want := range map[int]float64{599: 100, 600: 100, 1200: 97.5, 1800: 90, 9000: 90} {
		r := backlogged(t)
		r.is("the rate", r.erAt(queue), want)
	}
	r := backlogged(t, "max_reduction", "20%", "setpoint", "100")
	r.is("with other parameters", r.erAt(200), 95)
}

func TestVirtualQueueCountsWhatItHasDrainedAlready(t *testing.T) {
	r := backlogged(t, "slow_recovery", "false")
	r.erAt(1800)
	r.now += 60 * interval // 10 Mbps for this long is 600 cells
	r.is("with the real queue unchanged", r.forward(0, rmCell(100, 150)).ER, 97.5)
}

func TestVirtualQueueRecoversOverOneRoundTrip(t *testing.T) {
	for option, want := range map[string]float64{"true": 91, "false": 100} {
		r := backlogged(t, "slow_recovery", option)
		r.erAt(1800)
		r.queue, r.now = 0, units.Millisecond
		r.is("the first of ten steps, with "+option, r.forward(0, rmCell(100, 150)).ER, want)
		r.reserved, r.now = mbps(50), 20*units.Millisecond
		r.forward(0, rmCell(100, 150))
		r.reserved, r.now = 0, 21*units.Millisecond
		r.is("once recovered, no ceiling holds", r.forward(0, rmCell(50, 150)).ER, 100)
	}
}

func TestQueueControlFunctionsFollowVandalore(t *testing.T) {
	// With Q0 100, Q1 400 and Q2 2,600, at queues of 0, 50, 100, 400, 800, 2,600 and 2,601.
	for function, want := range map[string][]float64{
		"none":               {1, 1, 1, 1, 1, 1, 1},
		"step":               {1.01, 1.01, 1.01, 1, 0.95, 0.95, 0.5},
		"linear":             {17.0 / 16, 33.0 / 32, 1, 1, 15.0 / 16, 1 - 5.5/16, 0.5},
		"hyperbolic":         {1.05, 1.05 / 1.025, 1, 1, 1.15 / 1.3, 1.15 / 1.975, 0.5},
		"inverse-hyperbolic": {1.05, 1.05 / 1.025, 1, 1, 2 - 16.5/15.5, 0.5, 0.5},
	} {
		params := []string{"queue_control", function, "q0", "100"}
		if function == "none" {
			params = nil
		}
		r := newRig(t, "maxmin", 1, params...)
		for i, queue := range []int{0, 50, 100, 400, 800, 2600, 2601} {
			r.queue = queue
			r.is(function, r.Offer(0), 100*want[i])
		}
	}
}

func TestInverseHyperbolicMeetsQDLFAtQ2ForThePublishedPairs(t *testing.T) {
	for q1, lambda := range map[string]string{"200": "36", "400": "16.5", "800": "6.75"} {
		r := newRig(t, "maxmin", 1, "queue_control", "inverse-hyperbolic", "q0", "100", "q1", q1, "a", lambda, "qdlf", "0.1")
		r.queue = 2600
		r.is("at 26 Q0 with λ "+lambda, r.Offer(0), 50)
	}
}
