package netmodel_test

import (
	"errors"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

var twoHops = trunk + Link("B", "C", "rate=100Mbps delay=1ms") + VC("long", "A,B,C", "") + VC("short", "A,B", "")

func TestALinkThatGoesDownStopsItsVCsUntilItComesBack(t *testing.T) {
	for _, algorithm := range []string{"maxmin", "charny", "erica-plus"} {
		n := Start(t, twoHops, "algorithm="+algorithm).To("100ms").Do("link B:C down").To("700ms")
		if long := n.VC("long"); long.Rate != 0 || long.Target != 0 || drops(long)["link_down"] == 0 {
			t.Errorf("%s: the cut VC has rate %v, target %v and drops %v", algorithm, long.Rate, long.Target, drops(long))
		}
		n.CheckOnTarget(0.02)
		n.Do("link C:B up").To("1.3s").CheckOnTarget(0.02)
		n.CheckConservation()
	}
}

func TestEveryAlgorithmRecoversFromCBRThatTakesTheWholeLink(t *testing.T) {
	for _, algorithm := range algorithms.All().Names() {
		n := Start(t, twoHops+VC("cbr", "A,B", "class=cbr rate=100% start=50ms stop=150ms"), "algorithm="+algorithm, "link.*.buffer=2000")
		if vc := n.To("100ms").VC("long"); vc.Target != 0 || math.IsNaN(float64(vc.Rate)) {
			t.Errorf("%s: under CBR the target is %v, and the rate %v", algorithm, vc.Target, vc.Rate)
		}
		if w := n.Over("1.5s", "2s"); w.Utilization(0) < 0.7 || w.MeanRate(n.VC("long")) < 10*units.Mbps || n.VC("cbr").Dropped() > 0 {
			t.Errorf("%s: afterwards the link is %.2f full, and the VC has %v", algorithm, w.Utilization(0), w.MeanRate(n.VC("long")))
		}
	}
}

func TestLateCellsOfARemovedVCArriveButDoNotReviveIt(t *testing.T) {
	n := Start(t, trunk+VC("gone", "A,B", "ignore_feedback=true")+VC("stays", "A,B", ""), "algorithm=maxmin").To("50ms").Do("vc remove gone").To("51ms")
	if s := n.Snapshot(); s.Ports[0].Queue < 5000 || len(n.InspectPort(0).Hops) != 1 || n.InspectPort(0).Hops[0].Offer != 100*units.Mbps {
		t.Errorf("with %d cells queued, the port offers %v", s.Ports[0].Queue, n.InspectPort(0).Hops)
	}
	n.To("300ms").CheckOnTarget(1e-9)
	if gone := n.VC("gone"); gone.Delivered != gone.Sent || n.Snapshot().Nodes != 4 {
		t.Errorf("%d of %d cells arrived, and %d nodes are left", gone.Delivered, gone.Sent, n.Snapshot().Nodes)
	}
}

func TestTheLastVCCanLeaveAndAnotherCome(t *testing.T) {
	for _, algorithm := range algorithms.All().Names() {
		n := Start(t, trunk+VC("a", "A,B", "stop=20ms"), "algorithm="+algorithm).To("500ms")
		result := n.Result()
		if text := report.JSON(&result); result.End.Ports[0].Queue != 0 || !strings.Contains(text, `"fairness_index": 1,`) {
			t.Errorf("%s: %s", algorithm, text)
		}
		if rate := n.Do("vc add a path=A,B").Over("1.4s", "1.5s").MeanRate(n.VC("a")); rate < 60*units.Mbps {
			t.Errorf("%s: the next VC gets %v", algorithm, rate)
		}
	}
}

func TestMCRsBeyondCapacityHoldAndAreFlagged(t *testing.T) {
	n := Start(t, trunk+VC("a", "A,B", "mcr=60Mbps count=2"), "algorithm=maxmin").To("50ms")
	n.CheckOnTarget(0)
	if s := n.Snapshot(); s.VCs[0].Rate != 60*units.Mbps || len(s.Notices) != 1 || !strings.Contains(s.Notices[0], "A:B is overbooked") {
		t.Errorf("the rate is %v, and the notices %q", s.VCs[0].Rate, s.Notices)
	}
}

func TestANoticeSaysWhenAnAlgorithmDoesNotAimAtTheCriterion(t *testing.T) {
	n := Start(t, twoHops, "fairness=weighted", "algorithm=erica")
	if notices := n.Snapshot().Notices; len(notices) != 1 || !strings.Contains(notices[0], "erica does not aim at weighted") {
		t.Errorf("the notices are %q", notices)
	}
	if notices := n.Do("algorithm maxmin").Snapshot().Notices; len(notices) > 0 {
		t.Errorf("the notices are %q", notices)
	}
}

func TestZeroDelayLinksWorkInEveryPlacement(t *testing.T) {
	for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.PerNode} {
		scenario := Scenario(t, twoHops, "link.*.delay=0s", "defaults.access_delay=0s", "defaults.egress_delay=0s", "algorithm=maxmin")
		StartWith(t, scenario, run.Options{Placement: placement}).To("5ms").CheckOnTarget(1e-9)
	}
}

func TestAMixedPathKeepsEveryPortsLimit(t *testing.T) {
	exact := []string{"maxmin", "charny", "incremental", "erica-plus"}
	for _, first := range exact {
		for _, second := range exact {
			for _, rates := range [][2]string{{"30", "80"}, {"80", "30"}} {
				text := Link("A", "B", "rate="+rates[0]+"Mbps algorithm="+first) + Link("B", "C", "rate="+rates[1]+"Mbps algorithm="+second) +
					VC("through", "A,B,C", "") + VC("left", "A,B", "") + VC("right", "B,C", "")
				t.Run(first+" then "+second+" at "+rates[0], func(t *testing.T) {
					n := Start(t, text).To("400ms")
					Near(t, "the VC through both", n.VC("through").Rate.Mbps(), 15, 0.02)
					if second != "maxmin" || first != "erica-plus" { // ERICA tells ports downstream nothing, and maxmin does not measure
						n.CheckOnTarget(0.02)
					}
				})
			}
		}
	}
}

func TestACommandThatCannotApplyChangesNothingAndSaysWhy(t *testing.T) {
	text := twoHops + VC("cbr", "A,B", "class=cbr rate=10Mbps")
	tried, untouched := Start(t, text).To("10ms"), Start(t, text).To("20ms")
	for command, cause := range map[string]string{
		"vc remove lnog": `did you mean "long"`, "vc add long path=A,B": "already", "vc add x path=A,C": "no link joins A and C",
		"vc add x path=A,B count=1000000000": "limits", "vc add x path=A,B class=cbr": "needs a rate", "vc set long path=A,B": "cannot change",
		"vc set long pcr=1Gbps": "access_rate", "vc set cbr rif=1": "does not apply to class cbr", "cbr on cbr": "on already", "cbr off long": "ABR",
		"cbr burst A:Z": `unknown switch "Z"`, "algorithm ericaa": `did you mean "erica"`, "algorithm erica utilization=2": "limits",
		"algorithm erica port=A:B alpha=0.5": "no effect without load_average", "link A:B rate=1bps": "limits", "link A:B up": "up already",
		"fairness mcr-proportional": "no mcr", "admission maybe": "neither", "select nobody": "unknown VC",
	} {
		Fails(t, tried.Try(command), cause)
	}
	got, want := tried.To("20ms").Result(), untouched.Result()
	if report.JSON(&got) != report.JSON(&want) {
		t.Error("refused commands changed the run")
	}
}

func TestARunThatHoldsTooManyCellsStopsAndNamesThePort(t *testing.T) {
	stops := map[units.Time]bool{}
	for _, step := range []units.Time{units.Second, units.Millisecond} {
		n := StartWith(t, Scenario(t, twoHops, "algorithm=none"), run.Options{Prepare: func(c *netmodel.Config) { c.Limits.Cells = 100_000 }})
		var err error
		for err == nil && n.Now() < units.Second {
			err = n.Advance(n.Now() + step)
		}
		Fails(t, err, "100,000 cells", "port A:B")
		Near(t, "the queue kept", float64(n.Snapshot().Ports[0].Queue), 100_000, 0.02)
		n.CheckConservation()
		stops[n.Now()] = true
	}
	if len(stops) != 1 {
		t.Errorf("it stops at different times: %v", stops)
	}
}

func TestAPanicInANodeIsAnErrorThatNamesIt(t *testing.T) {
	for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.PerNode} {
		n := under(t, scripted{backward: func(units.Time, *abr.RM) { panic("boom") }}, placement, trunk+VC("a", "B,A", "access_delay=1ms egress_delay=1ms"))
		err := n.Advance(units.Second)
		if Fails(t, err, "switch B", "boom"); !errors.As(err, new(*netmodel.Crash)) || n.Advance(units.Second) == nil {
			t.Errorf("%v is not a lasting Crash", err)
		}
	}
}

func TestANaNFromAnAlgorithmStopsAtTheSource(t *testing.T) {
	n := under(t, scripted{backward: func(_ units.Time, rm *abr.RM) { rm.ER = units.Rate(math.NaN()) }}, netmodel.Single, trunk+VC("a", "A,B", "mcr=1Mbps"))
	Near(t, "the rate", n.To("20ms").VC("a").Rate.Mbps(), 1, 0)
}

func heapInUse() float64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	return float64(memory.HeapAlloc)
}

func TestHeapAndGoroutinesLevelOffUnderEndlessChurn(t *testing.T) {
	before := runtime.NumGoroutine()
	scenario := Scenario(t, Link("A", "B", "rate=2Mbps delay=1ms")+VC("v", "A,B", "arrival_interval=2ms lifetime=5ms access_delay=1ms egress_delay=1ms"))
	n := StartWith(t, scenario, run.Options{Placement: netmodel.PerNode})
	n.To("6s")
	early := heapInUse()
	n.To("18s")
	late, s := heapInUse(), n.Snapshot()
	if late > 1.15*early || s.ForgottenVCs < 7000 || s.Goroutines > 200 {
		t.Errorf("the heap went from %.0f to %.0f bytes, with %d VCs forgotten and %d goroutines", early, late, s.ForgottenVCs, s.Goroutines)
	}
	if s.Forgotten.Sent != s.Forgotten.Delivered+s.Forgotten.Dropped() {
		t.Errorf("forgotten VCs lost cells: %+v", s.Forgotten)
	}
	n.Close()
	for deadline := time.Now().Add(10 * time.Second); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines outlive the network", runtime.NumGoroutine()-before)
		}
	}
}

func TestSteadyStateAllocatesNothingPerCell(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector makes sync.Pool drop items")
	}
	for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.Auto} {
		n := StartWith(t, Scenario(t, "gfc2"), run.Options{Placement: placement}).To("1.5s")
		hops := n.Snapshot().CellHops
		allocations := testing.AllocsPerRun(1, func() { _ = n.Advance(n.Now() + 100*units.Millisecond) })
		if hops = (n.Snapshot().CellHops - hops) / 2; allocations > 30 || hops < 300_000 {
			t.Errorf("%s: %.0f allocations for %d cell-hops", placement, allocations, hops)
		}
	}
}

func TestPlacementsCountTheirGoroutines(t *testing.T) {
	for _, c := range []struct {
		preset    string
		placement netmodel.Placement
		want      int
	}{{"playground", netmodel.Auto, 14}, {"playground", netmodel.Single, 1}, {"gfc2", netmodel.Auto, 7}, {"gfc2", netmodel.PerNode, 51}, {"tsang", netmodel.Auto, 1}} {
		if got := StartWith(t, Scenario(t, c.preset), run.Options{Placement: c.placement}).Snapshot().Goroutines; got != c.want {
			t.Errorf("%s under %s has %d goroutines; want %d", c.preset, c.placement, got, c.want)
		}
	}
}

func TestAPhaseConvergesWhenAllVCsStayNearTheirTargets(t *testing.T) {
	n := Start(t, trunk+VC("a", "A,B", "")+VC("b", "A,B", "start=10ms access_delay=4ms")+Event("50ms", "algorithm none"), "algorithm=maxmin").To("90ms")
	phases, _ := n.Phases()
	if len(phases) != 3 || phases[1].Cause != "b starts" || phases[2].Start != 50*units.Millisecond || phases[2].ConvergedAfter != units.Never {
		t.Fatalf("the phases are %+v", phases)
	}
	Near(t, "the first phase, one round trip", phases[0].ConvergedAfter.Seconds(), n.VC("a").RoundTrip.Seconds(), 1e-9)
	Near(t, "the second, that of the far VC", phases[1].ConvergedAfter.Seconds(), n.VC("b").RoundTrip.Seconds(), 0.01)
}

func TestALongQuietRunKeepsTime(t *testing.T) {
	n := Start(t, Link("A", "B", "rate=1kbps delay=20s")+VC("a", "A,B", "class=cbr rate=1cps start=23h"), "algorithm=none")
	if err := n.Advance(units.MaxTime); err != nil {
		t.Fatal(err)
	}
	if vc := n.VC("a"); vc.Sent != 3600 || vc.Delivered != 3580 {
		t.Errorf("sent %d and delivered %d", vc.Sent, vc.Delivered)
	}
}

func TestASwitchOfAlgorithmLetsNoSourceLeap(t *testing.T) {
	for _, algorithm := range []string{"charny", "incremental", "virtual-queue"} {
		if peak := Start(t, twoHops, "algorithm=maxmin", "defaults.egress_delay=5ms").To("100ms").Do("algorithm " + algorithm).To("200ms").Snapshot().Ports[0].Peak; peak > 5 {
			t.Errorf("switching to %s queues %d cells", algorithm, peak)
		}
	}
}

func TestAFullBufferStillLetsFeedbackThrough(t *testing.T) {
	text := Link("A", "B", "rate=20Mbps buffer=300") + VC("a", "A,B", "access_rate=40Mbps count=2")
	Start(t, text, "algorithm=none").To("50ms").Do("algorithm maxmin").To("100ms").CheckOnTarget(1e-9)
}
