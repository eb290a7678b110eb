package netmodel_test

import (
	"slices"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// seenCell is what a tap keeps of a cell.
type seenCell struct {
	isRM, tagged bool
	ccr          units.Rate
}

// tap collects the cells that leave A:B from now on.
func tap(t *testing.T, n Net) *[]seenCell {
	t.Helper()
	var cells []seenCell
	err := n.Tap("A:B", func(c netmodel.TappedCell) {
		seen := seenCell{isRM: c.RM != nil, tagged: c.CLP}
		if seen.isRM {
			seen.ccr = c.RM.CCR
		}
		cells = append(cells, seen)
	})
	if err != nil {
		t.Fatal(err)
	}
	return &cells
}

// feedbackCases give the rate of a source at 0.4 of its 80 Mbps, after one backward RM cell.
var feedbackCases = map[string]struct {
	words    string
	edit     func(*abr.RM)
	wantMbps float64
}{
	"RIF 1 leaps to PCR":       {"", func(*abr.RM) {}, 80},
	"RIF adds a part of PCR":   {"rif=1/16", func(*abr.RM) {}, 5.4},
	"CI cuts by RDF":           {"", func(rm *abr.RM) { rm.CI = true }, 0.375},
	"an algorithm may set RIF": {"", func(rm *abr.RM) { rm.RIF = 0.25 }, 20.4},
	"NI holds":                 {"", func(rm *abr.RM) { rm.NI = true }, 0.4},
	"ER limits":                {"", func(rm *abr.RM) { rm.ER = 7 * units.Mbps }, 7},
	"MCR floors":               {"mcr=0.3Mbps", func(rm *abr.RM) { rm.ER = 0 }, 0.3},
	"demand limits":            {"demand=9Mbps", func(rm *abr.RM) { rm.ER = 50 * units.Mbps }, 9},
	"the scenario's RDF wins": {"rdf=1/2", func(rm *abr.RM) {
		rm.CI = true
		rm.RDF = 0.1
	}, 0.2},
	"a stamp limits": {"", func(rm *abr.RM) {
		rm.Stamped = true
		rm.U = true
		rm.Stamp = 3 * units.Mbps
	}, 3},
	"a delay puts the change off": {"", func(rm *abr.RM) {
		rm.ER = 100 * units.Kbps
		rm.Delay = units.Second
	}, 0.4},
	"a hold does not delay a cut": {"", func(rm *abr.RM) {
		rm.ER = 100 * units.Kbps
		rm.Hold = units.Second
	}, 0.1},
}

func TestOneBackwardRMCellSetsTheRate(t *testing.T) {
	for name, c := range feedbackCases {
		algorithm := scripted{backward: func(_ units.Time, rm *abr.RM) { c.edit(rm) }}
		n := startScripted(t, algorithm, netmodel.Single, trunk+VC("a", "A,B", "pcr=80Mbps icr=0.4Mbps "+c.words))
		Near(t, name, n.To("2.1ms").VC("a").Rate.Mbps(), c.wantMbps, 1e-6)
	}
}

func TestAnRMCellComesFirstAndThenEveryNrmCells(t *testing.T) {
	n := Start(t, trunk+VC("a", "A,B", "nrm=8"))
	cells := tap(t, n)
	n.To("10ms")
	if len(*cells) < 100 {
		t.Fatalf("only %d cells", len(*cells))
	}
	for i, c := range *cells {
		if c.isRM != (i%8 == 0) {
			t.Fatalf("cell %d: RM is %v", i, c.isRM)
		}
	}
}

func TestASlowSourceSendsAnRMCellAfterTrmAndMrmCells(t *testing.T) {
	for words, want := range map[string]int{"": 10, "trm=20ms": 3, "trm=20ms mrm=5": 6, "trm=none": 32} {
		n := Start(t, trunk+VC("a", "A,B", "pcr=100cps icr=100% "+words))
		cells := tap(t, n)
		n.To("1s")
		afterFirst := (*cells)[1:]
		second := 1 + slices.IndexFunc(afterFirst, func(c seenCell) bool { return c.isRM })
		if second != want {
			t.Errorf("with %q the second RM cell is cell %d; want %d", words, second, want)
		}
	}
}

func TestAtRateZeroOutOfRateCellsKeepTheLoopAlive(t *testing.T) {
	stopForASecond := scripted{backward: func(now units.Time, rm *abr.RM) {
		if now < units.Second {
			rm.ER = 0
		}
	}}
	n := startScripted(t, stopForASecond, netmodel.Single, trunk+VC("a", "A,B", "tcr=20cps"))
	cells := tap(t, n.To("20ms"))
	n.To("980ms")
	inRate := func(c seenCell) bool { return !c.isRM || !c.tagged }
	if len(*cells) != 19 || slices.ContainsFunc(*cells, inRate) {
		t.Errorf("a stopped source sent %v; want 19 tagged RM cells", *cells)
	}
	Near(t, "the rate after release", n.To("1.01s").VC("a").Rate.Mbps(), 155, 0)
}

func TestAfterADTFOfSilenceASourceFallsBackToICR(t *testing.T) {
	for silence, want := range map[string]float64{"40ms": 100, "60ms": 2} {
		n := Start(t, trunk+VC("a", "A,B", "icr=2Mbps adtf=50ms trm=10ms"), "algorithm=maxmin")
		n.To("20ms").Do("vc set a active=false")
		n.For(Time(t, silence)).Do("vc set a active=true")
		n.For(units.Millisecond)
		Near(t, "the rate after "+silence, n.VC("a").Rate.Mbps(), want, 0)
	}
}

func TestUnansweredRMCellsCutTheRateByCDF(t *testing.T) {
	const nrm = 32
	n := Start(t, Link("A", "B", "rate=100Mbps delay=1s")+VC("a", "A,B", "icr=64Mbps crm=3 cdf=1/2"))
	cells := tap(t, n)
	n.To("3ms")
	for i, want := range []float64{64, 64, 64, 32, 16} {
		Near(t, "CCR", (*cells)[nrm*i].ccr.Mbps(), want, 0)
	}
}

func TestTheDestinationCopiesEFCIIntoCI(t *testing.T) {
	var marks []bool
	algorithm := scripted{
		setsEFCI: true,
		backward: func(_ units.Time, rm *abr.RM) { marks = append(marks, rm.CI) },
	}
	startScripted(t, algorithm, netmodel.Single, trunk+VC("a", "A,B", "")).To("6ms")
	if len(marks) < 2 || marks[0] || slices.Contains(marks[1:], false) {
		t.Errorf("CI was %v; want it clear only before the first data cell", marks)
	}
}

func TestSetUpGivesICRAndRMAlsoAllocates(t *testing.T) {
	for setup, c := range map[string]struct {
		// At this time the new VC is sending, but has had no feedback.
		at               string
		newMbps, oldMbps float64
	}{
		"none": {at: "60ms", newMbps: 1, oldMbps: 99},
		"rate": {at: "62.1ms", newMbps: 50, oldMbps: 100},
		"rm":   {at: "62.1ms", newMbps: 50, oldMbps: 50},
	} {
		newVC := VC("new", "A,B", "start=50ms icr=1Mbps access_delay=5ms setup="+setup)
		n := Start(t, trunk+VC("old", "A,B", "")+newVC, "algorithm=incremental").To(c.at)
		Near(t, setup+": the new VC", n.VC("new").Rate.Mbps(), c.newMbps, 1e-6)
		Near(t, setup+": the old VC", n.VC("old").Rate.Mbps(), c.oldMbps, 1e-6)
	}
}

func TestAMillionCellsAtAnAwkwardRateTakeTheAnalyticTime(t *testing.T) {
	const transfer = "size=1000000 access_delay=0s egress_delay=0s "
	for _, rate := range []units.Rate{149.76 * units.Mbps, 997.3 * units.Gbps} {
		wantSeconds := 1e6 * units.CellBits / float64(rate)
		pacedBySource := Link("A", "B", "delay=0s rate=1000Gbps") +
			VC("a", "A,B", transfer+"class=cbr rate="+rate.String())
		pacedByLink := Link("A", "B", "delay=0s rate="+rate.String()) +
			VC("a", "A,B", transfer+"class=ubr access_rate=1000Gbps")
		for _, text := range []string{pacedBySource, pacedByLink} {
			n := Start(t, text).For(units.Second.Scale(1.1 * wantSeconds))
			Near(t, "the time at "+rate.String(), n.VC("a").Completion.Seconds(), wantSeconds, 1e-4)
		}
	}
}

func TestVBRKeepsToItsMeanAndItsSeed(t *testing.T) {
	sent := func(seed string) float64 {
		n := Start(t, trunk+VC("a", "A,B", "class=rt-vbr pcr=50Mbps scr=10Mbps mbs=20"), "seed="+seed)
		return float64(n.To("10s").VC("a").Sent)
	}
	first := sent("1")
	Near(t, "the cells sent", first, (10 * units.Mbps).Cells(10*units.Second), 0.02)
	if first != sent("1") || first == sent("2") {
		t.Error("the seed alone must decide the bursts")
	}
}

func TestAFiniteTransferLeavesWhenItHasSentAll(t *testing.T) {
	text := trunk + VC("a", "A,B", "size=48kB icr=100% pcr=42.4Mbps") + VC("b", "A,B", "")
	n := Start(t, text, "algorithm=maxmin").To("50ms")
	a := n.VC("a")
	if a.State != netmodel.Left || a.Useful != 1000 {
		t.Errorf("it is %s, with %d cells delivered", a.State, a.Useful)
	}
	Near(t, "its completion, 1,033 cells of 10 µs and the path", a.Completion.Seconds(), 0.01032+0.00102, 0.005)
	Near(t, "the other VC", n.VC("b").Rate.Mbps(), 100, 1e-9)
}
