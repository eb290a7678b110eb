package netmodel_test

import (
	"fmt"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
)

// flood is an ABR VC that sends at a rate whatever it is told.
func flood(name, rate, words string) string {
	return VC(name, "A,B", "ignore_feedback=true pcr="+rate+" "+words)
}

// steadyVBR is a VBR VC whose mean rate is its peak rate.
func steadyVBR(class, rate string) string {
	return VC(class, "A,B", "class="+class+" pcr="+rate+" scr="+rate)
}

func TestSchedulersSplitTheLine(t *testing.T) {
	vbr := steadyVBR("rt-vbr", "110Mbps")
	ubr := VC("u", "A,B", "class=ubr")
	cbr := VC("c", "A,B", "class=cbr rate=30Mbps")
	twoFloods := flood("a", "120Mbps", "") + flood("b", "40Mbps", "")
	bothVBRs := steadyVBR("nrt-vbr", "70Mbps") + steadyVBR("rt-vbr", "70Mbps")
	const credit = "priority=credit "
	const credit30 = credit + "abr_fraction=30%"
	for name, c := range map[string]struct {
		link, vcs string
		wantMbps  []float64
	}{
		"credit, Tiwari §5.14":         {credit, vbr + flood("a", "15Mbps", ""), []float64{90, 10}},
		"credit, light ABR":            {credit, vbr + flood("a", "5Mbps", ""), []float64{95, 5}},
		"credit, with a full buffer":   {credit + "buffer=200", vbr + flood("a", "15Mbps", ""), []float64{90, 10}},
		"credit, 30% for ABR":          {credit30, vbr + flood("a", "50Mbps", ""), []float64{70, 30}},
		"credit, after VBR ran alone":  {credit, vbr + flood("a", "15Mbps", "start=90ms"), []float64{90, 10}},
		"strict":                       {"", vbr + flood("a", "15Mbps", ""), []float64{100, 0}},
		"FIFO shares by what is sent":  {"", twoFloods, []float64{75, 25}},
		"per-VC shares by turns":       {"scheduler=per-vc", twoFloods, []float64{60, 40}},
		"UBR gets only what ABR left":  {"", ubr + flood("a", "80Mbps", ""), []float64{20, 80}},
		"CBR loses nothing to a flood": {"buffer=50", cbr + flood("a", "150Mbps", ""), []float64{30, 70}},
		"rt-VBR goes before nrt-VBR":   {"", bothVBRs, []float64{30, 70}},
	} {
		w := Start(t, Link("A", "B", "rate=100Mbps "+c.link)+c.vcs, "algorithm=none").Over("100ms", "300ms")
		for vc, want := range c.wantMbps {
			Near(t, fmt.Sprintf("%s: VC %d", name, vc), deliveredMbps(w, vc), want, 0.002)
		}
	}
}

func TestDelayUnderPoissonArrivalsIsThatOfMD1(t *testing.T) {
	const serviceSeconds = 4.24e-6
	for load, duration := range map[float64]string{0.5: "5s", 0.9: "25s"} {
		words := fmt.Sprintf("class=ubr spacing=poisson access_rate=1000Gbps rate=%g%%", 100*load)
		vc := Start(t, trunk+VC("a", "A,B", words)).To(duration).VC("a")
		wait := run.MeanDelay(&vc.Counts) - vc.MinDelay
		want := load * serviceSeconds / (2 * (1 - load))
		Near(t, fmt.Sprint("the mean wait at load ", load), wait.Seconds(), want, 0.03)
	}
}

func TestDelayThroughAnEmptyNetworkIsExact(t *testing.T) {
	text := trunk + VC("a", "A,B", "class=cbr rate=1Mbps access_rate=424Mbps access_delay=2ms egress_delay=3ms")
	vc := Start(t, text).To("20ms").VC("a")
	want := Time(t, "6006.24us")
	if vc.MinDelay != want || vc.MaxDelay != want || vc.RoundTrip != 2*want {
		t.Errorf("delays are %v to %v, and the round trip %v; want %v each way",
			vc.MinDelay, vc.MaxDelay, vc.RoundTrip, want)
	}
}

func TestQueueStatisticsAreExact(t *testing.T) {
	// 50 Mbps too much for 10 ms builds 1,179 cells, which drain in 5 ms: a triangle.
	w := Start(t, trunk+VC("a", "A,B", "class=ubr rate=150Mbps stop=10ms")).Over("0s", "30ms")
	Near(t, "the peak", float64(w.End.Ports[0].Peak), 1179, 0.002)
	Near(t, "the mean", w.MeanQueue(0), 1179.0/4, 0.003)
	Near(t, "the utilization", w.Utilization(0), 0.5, 0.001)
}

func TestFrameDiscardDropsForTheRightReasons(t *testing.T) {
	goodput := func(policy string, reason netmodel.DropReason) float64 {
		link := Link("A", "B", "rate=100Mbps buffer=400 discard="+policy)
		n := Start(t, link+VC("a", "A,B", "class=ubr count=3 rate=45Mbps spacing=poisson frame=50"))
		w := n.Over("50ms", "300ms")

		vc := n.VC("a1")
		// Partial discard starts with a cell that overflows.
		mayOverflow := reason == netmodel.DropPartialDiscard
		if vc.Drops[reason] == 0 || !mayOverflow && !dropsOnlyFor(vc, reason) {
			t.Errorf("%s drops %v", policy, vc.Drops)
		}
		mbps := 0.0
		for i := range w.End.VCs {
			mbps += w.Goodput(&w.End.VCs[i]).Mbps()
		}
		return mbps
	}
	tail := goodput("tail", netmodel.DropOverflow)
	partial := goodput("partial", netmodel.DropPartialDiscard)
	early := goodput("early", netmodel.DropEarlyDiscard)
	Near(t, "goodput with early discard", early, 100, 0.01)
	if tail >= partial || partial >= early {
		t.Errorf("goodput is %v under tail drop, %v under partial and %v under early discard", tail, partial, early)
	}
}

func TestALossyLineLosesItsShare(t *testing.T) {
	text := Link("A", "B", "rate=100Mbps loss=2%") + VC("a", "A,B", "class=cbr rate=100%")
	vc := Start(t, text).To("1s").VC("a")
	Near(t, "the loss", float64(vc.Drops[netmodel.DropLineLoss])/float64(vc.Sent), 0.02, 0.05)
}

func TestBackwardNotificationSlowsASourceSooner(t *testing.T) {
	for option, want := range map[string]struct {
		mbps    float64
		bnCells int64
	}{
		"false": {mbps: 155, bnCells: 0},
		"true":  {mbps: 100, bnCells: 1},
	} {
		link := Link("A", "B", "rate=100Mbps delay=20ms backward_notification="+option)
		n := Start(t, link+VC("a", "A,B", "icr=100%"), "algorithm=maxmin").To("1ms")
		Near(t, "the rate with "+option, n.VC("a").Rate.Mbps(), want.mbps, 0)
		if cells := n.To("500ms").VC("a").BNCells; cells != want.bnCells {
			t.Errorf("with %s there were %d BN cells", option, cells)
		}
	}
}

func TestAFullBufferStillLetsFeedbackThrough(t *testing.T) {
	text := Link("A", "B", "rate=20Mbps buffer=300") + VC("a", "A,B", "access_rate=40Mbps count=2")
	n := Start(t, text, "algorithm=none").To("50ms")
	n.Do("algorithm maxmin").To("100ms").CheckOnTarget(1e-9)
}
