package netmodel_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func lastStep(j netmodel.Journey) netmodel.Step { return j.Steps[len(j.Steps)-1] }

// stepThat returns the first step of any journey for which a test holds.
func stepThat(t *testing.T, n Net, what string, holds func(netmodel.Step) bool) netmodel.Step {
	t.Helper()
	for _, j := range allJourneys(n) {
		if at := slices.IndexFunc(j.Steps, holds); at >= 0 {
			return j.Steps[at]
		}
	}
	t.Fatalf("no step %s", what)
	return netmodel.Step{}
}

func stepSaying(t *testing.T, n Net, words string) netmodel.Step {
	t.Helper()
	return stepThat(t, n, "says "+words, func(s netmodel.Step) bool { return strings.Contains(s.Why, words) })
}

func TestAJourneyUnderMaxMin(t *testing.T) {
	n := Start(t, narrowHops, "algorithm=maxmin", "defaults.icr=1Mbps", "vc.long.start=1ms")
	n.Trace(n.VC("long").ID, units.Never)
	j := allJourneys(n.To("50ms"))[0]
	route, legs := n.VC("long").Route, n.Legs(0, 0)
	want := []struct {
		kind netmodel.StepKind
		port netmodel.PortID
		mbps float64
	}{
		{netmodel.StepSend, netmodel.NoPort, 10},
		{netmodel.StepForward, route[0], 3},
		{netmodel.StepForward, route[1], 2},
		{netmodel.StepForward, netmodel.NoPort, 2},
		{netmodel.StepTurn, netmodel.NoPort, 10},
		{netmodel.StepBackward, netmodel.NoPort, 10},
		{netmodel.StepBackward, route[1], 2},
		{netmodel.StepBackward, route[0], 2},
		{netmodel.StepReturn, netmodel.NoPort, 2},
	}
	if len(j.Steps) != len(want) {
		t.Fatalf("the journey is %+v", j)
	}
	for i, step := range j.Steps {
		isOnTime := i == 0 || step.At == j.Steps[i-1].Left+legs[i-1].Latency
		if step.Kind != want[i].kind || step.Port != want[i].port || step.After.ShownER().Mbps() != want[i].mbps ||
			!isOnTime {
			t.Errorf("step %d is %+v, want %+v", i, step, want[i])
		}
	}
	home := lastStep(j)
	if home.ACRBefore != units.Mbps || home.ACRAfter != 2*units.Mbps || home.Limit != netmodel.LimitER {
		t.Errorf("at the source: %+v", home)
	}
}

func TestAWaitingCellKnowsWhenItWillArrive(t *testing.T) {
	for _, scheduler := range []string{"fifo", "per-vc"} {
		n := Start(t, narrowHops, "algorithm=none", "defaults.icr=10Mbps", "link.*.scheduler="+scheduler)
		n.To("20ms").Trace(n.VC("long").ID, units.Never)
		waiting := allJourneys(n.To("30ms"))[0]
		if step := lastStep(waiting); step.Left != units.Never || step.Queue < 300 || waiting.Ahead < 100 {
			t.Fatalf("%s: the cell does not wait: %+v", scheduler, waiting)
		}
		// One cell later, it is the other VC's turn.
		later := allJourneys(n.For(71 * units.Microsecond))[0]
		arrived := allJourneys(n.To("200ms"))[0].Steps[len(waiting.Steps)].At
		for _, next := range []units.Time{waiting.Next, later.Next} {
			if miss := arrived - next; max(miss, -miss) > units.Nanosecond {
				t.Errorf("%s: it was to arrive at %v, and did at %v", scheduler, next, arrived)
			}
		}
	}
}

func TestAJourneyEndsWhereItsCellIsDropped(t *testing.T) {
	for _, loss := range []struct {
		commands []string
		reason   netmodel.DropReason
		kind     netmodel.StepKind
	}{
		{[]string{"link B:C down"}, netmodel.DropLinkDown, netmodel.StepBackward},
		{[]string{"link B:A loss=0.9"}, netmodel.DropLineLoss, netmodel.StepBackward},
		{[]string{"link B:C buffer=1"}, netmodel.DropOverflow, netmodel.StepForward},
		{[]string{"link B:C buffer=9", "cbr burst B:C rate=150% for=1s"}, netmodel.DropOverflow, netmodel.StepForward},
	} {
		n := Start(t, narrowHops, "algorithm=none", "vc.short.pcr=1Mbps", "vc.long.pcr=4Mbps", "vc.long.nrm=2")
		n.Trace(n.VC("long").ID, 0)
		n.To("50ms")
		for _, text := range loss.commands {
			n.Do(text)
		}
		n.To("90ms")
		checkJourneys(t, n.Now(), n.Legs(1, 1), allJourneys(n))
		step := stepThat(t, n, "is a drop", func(s netmodel.Step) bool { return s.Dropped })
		if step.DropReason != loss.reason || step.Kind != loss.kind {
			t.Errorf("after %q: %+v", loss.commands, step)
		}
	}
}

func TestTheHostsExplainBinaryFeedback(t *testing.T) {
	n := Start(t, narrowHops, "algorithm=efci", "defaults.icr=2.5Mbps", "defaults.rif=1/100", "defaults.rdf=1/4")
	n.Trace(n.VC("long").ID, 0)
	n.To("100ms")
	if turn := stepSaying(t, n, "had EFCI set"); turn.Kind != netmodel.StepTurn || turn.Before.CI || !turn.After.CI {
		t.Errorf("the turn is %+v", turn)
	}
	rise := stepSaying(t, n, "2.5 Mbps + RIF 0.01 × PCR 10 Mbps = 2.6 Mbps")
	cut := stepSaying(t, n, "× (1 − RDF 0.25)")
	if rise.Limit != netmodel.LimitRIF || cut.Limit != netmodel.LimitCI || cut.ACRAfter != cut.ACRBefore.Scale(0.75) {
		t.Errorf("the rise is %+v, and the cut %+v", rise, cut)
	}
}

func TestTheSourceExplainsItsOtherRules(t *testing.T) {
	for words, overrides := range map[string]string{
		"peak rate (PCR), 1 Mbps":  "vc.long.pcr=1Mbps",
		"all that it has to send":  "vc.long.demand=1Mbps",
		"ignores feedback":         "vc.long.ignore_feedback=true",
		"CDF cuts ACR":             "vc.long.crm=1 vc.long.icr=2Mbps vc.long.cdf=1/2",
		"so this cell is extra":    "vc.long.icr=0",
		"ER shows the stamp":       "algorithm=charny",
		"stamp asks for only 2 M":  "algorithm=charny",
		"becomes 2 Mbps only in":   "algorithm=charny params.charny.delayed_increase=true",
		"falls to its ICR, 1 Mbps": "vc.long.icr=1Mbps vc.long.adtf=20ms vc.long.on=40ms vc.long.off=30ms",
	} {
		n := Start(t, narrowHops, strings.Fields("algorithm=maxmin "+overrides)...)
		n.Trace(n.VC("long").ID, 0)
		stepSaying(t, n.To("150ms"), words)
	}
}

func TestOutOfRateCellsHaveJourneysOfTheirOwn(t *testing.T) {
	n := Start(t, slowTrunk+VC("v", "A,B", "pcr=2kbps icr=2kbps nrm=2"), "algorithm=maxmin")
	n.Trace(0, 0)
	kinds := map[bool]int{}
	for _, j := range allJourneys(n.To("2s")) {
		if len(j.Steps) == 7 {
			kinds[j.OutOfRate]++
		}
	}
	if kinds[true] < 10 || kinds[false] < 4 {
		t.Errorf("%d out-of-rate cells came home, and %d in-rate ones", kinds[true], kinds[false])
	}
}

func TestAnAlgorithmThatArrivesBehindACellSaysSo(t *testing.T) {
	n := Start(t, narrowHops, "algorithm=none", "defaults.pcr=2.5Mbps", "defaults.icr=2.5Mbps")
	n.Trace(n.VC("long").ID, 0)
	n.To("15ms").Do("algorithm incremental").To("40ms")
	if step := stepSaying(t, n, "came after the cell set out"); step.After.ER >= step.Before.ER {
		t.Errorf("the step is %+v", step)
	}
}

// panicky is an algorithm whose explanations fail.
type panicky struct{ abr.Algorithm }

func (panicky) Explain(abr.Decision) string { panic("no comment") }

func TestAnAlgorithmThatGivesNoReasonIsDescribed(t *testing.T) {
	for _, wrap := range []func(abr.Algorithm) abr.Algorithm{
		func(a abr.Algorithm) abr.Algorithm { return struct{ abr.Algorithm }{a} },
		func(a abr.Algorithm) abr.Algorithm { return panicky{a} },
	} {
		n := StartWith(t, Scenario(t, narrowHops, "algorithm=incremental"), run.Options{Prepare: Wrapping(wrap)})
		n.Trace(n.VC("long").ID, 0)
		steps := allJourneys(n.To("40ms"))[0].Steps
		if steps[2].Why != "the algorithm allows 2 Mbps, and gives no reason" ||
			steps[6].Why != "the algorithm leaves ER as it is, and gives no reason" {
			t.Errorf("the steps say %q and %q", steps[2].Why, steps[6].Why)
		}
	}
}

func TestTheGapSpacesJourneysAndChangingItKeepsThem(t *testing.T) {
	n := Start(t, slowTrunk+VC("v", "A,B", "pcr=4.24Mbps icr=4.24Mbps nrm=10"), "algorithm=none")
	n.Trace(0, 4500*units.Microsecond)
	n.To("20ms").Trace(0, 0)
	var sent []units.Time
	for _, j := range n.To("30ms").Journeys(5*units.Millisecond, 22*units.Millisecond) {
		sent = append(sent, j.Sent/units.Millisecond)
	}
	if want := []units.Time{5, 10, 15, 20, 21, 22}; !slices.Equal(sent, want) {
		t.Errorf("journeys began at %d ms, want %d", sent, want)
	}
}

func TestHistoryIsBoundedAndJourneysEndEvenOnALongPath(t *testing.T) {
	// Some 2,400 RM cells are under way at a time.
	text := Link("A", "B", "rate=10Mbps delay=100ms") + VC("v", "A,B", "pcr=10Mbps nrm=2 ignore_feedback=true")
	n := Start(t, text, "algorithm=none")
	n.Trace(0, 0)
	journeys := allJourneys(n.To("650ms"))
	ended := slices.IndexFunc(journeys, func(j netmodel.Journey) bool { return j.Next != units.Never })
	if len(journeys) != 2000 || ended < 1000 || journeys[0].Sent == 0 {
		t.Fatalf("%d journeys are kept, from %v, and %d have ended", len(journeys), journeys[0].Sent, ended)
	}
	// No cell comes home to say that those before it are lost.
	n.Do("link A:B down").To("900ms").To("1s").To("1.01s")
	if len(n.Journeys(units.Second, units.Never)) == 0 {
		t.Error("no journey begins while all cells are lost")
	}
}
