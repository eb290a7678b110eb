package score_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/internal/study/score"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const ms = units.Millisecond

// valueOf returns one figure of a score, by its key.
func valueOf(t *testing.T, s score.Score, key string) float64 {
	t.Helper()
	return float64(s.Values[indexOf(t, key)])
}

func indexOf(t *testing.T, key string) int {
	t.Helper()
	index := slices.IndexFunc(score.Metrics(), func(m score.Metric) bool { return m.Key == key })
	if index < 0 {
		t.Fatalf("there is no metric %s", key)
	}
	return index
}

// oneSecond returns a run of that length, whose window is the whole of it.
func oneSecond() *run.Result {
	var r run.Result
	r.End.Time = units.Second
	r.End.Ports = make([]netmodel.PortState, 1)
	return &r
}

func TestAPhaseThatDidNotConvergeCountsWithItsWholeLength(t *testing.T) {
	r := oneSecond()
	r.Phases = []netmodel.Phase{
		{Start: 0, ConvergedAfter: 20 * ms},
		{Start: 100 * ms, ConvergedAfter: units.Never},
		{Start: 400 * ms, ConvergedAfter: 80 * ms},
		{Start: 800 * ms, ConvergedAfter: units.Never},
	}
	s := score.Of(r)
	Near(t, "the convergence time", valueOf(t, s, "convergence_s"), (0.02+0.3+0.08+0.2)/4, 1e-9)
	if s.Converged != 2 || s.Phases != 4 {
		t.Errorf("%d of %d phases converged", s.Converged, s.Phases)
	}
}

func TestMeansAreOverTheBottlenecksButThePeakIsOverAllPorts(t *testing.T) {
	r := oneSecond()
	r.End.Ports = []netmodel.PortState{
		{Limits: 0, PortCounts: netmodel.PortCounts{Peak: 900, QueueArea: 1, Busy: 100 * ms}},
		{Limits: 2, PortCounts: netmodel.PortCounts{Peak: 500, QueueArea: 100, Busy: 900 * ms}},
		{Limits: 1, PortCounts: netmodel.PortCounts{Peak: 400, QueueArea: 300, Busy: 700 * ms}},
	}
	s := score.Of(r)
	Near(t, "the peak queue", valueOf(t, s, "peak_queue_cells"), 900, 0)
	Near(t, "the mean queue", valueOf(t, s, "mean_queue_cells"), 200, 1e-9)
	Near(t, "the utilization", valueOf(t, s, "utilization"), 0.8, 1e-9)
}

func TestWithNoBottleneckMeansAreOfThePortThatMostVCsCross(t *testing.T) {
	r := oneSecond()
	r.End.Ports = []netmodel.PortState{{}, {PortCounts: netmodel.PortCounts{QueueArea: 7, Busy: 600 * ms}}}
	r.End.VCs = []netmodel.VCState{{Class: netmodel.UBR, Route: []netmodel.PortID{1}}}
	s := score.Of(r)
	Near(t, "the mean queue", valueOf(t, s, "mean_queue_cells"), 7, 1e-9)
	Near(t, "the utilization", valueOf(t, s, "utilization"), 0.6, 1e-9)
}

func TestLossCountsTheCellsOfAllVCsTogether(t *testing.T) {
	r := oneSecond()
	r.End.VCs = []netmodel.VCState{{Counts: netmodel.Counts{Sent: 100}}, {Counts: netmodel.Counts{Sent: 700}}}
	r.End.VCs[0].Drops[0] = 40
	r.End.Forgotten.Sent = 200
	r.End.Forgotten.Drops[1] = 10
	r.End.FairnessIndex = 0.9
	s := score.Of(r)
	Near(t, "the loss", valueOf(t, s, "loss_ratio"), 50.0/1000, 1e-9)
	Near(t, "the fairness", valueOf(t, s, "fairness_index"), 0.9, 0)
}

func TestOscillationIsHalfTheRangeOfRateOverTargetInTheWindow(t *testing.T) {
	r := oneSecond()
	r.Start.Time = 500 * ms
	r.End.VCs = []netmodel.VCState{
		{ID: 0, Class: netmodel.ABR, Active: true},
		{ID: 1, Class: netmodel.ABR, Active: true},
		// These two do not count toward the mean.
		{ID: 2, Class: netmodel.CBR, Active: true},
		{ID: 3, Class: netmodel.ABR, Active: false},
	}
	// In the window, the first VC goes from 80% to 120% of its target, and the second is steady.
	var h history.History
	for i, rate := range []units.Rate{1, 400, 40, 60} {
		h.Add(&netmodel.Sample{Time: units.Time(i+1) * 250 * ms, VCs: []netmodel.VCSample{
			{ID: 0, Active: true, Rate: rate, Target: 50},
			{ID: 1, Active: true, Rate: 10, Target: 20},
		}})
	}
	r.Frames = h.Frames()
	Near(t, "the oscillation", valueOf(t, score.Of(r), "oscillation"), (0.2+0)/2, 1e-9)
}
