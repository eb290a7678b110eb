package algorithms_test

import "testing"

func TestTUBDividesByTheLoadFactorAndNudgesInsideTheBand(t *testing.T) {
	tub := func() *rig { return newRig(t, "tub", 2, "utilization=1", "delta=0.1") }
	tub().load(150, 50).checkFeedback("overloaded", 75, 25)
	tub().load(30, 20).checkFeedback("underloaded", 60, 40)
	tub().load(70, 35).checkFeedback("in the band", 70*0.9/1.05, 35*1.1/1.05)
}

func TestCAPCStepsInProportionToTheError(t *testing.T) {
	// These are the cases of Tsang's Table 3, from a fair share of 25.
	for load, want := range map[int]float64{60: 25 * 1.1, 100: 25, 120: 25 * 0.8, 300: 25 * 0.5} {
		newRig(t, "capc", 4, "utilization=1", "rup=0.25", "rdn=1").load(load).checkFeedback("the fair share", want)
	}
	newRig(t, "capc", 4, "utilization=1", "rup=5").load(10).checkFeedback("at most ERU", 25*1.5)
}

func TestCAPCSetsCIAboveItsThreshold(t *testing.T) {
	r := newRig(t, "capc", 1, "threshold=100")
	for queue, want := range map[int]bool{100: false, 101: true} {
		r.queue = queue
		if r.backward(0, rmCell(0, peak)).CI != want {
			t.Errorf("at a queue of %d, CI must be %v", queue, want)
		}
	}
}

func TestDemandEstimateFollowsMACR(t *testing.T) {
	r := newRig(t, "demand-estimate", 2, "utilization=1", "mair=2Mbps", "mrf=0.75")
	r.send(0, 52, 64)
	r.send(1, 48, 48)
	r.endInterval().checkFeedback("MACR, 64 + (48 − 64)/16", 63)
	r.queue = 50
	r.load(63, 0).checkFeedback("while the queue grows", 63*0.75)
	r.load(63, 0).checkFeedback("under light load, with MAIR", 65)
}

func TestRCPFollowsItsEquation(t *testing.T) {
	r := newRig(t, "rcp", 2)
	rm := rmCell(50, peak)
	rm.RoundTrip = 10 * interval
	r.forward(0, rm)
	r.queue = 100 // Draining this in d takes 10 Mbps.
	r.load(39, 40).checkFeedback("R(1 + (T/d)(α(C − y) − βq/d)/C)", 50*(1+0.1*(0.4*20-0.2*10)/100))
}
