package netmodel_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestParallelLinksHavePortsOfTheirOwn(t *testing.T) {
	text := trunk + Link("B", "A", "rate=30Mbps") + VC("first", "A,B", "") + VC("second", "A,B/2", "")
	n := Start(t, text, "algorithm=maxmin").To("20ms")
	var names []string
	for _, port := range n.Snapshot().Ports {
		names = append(names, port.Name)
	}
	if !slices.Equal(names, []string{"A:B", "B:A", "B:A/2", "A:B/2"}) {
		t.Errorf("the ports are %q", names)
	}
	n.Do("cbr burst A:B/2 rate=10Mbps for=1s").To("60ms")
	Near(t, "the first VC", n.VC("first").Rate.Mbps(), 100, 1e-6)
	Near(t, "the second VC", n.VC("second").Rate.Mbps(), 20, 1e-6)
}

func TestEachDirectionOfALinkHasItsOwnRate(t *testing.T) {
	text := Link("A", "B", "rate=50Mbps reverse_rate=5Mbps") +
		VC("there", "A,B", "class=ubr") + VC("back", "B,A", "class=ubr")
	n := Start(t, text)
	w := n.Do("link B:A buffer=1000").Over("10ms", "60ms")
	Near(t, "the way there", deliveredMbps(w, 0), 50, 0.002)
	Near(t, "the way back", deliveredMbps(w, 1), 5, 0.002)
}

func TestJitterAddsUpToItsSpanAndKeepsCellsInOrder(t *testing.T) {
	const plain = 1e-3 + 2*5e-6 + 424/100e6 + 2*424/155e6
	text := Link("A", "B", "rate=100Mbps delay=1ms jitter=2ms")
	sparse := Start(t, text+VC("a", "A,B", "class=cbr rate=400cps")).To("5s").VC("a")
	Near(t, "the least delay", sparse.MinDelay.Seconds(), plain, 0.01)
	Near(t, "the mean delay", sparse.DelaySum/float64(sparse.Delivered), plain+1e-3, 0.02)
	Near(t, "the most delay", sparse.MaxDelay.Seconds(), plain+2e-3, 0.01)

	// A cell that overtook another would spoil its frame.
	dense := Start(t, text+VC("a", "A,B", "class=cbr rate=90Mbps frame=5 size=5000")).To("50ms").VC("a")
	if dense.Useful != 5000 {
		t.Errorf("%d of 5000 cells came in whole frames", dense.Useful)
	}
}

func TestADelayChangesInBothDirectionsAndNoCellOvertakes(t *testing.T) {
	n := Start(t, trunk+VC("a", "A,B", "pcr=10Mbps frame=5 size=2000"), "algorithm=maxmin").To("10ms")
	before := n.InspectVC(0).RoundTrip
	n.Do("link B:A delay=6ms").To("40ms")
	if longer := n.InspectVC(0).RoundTrip - before; longer != 10*units.Millisecond {
		t.Errorf("the round trip grew by %v", longer)
	}
	n.Do("link A:B delay=0s").To("60ms")
	if shorter := before - n.InspectVC(0).RoundTrip; shorter != 2*units.Millisecond {
		t.Errorf("the round trip shrank by %v", shorter)
	}
	if useful := n.To("200ms").VC("a").Useful; useful != 2000 {
		t.Errorf("%d of 2000 cells came in whole frames", useful)
	}
}

func TestAtARateOfZeroCellsWaitAndTheLineIsNotBusy(t *testing.T) {
	n := Start(t, Link("A", "B", "rate=0 delay=1ms")+VC("a", "A,B", "class=cbr rate=1000cps size=50")).To("100ms")
	if port := n.Snapshot().Ports[0]; port.Queue != 50 || port.Busy != 0 || port.Rate != 0 {
		t.Errorf("%d cells wait, and the line of %v was busy for %v", port.Queue, port.Rate, port.Busy)
	}
	n.Do("link A:B rate=1000cps").To("120.5ms").Do("link A:B rate=0").To("1s").Do("link A:B rate=500cps").To("2s")
	Near(t, "the completion", n.VC("a").Completion.Seconds(), 1+29.5*2e-3+1e-3, 1e-4)
	Near(t, "the busy time", n.Snapshot().Ports[0].Busy.Seconds(), 20.5e-3+29.5*2e-3, 1e-6)
}

func TestEveryAlgorithmRecoversFromARateOfZero(t *testing.T) {
	text := Link("A", "B", "rate=10Mbps delay=1ms buffer=2000") + VC("a", "A,B", "count=2")
	for _, algorithm := range algorithms.All().Names() {
		n := Start(t, text, "algorithm="+algorithm)
		if vc := n.To("50ms").Do("link A:B rate=0").To("350ms").VC("a1"); vc.Target != 0 {
			t.Errorf("%s: the target is %v", algorithm, vc.Target)
		}
		if used := n.Do("link A:B rate=10Mbps").Over("2500ms", "3s").Utilization(0); used < 0.7 {
			t.Errorf("%s: afterwards the link is %.2f full", algorithm, used)
		}
	}
}

// bumpy offers ten packets in 50 ms, which is 2.4 Mbps, with an outage of 29 ms.
var bumpy = File("t", "0\n1\n1\n1\n2\n9\n20\n20\n50\n50\n")

func TestASaturatedTraceDeliversItsCapacity(t *testing.T) {
	n := Start(t, Link("A", "B", "trace=t")+VC("a", "A,B", "class=ubr rate=5Mbps")+bumpy)
	w := n.Over("1s", "3s")
	Near(t, "what arrives", deliveredMbps(w, 0), 2.4, 1e-3)
	Near(t, "what was offered", w.End.Ports[0].Offered-w.Start.Ports[0].Offered, 2*2.4e6/424, 1e-9)
	Near(t, "the way back", w.End.Ports[1].Rate.Mbps(), 2.4, 1e-9)
	Fails(t, n.Try("link A:B rate=1Mbps"), "follows the trace t")
}

func TestAChanceThatIsNotUsedIsLost(t *testing.T) {
	text := Link("A", "B", "trace=t delay=0s") + VC("a", "A,B", "class=ubr size=30 start=21ms egress_delay=0s") + bumpy
	// The three chances at the end of the loop carry 36 Mbps.
	Near(t, "the completion", Start(t, text).To("1s").VC("a").Completion.Seconds(), 28e-3+30*424/36e6, 1e-3)
}

func TestAPortIsNotToldTheFutureOfItsTrace(t *testing.T) {
	past := "1\n1\n2\n5\n9\n9\n14\n30\n31\n31\n44\n58\n60\n"
	for _, algorithm := range algorithms.All().Names() {
		stateWith := func(future string) [2]float64 {
			text := Link("A", "B", "trace=t rate=10Mbps") + VC("a", "A,B", "icr=1Mbps") + File("t", past+future)
			vc := Start(t, text, "algorithm="+algorithm).To("60ms").VC("a")
			return [2]float64{vc.Allowed, float64(vc.Delivered)}
		}
		if poor, rich := stateWith("900\n"), stateWith(strings.Repeat("61\n", 9)); poor != rich {
			t.Errorf("%s: the source was allowed, and delivered, %v or %v by what was to come", algorithm, poor, rich)
		}
	}
}

func TestATraceMovesTheTargetsAndStartsNoPhase(t *testing.T) {
	var trace strings.Builder
	// It offers 12 Mbps for half a second, and then a quarter of that.
	for ms := 1; ms <= 1000; ms++ {
		if ms <= 500 || ms%4 == 0 {
			trace.WriteString(units.Digits(float64(ms), 4) + "\n")
		}
	}
	n := Start(t, Link("A", "B", "trace=t delay=1ms")+VC("a", "A,B", "")+File("t", trace.String()), "algorithm=maxmin")
	if vc := n.To("450ms").VC("a"); vc.Target != 12*units.Mbps || n.Snapshot().Phase.Moving {
		t.Errorf("while the trace is steady, the target is %v in the phase %+v", vc.Target, n.Snapshot().Phase)
	}
	n.CheckOnTarget(0.01)
	n.To("990ms").CheckOnTarget(0.01)
	Near(t, "the later target", n.VC("a").Target.Mbps(), 3, 1e-9)
	Near(t, "the integral of the target", n.VC("a").Owed, (0.5*12e6+0.49*3e6)/424, 1e-9)
	if phases, _ := n.Phases(); len(phases) != 1 || !phases[0].Moving {
		t.Errorf("the phases are %+v", phases)
	}
}

// counted counts the firings of an algorithm's timer, and may keep its port awake.
type counted struct {
	abr.Algorithm
	maySleep bool
	firings  *int
}

func (c counted) Traits() abr.Traits {
	traits := c.Algorithm.Traits()
	traits.Sleeps = traits.Sleeps && c.maySleep
	return traits
}

func (c counted) Timer(now units.Time) {
	*c.firings++
	c.Algorithm.Timer(now)
}

func TestAnIdlePortSleepsAndWakesAsIfItHadNot(t *testing.T) {
	text := trunk + VC("a", "A,B", "count=2 pcr=70Mbps on=20ms off=30s")
	for _, algorithm := range algorithms.All().Names() {
		runWith := func(maySleep bool, until string) (delivered int64, firings int) {
			wrap := Wrapping(func(a abr.Algorithm) abr.Algorithm { return counted{a, maySleep, &firings} })
			options := run.Options{Placement: netmodel.Single, Prepare: wrap}
			n := StartWith(t, Scenario(t, text, "algorithm="+algorithm), options).To(until)
			return n.VC("a1").Delivered, firings
		}
		asleep, _ := runWith(true, "30.05s")
		if awake, _ := runWith(false, "30.05s"); asleep != awake {
			t.Errorf("%s delivers %d cells if it may sleep, and %d if not", algorithm, asleep, awake)
		}
		if _, firings := runWith(true, "29s"); firings > 400 {
			t.Errorf("the timers of %s fired %d times", algorithm, firings)
		}
	}
}

func TestLinksThatNothingCrossesGetNoGoroutine(t *testing.T) {
	text := VC("a", "L0,S", "start=1ms stop=2ms")
	for _, leaf := range []string{"L0", "L1", "L2", "L3"} {
		text += Link(leaf, "S", "rate=1Gbps delay=1ms")
	}
	n := startPlaced(t, netmodel.Auto, text)
	for _, step := range []struct {
		at   string
		want int
	}{{"0.5ms", 1}, {"1.5ms", 2}, {"30ms", 1}} {
		if got := n.To(step.at).Snapshot().Goroutines; got != step.want {
			t.Errorf("at %s there are %d goroutines; want %d", step.at, got, step.want)
		}
	}
}
