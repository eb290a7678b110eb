package spec_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

const mbps = units.Mbps

// parser returns a parser for the switches A, B and C in a row, and D and E apart from them.
func parser(t *testing.T, defaults string) spec.VCParser {
	t.Helper()
	p := parttest.Plan(t, "from=A to=B rate=600Mbps", "from=B to=C rate=40Mbps", "from=D to=E rate=1Mbps")
	parsed, faults := spec.ParseDefaults(parttest.Settings(defaults))
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	return spec.VCParser{Topology: p.Topology, Defaults: parsed, Route: p.Router.Route}
}

func parse(t *testing.T, p spec.VCParser, words string) *spec.VC {
	t.Helper()
	vc, faults := p.Parse(parttest.Settings("name=a " + words))
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	return vc
}

func TestRatesThatAreNotGivenFollowFromTheRoute(t *testing.T) {
	for _, c := range []struct {
		defaults, own    string
		access, pcr, icr units.Rate
	}{
		{own: "path=B,C", access: 155 * mbps, pcr: 155 * mbps, icr: 2 * mbps},
		{own: "from=A to=C", access: 600 * mbps, pcr: 600 * mbps, icr: 2 * mbps},
		{own: "path=A,B,C pcr=50% icr=50%", access: 600 * mbps, pcr: 20 * mbps, icr: 10 * mbps},
		{own: "path=B,C class=ubr rate=200Mbps", access: 200 * mbps, pcr: 200 * mbps},
		{defaults: "pcr=5Mbps", own: "path=B,C class=cbr rate=9Mbps", access: 155 * mbps, pcr: 9 * mbps},
		{defaults: "path=A,B", own: "from=B to=C", access: 155 * mbps, pcr: 155 * mbps, icr: 2 * mbps},
	} {
		vc := parse(t, parser(t, c.defaults), c.own)
		if vc.AccessRate != c.access || vc.PCR != c.pcr || vc.ICR != c.icr {
			t.Errorf("%s: the access rate is %s, the PCR %s and the ICR %s", c.own, vc.AccessRate, vc.PCR, vc.ICR)
		}
	}
}

func TestAFaultOfAVCNamesItsKey(t *testing.T) {
	for words, want := range map[string]string{
		"":                "it has no route",
		"path=A,B to=B":   "path: give path, or from and to, not both",
		"path=A,B,A":      "path: the path visits A twice",
		"path=A,C":        "path: no link joins A and C; A has links to B",
		"from=Q to=B":     `from: unknown switch "Q"`,
		"from=A to=D":     "to: no path of links leads from A to D",
		"path=A,B scr=1%": `scr: does not apply to class abr; remove it, or set class = "rt-vbr"`,

		"path=A,B stagger=1ms":                  "stagger: has no effect without count",
		"path=A,B count=3 stagger=1ms stop=2ms": "stop: 2ms is not after the start at 2ms",
		"path=A,B arrival_interval=1ms":         "arrival_interval: these VCs would never leave",

		"path=A,B class=cbr":                              "a cbr VC needs a rate",
		"path=A,B class=ubr rate=2Mbps access_rate=1Mbps": "rate: 2 Mbps does not fit the access_rate",
		"path=A,B class=rt-vbr pcr=1Mbps scr=2Mbps":       "scr: 2 Mbps is above the peak rate",
		"path=A,B demand=1Mbps mcr=2Mbps":                 "mcr: 2 Mbps is above the 1 Mbps",
		"path=A,B pcr=1Mbps icr=2Mbps":                    "icr: 2 Mbps is above the pcr",
	} {
		_, faults := parser(t, "").Parse(parttest.Settings("name=a " + words))
		testnet.Fails(t, faults.Err(), want)
	}
}

func TestAChangedVCKeepsTheMeaningOfItsPercentages(t *testing.T) {
	p := parser(t, "")
	vc := parse(t, p, "path=B,C pcr=50%")
	p.Topology.Ports[vc.PlannedRoute[0]].Rate = 400 * mbps

	changed, faults := p.Change(vc, parttest.Settings("mcr=10%"))
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	if changed.PCR != 20*mbps || changed.MCR != 2*mbps || vc.MCR != 0 {
		t.Errorf("the PCR is %s and the MCR %s; the original's MCR is %s", changed.PCR, changed.MCR, vc.MCR)
	}
}

func TestABurstTakesOnlyTheDelaysOfTheDefaults(t *testing.T) {
	const portCB = 3
	burst, faults := parser(t, "access_delay=2ms start=1s count=5").ParseBurst(portCB, nil)
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	if burst.PlannedRoute[0] != portCB || burst.Rate != 20*mbps || burst.Stop != 100*units.Millisecond {
		t.Errorf("it sends %s through %v until %s", burst.Rate, burst.PlannedRoute, burst.Stop)
	}
	if burst.AccessDelay != 2*units.Millisecond || burst.Start != 0 || burst.Count != 1 {
		t.Errorf("its delay is %s, its start %s and its count %d", burst.AccessDelay, burst.Start, burst.Count)
	}
}

func TestAFaultOfALinkNamesItsKey(t *testing.T) {
	for words, want := range map[string]string{
		"to=B rate=1Mbps":                                  "from is missing",
		"from=A to=B":                                      "rate is missing",
		"from=A to=A rate=1Mbps":                           "to: a link joins two different switches",
		"from=A:1 to=B rate=1Mbps":                         "from: a switch's name may not hold",
		"from=A to=B rate=1Mbps delay=1ms length=1km":      "length: give delay or length",
		"from=A to=B rate=1Mbps buffer=9 clp_threshold=10": "clp_threshold: is above the buffer",
		"from=A to=B rate=1Mbps epd_threshold=10":          "epd_threshold: has no effect without discard=early",
	} {
		_, faults := spec.ParseLink(parttest.Settings(words), nil)
		testnet.Fails(t, faults.Err(), want)
	}
}

func TestLimitsCanOnlyBeLowered(t *testing.T) {
	got := spec.Limits{VCs: 5, Switches: 2 * spec.MaxSwitches}.OrBuiltIn()
	want := spec.Limits{Cells: spec.MaxHeldCells, VCs: 5, Switches: spec.MaxSwitches, Hops: spec.MaxHops}
	if got != want {
		t.Errorf("the limits are %+v; want %+v", got, want)
	}
}
