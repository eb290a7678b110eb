package netmodel_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var trunk = Link("A", "B", "rate=100Mbps delay=1ms")

// scripted is an algorithm whose feedback the test writes.
type scripted struct {
	abr.Base
	backward func(now units.Time, rm *abr.RM)
	marks    bool
}

func (s scripted) Traits() abr.Traits              { return abr.Traits{DataDepartures: s.marks} }
func (s scripted) Leave(units.Time, abr.Cell) bool { return s.marks }

func (s scripted) Backward(now units.Time, _ abr.Slot, rm *abr.RM) {
	if s.backward != nil {
		s.backward(now, rm)
	}
}

// under starts a network with an algorithm in the place of none.
func under(t *testing.T, algorithm abr.Algorithm, placement netmodel.Placement, text string) Net {
	t.Helper()
	return StartWith(t, Scenario(t, text, "algorithm=none"), run.Options{Placement: placement, Prepare: func(c *netmodel.Config) {
		c.Algorithms = abr.Catalogue{{Name: "none", New: func(abr.Port, setting.Values) abr.Algorithm { return algorithm }}}
	}})
}

type seen struct {
	at      units.Time
	rm, clp bool
	ccr     units.Rate
}

func tap(t *testing.T, n Net) *[]seen {
	t.Helper()
	var cells []seen
	err := n.Tap("A:B", func(c netmodel.TappedCell) {
		if cells = append(cells, seen{at: c.Time, rm: c.RM != nil, clp: c.CLP}); c.RM != nil {
			cells[len(cells)-1].ccr = c.RM.CCR
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return &cells
}

func TestOneBackwardRMCellSetsTheRate(t *testing.T) {
	for name, c := range map[string]struct {
		words string
		rm    func(*abr.RM)
		want  float64
	}{
		"RIF 1 leaps to PCR":          {"", func(*abr.RM) {}, 80},
		"RIF adds a part of PCR":      {"rif=1/16", func(*abr.RM) {}, 5.4},
		"CI cuts by RDF":              {"", func(rm *abr.RM) { rm.CI = true }, 0.375},
		"the scenario's RDF wins":     {"rdf=1/2", func(rm *abr.RM) { rm.CI, rm.RDF = true, 0.1 }, 0.2},
		"an algorithm may set RIF":    {"", func(rm *abr.RM) { rm.RIF = 0.25 }, 20.4},
		"NI holds":                    {"", func(rm *abr.RM) { rm.NI = true }, 0.4},
		"ER limits":                   {"", func(rm *abr.RM) { rm.ER = 7e6 }, 7},
		"MCR floors":                  {"mcr=0.3Mbps", func(rm *abr.RM) { rm.ER = 0 }, 0.3},
		"demand limits":               {"demand=9Mbps", func(rm *abr.RM) { rm.ER = 50e6 }, 9},
		"a stamp limits":              {"", func(rm *abr.RM) { rm.Stamped, rm.U, rm.Stamp = true, true, 3e6 }, 3},
		"a delay puts the change off": {"", func(rm *abr.RM) { rm.ER, rm.Delay = 0.1e6, units.Second }, 0.4},
		"a hold does not delay a cut": {"", func(rm *abr.RM) { rm.ER, rm.Hold = 0.1e6, units.Second }, 0.1},
	} {
		n := under(t, scripted{backward: func(_ units.Time, rm *abr.RM) { c.rm(rm) }}, netmodel.Single, trunk+VC("a", "A,B", "pcr=80Mbps icr=0.4Mbps "+c.words))
		Near(t, name, n.To("2.1ms").VC("a").Rate.Mbps(), c.want, 1e-6)
	}
}

func TestAnRMCellComesFirstAndThenEveryNrmCells(t *testing.T) {
	n := Start(t, trunk+VC("a", "A,B", "nrm=8"))
	cells := tap(t, n)
	if n.To("10ms"); len(*cells) < 100 {
		t.Fatalf("only %d cells", len(*cells))
	}
	for i, c := range *cells {
		if c.rm != (i%8 == 0) {
			t.Fatalf("cell %d: RM is %v", i, c.rm)
		}
	}
}

func TestASlowSourceSendsAnRMCellAfterTrmAndMrmCells(t *testing.T) {
	for words, period := range map[string]int{"": 10, "trm=20ms": 3, "trm=20ms mrm=5": 6, "trm=none": 32} {
		n := Start(t, trunk+VC("a", "A,B", "pcr=100cps icr=100% "+words))
		cells := tap(t, n)
		n.To("1s")
		if got := 1 + slices.IndexFunc((*cells)[1:], func(c seen) bool { return c.rm }); got != period {
			t.Errorf("with %q the second RM cell is cell %d; want %d", words, got, period)
		}
	}
}

func TestAtRateZeroOutOfRateCellsKeepTheLoopAlive(t *testing.T) {
	n := under(t, scripted{backward: func(now units.Time, rm *abr.RM) {
		if now < units.Second {
			rm.ER = 0
		}
	}}, netmodel.Single, trunk+VC("a", "A,B", "tcr=20cps"))
	cells := tap(t, n.To("20ms"))
	if n.To("980ms"); len(*cells) != 19 || slices.ContainsFunc(*cells, func(c seen) bool { return !c.rm || !c.clp }) {
		t.Errorf("a stopped source sent %v; want 19 tagged RM cells", *cells)
	}
	Near(t, "the rate after release", n.To("1.01s").VC("a").Rate.Mbps(), 155, 0)
}

func TestAfterADTFOfSilenceASourceFallsBackToICR(t *testing.T) {
	for silence, want := range map[string]float64{"40ms": 100, "60ms": 2} {
		n := Start(t, trunk+VC("a", "A,B", "icr=2Mbps adtf=50ms trm=10ms"), "algorithm=maxmin").To("20ms").Do("vc set a active=false")
		n.For(Time(t, silence)).Do("vc set a active=true").For(units.Millisecond)
		Near(t, "the rate after "+silence, n.VC("a").Rate.Mbps(), want, 0)
	}
}

func TestUnansweredRMCellsCutTheRateByCDF(t *testing.T) {
	n := Start(t, Link("A", "B", "rate=100Mbps delay=1s")+VC("a", "A,B", "icr=64Mbps crm=3 cdf=1/2"))
	cells := tap(t, n)
	n.To("3ms")
	for i, want := range []float64{64, 64, 64, 32, 16} {
		Near(t, "CCR", (*cells)[32*i].ccr.Mbps(), want, 0)
	}
}

func TestTheDestinationCopiesEFCIIntoCI(t *testing.T) {
	var marks []bool
	under(t, scripted{marks: true, backward: func(_ units.Time, rm *abr.RM) { marks = append(marks, rm.CI) }}, netmodel.Single, trunk+VC("a", "A,B", "")).To("6ms")
	if len(marks) < 2 || marks[0] || slices.Contains(marks[1:], false) {
		t.Errorf("CI was %v; want it clear only before the first data cell", marks)
	}
}

func TestSetUpGivesICRAndRMAlsoAllocates(t *testing.T) {
	for setup, want := range map[string][2]float64{"none": {1, 99}, "rate": {50, 100}, "rm": {50, 50}} {
		n := Start(t, trunk+VC("old", "A,B", "")+VC("new", "A,B", "start=50ms icr=1Mbps access_delay=5ms setup="+setup), "algorithm=incremental")
		n.To(map[bool]string{true: "60ms", false: "62.1ms"}[setup == "none"]) // the new VC is sending, but has had no feedback
		Near(t, setup+": the new VC", n.VC("new").Rate.Mbps(), want[0], 1e-6)
		Near(t, setup+": the old VC", n.VC("old").Rate.Mbps(), want[1], 1e-6)
	}
}

func TestAMillionCellsAtAnAwkwardRateTakeTheAnalyticTime(t *testing.T) {
	for _, rate := range []string{"149.76Mbps", "997.3Gbps"} {
		parsed, _ := units.ParseRate(rate)
		want := 1e6 * units.CellBits / float64(parsed)
		paced := Link("A", "B", "rate=1000Gbps delay=0s") + VC("a", "A,B", "class=cbr size=1000000 access_delay=0s egress_delay=0s rate="+rate)
		queued := Link("A", "B", "delay=0s rate="+rate) + VC("a", "A,B", "class=ubr size=1000000 access_delay=0s egress_delay=0s access_rate=1000Gbps")
		for _, text := range []string{paced, queued} {
			Near(t, "the time at "+rate, Start(t, text).For(units.Second.Scale(1.1*want)).VC("a").Completion.Seconds(), want, 1e-4)
		}
	}
}

func TestVBRKeepsToItsMeanAndItsSeed(t *testing.T) {
	sent := func(seed string) float64 {
		return float64(Start(t, trunk+VC("a", "A,B", "class=rt-vbr pcr=50Mbps scr=10Mbps mbs=20"), "seed="+seed).To("10s").VC("a").Sent)
	}
	Near(t, "the cells sent", sent("1"), (10 * units.Mbps).Cells(10*units.Second), 0.02)
	if first := sent("1"); first != sent("1") || first == sent("2") {
		t.Error("the seed alone must decide the bursts")
	}
}

func TestAFiniteTransferLeavesWhenItHasSentAll(t *testing.T) {
	n := Start(t, trunk+VC("a", "A,B", "size=48kB icr=100% pcr=42.4Mbps")+VC("b", "A,B", ""), "algorithm=maxmin").To("50ms")
	a := n.VC("a")
	if a.State != netmodel.Left || a.Useful != 1000 {
		t.Errorf("it is %s, with %d cells delivered", a.State, a.Useful)
	}
	Near(t, "its completion, 1,033 cells of 10 µs and the path", a.Completion.Seconds(), 0.01032+0.00102, 0.005)
	Near(t, "the other VC", n.VC("b").Rate.Mbps(), 100, 1e-9)
}
