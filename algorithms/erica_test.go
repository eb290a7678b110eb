package algorithms_test

import "testing"

// basic is §5.1's algorithm at full utilization, with some options changed.
func basic(t *testing.T, vcs int, params ...string) *rig {
	t.Helper()
	plain := []string{
		"utilization=1", "max_min_fix=false", "fair_share_first=false", "one_feedback=false", "bidirectional=false",
	}
	return newRig(t, "erica", vcs, append(plain, params...)...)
}

func TestERICAOffersTheLargerOfFairShareAndVCShare(t *testing.T) {
	basic(t, 2).checkFeedback("before any measurement", 50, 50)
	basic(t, 2).load(160, 40).checkFeedback("at z = 2", 80, 50)
	basic(t, 2).load(40, 10).checkFeedback("at z = 1/2", 80, 50)
	basic(t, 2).load(30, 0).checkFeedback("never more than the capacity", 100)
	basic(t, 2, "utilization=0.9").load(60, 60).checkFeedback("at 90%", 45, 45)
}

func TestERICAsBoundaryCases(t *testing.T) {
	basic(t, 2).load(80, 20).load(0, 0).checkFeedback("with no input, C/N for N of at least 1", 100, 100)
	for cbr, want := range map[int]float64{30: 30, 90: 0, 100: 0} {
		r := basic(t, 2, "utilization=0.9")
		r.sendCBR(cbr)
		r.load(50, 50).checkFeedback("U × link − CBR, shared", want, want)
	}
}

func TestERICAsMaxMinFixLiftsAllToTheHighestAllocation(t *testing.T) {
	for _, c := range []struct {
		params []string
		load   int
		want   float64
	}{
		{nil, 35, 35},
		{[]string{"max_min_fix=true"}, 35, 60},
		{[]string{"max_min_fix=true"}, 40, 60 / 1.05},
		{[]string{"max_min_fix=true", "ratchet=true"}, 40, 60},
		{[]string{"max_min_fix=true", "delta=0.01"}, 40, 40 / 1.05},
	} {
		r := basic(t, 3, c.params...).load(60, 35, 5)
		r.checkFeedback("the highest", 60)
		r.load(60, c.load, 5).checkRate("the second VC", r.Offer(1), c.want)
	}
}

func TestERICAsFairShareFirst(t *testing.T) {
	basic(t, 2).load(15, 5).checkFeedback("without it", 75)
	basic(t, 2, "fair_share_first=true").load(15, 5).checkFeedback("with it", 50)
	for hold, want := range map[string]float64{"false": 100, "true": 50} {
		r := basic(t, 2, "fair_share_first=true", "hold_at_fair_share="+hold).load(15, 5)
		r.checkFeedback("at first", 50)
		r.load(50, 1).checkRate("an interval later, with hold "+hold, r.Offer(0), min(want, 50/0.51))
	}
}

func TestERICAGivesOneFeedbackPerInterval(t *testing.T) {
	for option, want := range map[string]float64{"true": 80, "false": 60} {
		r := basic(t, 2, "one_feedback="+option).load(80, 20)
		r.checkFeedback("at first", 80)
		r.forward(0, rmCell(60, peak))
		r.checkFeedback("after a new CCR, with "+option, want)
	}
}

func TestERICACanMeasureCCR(t *testing.T) {
	for option, want := range map[string]float64{"true": 60, "false": 90} {
		r := basic(t, 2, "measure_ccr="+option)
		r.send(0, 60, 90)
		r.send(1, 40, 40)
		r.endInterval().checkFeedback("a VC that uses less than it declares, with "+option, want)
	}
}

func TestERICACountsBackwardCells(t *testing.T) {
	for option, want := range map[string]float64{"true": 50, "false": 100} {
		r := basic(t, 2, "bidirectional="+option).load(200, 200)
		r.backward(1, rmCell(0, peak))
		r.send(0, 200, 10)
		r.endInterval().checkFeedback("the fair share, with "+option, want)
	}
	for option, want := range map[string]float64{"true": 50, "false": 80} {
		r := basic(t, 3, "bidirectional=true", "reset_ccr="+option)
		r.load(80, 10, 10).load(0, 50, 50).load(0, 50, 50)
		r.checkFeedback("a VC that has gone quiet, with "+option, want)
	}
}

func TestERICADecaysSilentVCs(t *testing.T) {
	for decay, want := range map[string]float64{"0": 100, "0.5": 100 / 1.25} {
		r := basic(t, 2, "decay="+decay).load(50, 50).load(100, 0)
		r.send(0, 200, 10)
		r.endInterval().checkFeedback("two intervals after the other fell silent, with "+decay, want)
	}
}

func TestERICACanUpdateTheFairShareAtOnce(t *testing.T) {
	for option, want := range map[string]float64{"true": 50, "false": 100} {
		r := basic(t, 1, "immediate_update="+option).load(100)
		r.SetUp(r.now, circuit(1))
		r.forward(1, rmCell(1, peak))
		r.checkRate("the newcomer, with "+option, r.backward(1, rmCell(1, peak)).ER, want)
	}
}

func TestERICAsTwoLoadAverages(t *testing.T) {
	// One interval is at z = 1, and the next at z = 2 because CBR takes half. The first VC declares 90.
	// With alpha 1/4, the mean of rates gives these intervals weights of 3/16 and 4/16.
	const meanCapacity = (3*100 + 4*50) / 7.0
	for method, want := range map[string]float64{
		"factor": min(90/1.25, 50),
		"rates":  min(90*meanCapacity/100, meanCapacity),
	} {
		r := basic(t, 2, "load_average="+method, "alpha=0.25").load(90, 10)
		r.sendCBR(50)
		r.load(90, 10).checkFeedback(method, want)
	}
	basic(t, 2, "load_average=factor", "alpha=0.25").load(160, 40).checkFeedback("z is 1 + (2 − 1)/4", 100)
	basic(t, 2, "load_average=factor", "alpha=0.5").load(120, 80).checkFeedback("z is 1.5", 80)
}

func TestERICAsIntervalCanEndByCount(t *testing.T) {
	// The first of two VCs sends 50 cells in each of some quarters of the timed interval.
	for _, c := range []struct {
		what     string
		params   []string
		quarters int
		want     float64
	}{
		{"no interval has ended", nil, 1, 80},
		{"it saw one VC", []string{"interval_cells=50"}, 2, 100},
		{"it still counts two, at z = 2", []string{"interval_cells=50", "count_vcs_by_time=true"}, 1, 50},
		{"with no timer, it saw one VC", []string{"interval_cells=50", "interval=none"}, 2, 100},
	} {
		r := basic(t, 2, c.params...)
		for range c.quarters {
			r.now += interval / 4
			r.send(0, 50, 80)
		}
		r.checkFeedback("the offer when "+c.what, c.want)
	}
}

func TestERICAPlusScalesItsCapacityByTheQueue(t *testing.T) {
	r := newRig(t, "erica+", 2, "q0=100")
	r.queue = 3000
	r.load(50, 50).checkFeedback("at QDLF", 25, 25)
}
