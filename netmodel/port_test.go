package netmodel_test

import (
	"fmt"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func delivered(w *run.Window, vc int) float64 {
	return units.RateOf(float64(w.End.VCs[vc].Delivered-w.Start.VCs[vc].Delivered), w.Span()).Mbps()
}

// flood is an ABR VC that sends at a rate whatever it is told.
func flood(name, rate, words string) string {
	return VC(name, "A,B", "ignore_feedback=true pcr="+rate+" "+words)
}

func TestSchedulersSplitTheLine(t *testing.T) {
	vbr := VC("v", "A,B", "class=rt-vbr pcr=110Mbps scr=110Mbps")
	for name, c := range map[string]struct {
		link, vcs string
		want      []float64
	}{
		"credit, Tiwari §5.14":         {"priority=credit", vbr + flood("a", "15Mbps", ""), []float64{90, 10}},
		"credit, light ABR":            {"priority=credit", vbr + flood("a", "5Mbps", ""), []float64{95, 5}},
		"credit, with a full buffer":   {"priority=credit buffer=200", vbr + flood("a", "15Mbps", ""), []float64{90, 10}},
		"credit, another fraction":     {"priority=credit abr_fraction=30%", vbr + flood("a", "50Mbps", ""), []float64{70, 30}},
		"credit, after VBR ran alone":  {"priority=credit", vbr + flood("a", "15Mbps", "start=90ms"), []float64{90, 10}},
		"strict":                       {"", vbr + flood("a", "15Mbps", ""), []float64{100, 0}},
		"FIFO shares by what is sent":  {"", flood("a", "120Mbps", "") + flood("b", "40Mbps", ""), []float64{75, 25}},
		"per-VC shares by turns":       {"scheduler=per-vc", flood("a", "120Mbps", "") + flood("b", "40Mbps", ""), []float64{60, 40}},
		"UBR gets only what ABR left":  {"", VC("u", "A,B", "class=ubr") + flood("a", "80Mbps", ""), []float64{20, 80}},
		"CBR loses nothing to a flood": {"buffer=50", VC("c", "A,B", "class=cbr rate=30Mbps") + flood("a", "150Mbps", ""), []float64{30, 70}},
		"rt-VBR goes before nrt-VBR": {
			"", VC("n", "A,B", "class=nrt-vbr pcr=70Mbps scr=70Mbps") + VC("r", "A,B", "class=rt-vbr pcr=70Mbps scr=70Mbps"), []float64{30, 70},
		},
	} {
		w := Start(t, Link("A", "B", "rate=100Mbps "+c.link)+c.vcs, "algorithm=none").Over("100ms", "300ms")
		for vc, want := range c.want {
			Near(t, fmt.Sprintf("%s: VC %d", name, vc), delivered(w, vc), want, 0.002)
		}
	}
}

func TestDelayUnderPoissonArrivalsIsThatOfMD1(t *testing.T) {
	const service = 4.24e-6
	for load, duration := range map[float64]string{0.5: "5s", 0.9: "25s"} {
		vc := Start(t, trunk+VC("a", "A,B", fmt.Sprintf("class=ubr spacing=poisson access_rate=1000Gbps rate=%g%%", 100*load))).To(duration).VC("a")
		Near(t, fmt.Sprint("the mean wait at load ", load), (run.MeanDelay(&vc.Counts) - vc.MinDelay).Seconds(), load*service/(2*(1-load)), 0.03)
	}
}

func TestDelayThroughAnEmptyNetworkIsExact(t *testing.T) {
	vc := Start(t, trunk+VC("a", "A,B", "class=cbr rate=1Mbps access_rate=424Mbps access_delay=2ms egress_delay=3ms")).To("20ms").VC("a")
	if want := Time(t, "6006.24us"); vc.MinDelay != want || vc.MaxDelay != want || vc.RoundTrip != 2*want {
		t.Errorf("delays are %v to %v, and the round trip %v; want %v each way", vc.MinDelay, vc.MaxDelay, vc.RoundTrip, want)
	}
}

func TestQueueStatisticsAreExact(t *testing.T) {
	// 50 Mbps too much for 10 ms builds 1,179 cells, which drain in 5 ms: a triangle.
	w := Start(t, trunk+VC("a", "A,B", "class=ubr rate=150Mbps stop=10ms")).Over("0s", "30ms")
	Near(t, "the peak", float64(w.End.Ports[0].Peak), 1179, 0.002)
	Near(t, "the mean", w.MeanQueue(0), 1179.0/4, 0.003)
	Near(t, "the utilization", w.Utilization(0), 0.5, 0.001)
}

func drops(vc *netmodel.VCState) map[string]int64 {
	byReason := map[string]int64{}
	for reason, cells := range vc.Drops {
		if cells > 0 {
			byReason[netmodel.DropReason(reason).String()] = cells
		}
	}
	return byReason
}

func TestPolicingHoldsASourceToItsContract(t *testing.T) {
	for words, want := range map[string]float64{
		"class=cbr rate=40Mbps pcr=10Mbps": 10, "class=ubr rate=40Mbps pcr=25Mbps": 25, "ignore_feedback=true": 50,
	} {
		n := Start(t, trunk+VC("a", "A,B", "police=drop "+words)+VC("b", "A,B", "demand=50Mbps"), "algorithm=maxmin")
		Near(t, words, delivered(n.Over("100ms", "200ms"), 0), want, 0.002)
		if got := drops(n.VC("a")); len(got) != 1 || got["policed"] == 0 {
			t.Errorf("%s: the drops are %v", words, got)
		}
	}
}

func TestTaggedCellsAreDroppedFirst(t *testing.T) {
	n := Start(t, Link("A", "B", "rate=100Mbps buffer=500 clp_threshold=100")+VC("a", "A,B", "class=ubr rate=120Mbps pcr=40Mbps police=tag")+VC("b", "A,B", "class=ubr rate=50Mbps"))
	a, b := n.To("100ms").VC("a"), n.VC("b")
	Near(t, "the tagged part", float64(a.Tagged)/float64(a.Sent), 2.0/3, 0.002)
	if got := drops(a); len(got) != 1 || got["clp"] == 0 || b.Dropped() > 0 {
		t.Errorf("the tagged VC dropped %v, and the other %d", got, b.Dropped())
	}
}

func TestShapedTrafficAlwaysConforms(t *testing.T) {
	ForSeeds(t, 20, func(t *testing.T, r *Random) {
		words := fmt.Sprintf("police=drop cdvt=0s pcr=%dkbps rate=%dkbps ", 20_000+r.IntN(20_000), 41_000+r.IntN(50_000)) +
			r.Pick(fmt.Sprintf("class=rt-vbr scr=%dkbps mbs=%d", 1000+r.IntN(15_000), 1+r.IntN(100)), "class=cbr", "class=ubr spacing=poisson", "class=cbr on=1ms off=10us")
		if shaped := Start(t, trunk+VC("a", "A,B", words+" shape=true")).To("200ms").VC("a"); shaped.Dropped() > 0 || shaped.Delivered == 0 {
			t.Errorf("%s: %d of %d shaped cells were dropped", words, shaped.Dropped(), shaped.Sent)
		}
		if Start(t, trunk+VC("a", "A,B", words)).To("200ms").VC("a").Dropped() == 0 {
			t.Errorf("%s: unshaped, it conforms too", words)
		}
	})
}

func TestAnHonestABRSourceIsNeverPoliced(t *testing.T) {
	ForSeeds(t, 60, func(t *testing.T, r *Random) {
		algorithm := r.Algorithm()
		n := Start(t, r.Network(), "defaults.police=drop", "algorithm="+algorithm, "defaults.setup="+r.Pick("none", "rm"), "link.*.backward_notification="+r.Pick("true", "false"))
		for _, vc := range n.To("150ms").Snapshot().VCs {
			if vc.Dropped() > 0 {
				t.Errorf("under %s, %s lost %v", algorithm, vc.Name, drops(&vc))
			}
		}
	})
}

func TestFrameDiscardDropsForTheRightReasons(t *testing.T) {
	goodput := map[string]float64{}
	for policy, reasons := range map[string]string{"tail": "overflow", "partial": "partial_discard", "early": "early_discard"} {
		n := Start(t, Link("A", "B", "rate=100Mbps buffer=400 discard="+policy)+VC("a", "A,B", "class=ubr count=3 rate=45Mbps spacing=poisson frame=50"))
		w := n.Over("50ms", "300ms")
		for i := range w.End.VCs {
			goodput[policy] += w.Goodput(&w.End.VCs[i]).Mbps()
		}
		if got := drops(n.VC("a1")); got[reasons] == 0 || policy != "partial" && len(got) != 1 {
			t.Errorf("%s drops %v", policy, got)
		}
	}
	if Near(t, "goodput with early discard", goodput["early"], 100, 0.01); goodput["tail"] >= goodput["partial"] || goodput["partial"] >= goodput["early"] {
		t.Errorf("goodput is %v", goodput)
	}
}

func TestALossyLineLosesItsShare(t *testing.T) {
	vc := Start(t, Link("A", "B", "rate=100Mbps loss=2%")+VC("a", "A,B", "class=cbr rate=100%")).To("1s").VC("a")
	Near(t, "the loss", float64(drops(vc)["line_loss"])/float64(vc.Sent), 0.02, 0.05)
}

func TestBackwardNotificationSlowsASourceSooner(t *testing.T) {
	for option, want := range map[string]float64{"false": 155, "true": 100} {
		n := Start(t, Link("A", "B", "rate=100Mbps delay=20ms backward_notification="+option)+VC("a", "A,B", "icr=100%"), "algorithm=maxmin").To("1ms")
		Near(t, "the rate with "+option, n.VC("a").Rate.Mbps(), want, 0)
		if cells := n.To("500ms").VC("a").BNCells; (cells == 1) != (option == "true") {
			t.Errorf("with %s there were %d BN cells", option, cells)
		}
	}
}

func TestAdmissionRefusesWhatDoesNotFitAndSaysWhere(t *testing.T) {
	n := Start(t, trunk+Link("B", "C", "rate=50Mbps")+VC("c", "B,C", "class=cbr rate=30Mbps")+VC("late", "A,B,C", "mcr=25Mbps start=1ms"), "admission=true")
	Fails(t, n.Try("vc add v path=A,B,C class=rt-vbr pcr=40Mbps scr=21Mbps"), "B:C", "20 Mbps of 50 Mbps")
	Fails(t, n.Try("vc set c rate=51Mbps"), "not admitted")
	n.Do("vc add fits path=A,B,C mcr=20Mbps").To("2ms")
	if late := n.VC("late"); late.State != netmodel.Refused || late.Sent > 0 {
		t.Errorf("the late VC is %s", late.State)
	}
	n.Do("admission off").Do("vc add late path=A,B,C mcr=25Mbps")
}
