package score_test

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/score"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// pair is two VCs that should get 5 Mbps each, with a round trip of about 2 ms.
var pair = "duration = '1s'\nalgorithm = 'maxmin'\n" + Link("A", "B", "rate=10Mbps delay=1ms") +
	VC("a", "A,B", "icr=5Mbps pcr=10Mbps") + VC("b", "A,B", "icr=5Mbps pcr=10Mbps")

func TestFollowingAMovingTargetIsNoError(t *testing.T) {
	moving := pair + VC("cbr", "A,B", "class=cbr rate=50% on=70ms off=70ms")
	between(t, "the error of a follower", enter(t, moving).Value(score.RateError), 0, 0.04)

	// A constant 2.5 Mbps does not swing at all, but lacks half of its target whenever the CBR source is off.
	still := enterWith(t, giving(func(units.Time, abr.Slot) float64 { return 2.5 }), moving)
	Near(t, "the error of a constant rate", still.Value(score.RateError), 1.0/3, 0.03)
}

func TestChurnScoresItsClosestFollowerBest(t *testing.T) {
	follower := enter(t, "churn", "duration=1s")
	binary := enter(t, "churn", "duration=1s", "algorithm=efci")
	between(t, "maxmin's error", follower.Value(score.RateError), 0, 0.08)
	between(t, "efci's error", binary.Value(score.RateError), 0.2, 1)
	between(t, "maxmin's fairness", follower.Value(score.Fairness), 0.95, 0.9999)
}

func TestFairnessAndErrorAreMeansOverTime(t *testing.T) {
	// For half of the last 500 ms the rates are 8 and 2 Mbps. At the end they are equal.
	e := enterWith(t, giving(func(now units.Time, vc abr.Slot) float64 {
		if now < 600*ms || now > 850*ms {
			return 5
		}
		return 8 - 6*float64(vc)
	}), pair)
	const unequal = 10.0 * 10 / (2 * (8*8 + 2*2))
	Near(t, "the fairness", e.Value(score.Fairness), (1+unequal)/2, 0.005)
	Near(t, "the error", e.Value(score.RateError), 0.6/2, 0.03)
}

func TestReadingsDoNotFallInTimeWithAPeriodicSource(t *testing.T) {
	// The period is that of the readings. The VCs' target is 2.5 Mbps for a quarter of it, and otherwise 5.
	periodic := pair + VC("cbr", "A,B", "class=cbr rate=50% on=250us off=750us")
	e := enterWith(t, giving(func(units.Time, abr.Slot) float64 { return 5 }), periodic)
	Near(t, "the error", e.Value(score.RateError), 0.25*2.5/(0.25*2.5+0.75*5), 0.03)
}

func TestTheTimeThatMeansCover(t *testing.T) {
	burst := Event("100ms", "cbr burst A:B for=50ms")
	for _, tc := range []struct {
		name, scenario string
		window, want   units.Time
	}{
		{name: "no change", scenario: pair, want: 500 * ms},
		{name: "an early change", scenario: pair + burst, want: 0},
		{name: "a transfer that does not end", scenario: pair + VC("t", "A,B", "size=1GB"), want: 0},
		{name: "a given window", scenario: pair + burst, window: 200 * ms, want: 800 * ms},
		{name: "a window of the whole run", scenario: pair, window: units.Second, want: 0},
	} {
		if got := enterWith(t, run.Options{Window: tc.window}, tc.scenario).From; got != tc.want {
			t.Errorf("with %s, means run from %s; want %s", tc.name, got, tc.want)
		}
	}
}

func TestUtilizationCoversAPortOnlyWhileItIsABottleneck(t *testing.T) {
	spare := Link("B", "C", "rate=100Mbps")
	e := enter(t, pair+spare, "vc.*.stop=300ms", "params.maxmin.utilization=0.8")
	Near(t, "the utilization", e.Value(score.Utilization), 0.8, 0.01)

	e = enter(t, pair, "vc.*.demand=3Mbps", "vc.*.icr=1Mbps")
	Near(t, "the utilization with no bottleneck", e.Value(score.Utilization), 0.6, 0.01)
}

func TestTheMeanQueueIsThatOfTheWorstPort(t *testing.T) {
	// UBR fills the buffer of a port that limits no ABR VC.
	flood := Link("C", "D", "rate=1Mbps buffer=200") + VC("u", "C,D", "class=ubr rate=2Mbps")
	e := enter(t, pair+flood)
	Near(t, "the mean queue", e.Value(score.MeanQueue), 200, 0.01)
	Near(t, "the peak queue", e.Value(score.PeakQueue), 200, 0)
}

func TestLossThatNoAlgorithmCanPreventCostsNothing(t *testing.T) {
	clean := enter(t, pair)
	lossy := enter(t, pair, "link.A:B.loss=10%")
	Near(t, "the loss", lossy.Value(score.Loss), 0.1, 0.1)
	Near(t, "the penalty", lossy.Penalty(), clean.Penalty(), 0.1)
	if collapsed(lossy) {
		t.Errorf("a lossy line counts as collapse: %v", lossy.Collapses)
	}
}

func TestAWaitGoesOnThroughPhasesThatDoNotConverge(t *testing.T) {
	changes := Event("100ms", "link A:B buffer=9000") + Event("200ms", "link A:B buffer=8000")
	wrongUntil := func(at units.Time) score.Entry {
		return enterWith(t, giving(func(now units.Time, _ abr.Slot) float64 {
			if now < at {
				return 4
			}
			return 5
		}), pair+changes)
	}
	late := wrongUntil(300 * ms)
	Near(t, "the convergence time", late.Value(score.Convergence), (0.3+0.2+0.1)/3, 0.02)
	if late.Converged != 1 || late.Phases != 3 || !strings.HasPrefix(late.Text(0), ">") || !late.GrantStalled {
		t.Errorf("%d of %d phases converged, in %s", late.Converged, late.Phases, late.Text(0))
	}
	if soon := wrongUntil(20 * ms); soon.Stalled {
		t.Errorf("a run whose phases all converge is marked: %s", soon.Text(0))
	}
	Near(t, "the time of one that never converges", wrongUntil(units.Never).Value(score.Convergence), 0.9, 1e-9)
}

func TestAPhaseWithoutVCsIsNoQuickConvergence(t *testing.T) {
	alone := enter(t, shared)
	thenIdle := enter(t, shared, "vc.*.stop=500ms")
	Near(t, "the convergence time", thenIdle.Value(score.Convergence), alone.Value(score.Convergence), 1e-9)
}

func TestThePlaygroundTellsTheSwitchesTimeFromTheSources(t *testing.T) {
	exact := enter(t, "playground", "duration=500ms", "algorithm=maxmin")
	byQueue := enter(t, "playground", "duration=500ms", "algorithm=virtual-queue")
	// The longest round trip is 30 ms. Sources that obey at once converge when the rates are granted.
	between(t, "maxmin's convergence", exact.Value(score.Convergence), 0.25, 0.35)
	between(t, "maxmin's granted time", exact.Value(score.Granted), 0.03, 0.032)
	atOnce := enter(t, "playground", "duration=100ms", "algorithm=maxmin", "vc.*.rif=1")
	Near(t, "its convergence with a RIF of 1", atOnce.Value(score.Convergence), exact.Value(score.Granted), 0.01)
	between(t, "virtual-queue's granted time", byQueue.Value(score.Granted), 0.1, byQueue.Value(score.Convergence))

	const note = "The sources, not the switches, set the convergence time of maxmin:"
	if notes := notesOf(exact, byQueue); !strings.Contains(notes, note) {
		t.Errorf("the notes do not say so:\n%s", notes)
	}
	if notes := notesOf(atOnce); strings.Contains(notes, "The sources") {
		t.Errorf("with a RIF of 1, the notes are:\n%s", notes)
	}
}

func notesOf(entries ...score.Entry) string {
	return strings.Join(score.Rank(entries, "").Findings(), "\n")
}

func TestAScoreDoesNotDependOnHowTheRunIsDriven(t *testing.T) {
	scenario := shared + Event("300ms", "cbr burst A:B for=100ms")
	want := enter(t, scenario, "algorithm=erica")
	live := StartWith(t, Scenario(t, scenario, "algorithm=erica"), score.Observing(run.Options{Interval: 7 * ms}))
	var got score.Score
	for range 40 {
		now := live.For(25 * ms).Snapshot()
		got = score.Of(live.Run, &now)
	}
	if !sameValues(got, want.Score) {
		t.Errorf("a live run scores %v; a headless one %v", got.Values, want.Values)
	}
}

func TestObservingAllocatesNothingOnceItIsUnderWay(t *testing.T) {
	net := StartWith(t, Scenario(t, shared), score.Observing(run.Options{Placement: netmodel.Single})).To("700ms")
	if allocations := testing.AllocsPerRun(50, func() { net.Observer.Observe(net.Network) }); allocations > 0 {
		t.Errorf("a reading allocates %g times", allocations)
	}
}
