package netmodel_test

import (
	"errors"
	"math"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestACommandThatCannotApplyChangesNothingAndSaysWhy(t *testing.T) {
	text := twoHops + VC("cbr", "A,B", "class=cbr rate=10Mbps")
	tried := Start(t, text).To("10ms")
	for command, cause := range map[string]string{
		"vc remove lnog":                     `did you mean "long"`,
		"vc add long path=A,B":               "already",
		"vc add x path=A,C":                  "no link joins A and C",
		"vc add x path=A,B count=1000000000": "limits",
		"vc add x path=A,B class=cbr":        "needs a rate",
		"vc set long path=A,B":               "cannot change",
		"vc set long pcr=1Gbps":              "access_rate",
		"vc set cbr rif=1":                   "does not apply to class cbr",
		"cbr on cbr":                         "on already",
		"cbr off long":                       "ABR",
		"cbr burst A:Z":                      `unknown switch "Z"`,
		"algorithm ericaa":                   `did you mean "erica"`,
		"algorithm erica utilization=2":      "limits",
		"algorithm erica port=A:B alpha=0.5": "no effect without load_average",
		"link A:B rate=1bps":                 "limits",
		"link A:B up":                        "up already",
		"fairness mcr-proportional":          "no mcr",
		"admission maybe":                    "neither",
		"select nobody":                      "unknown VC",
	} {
		Fails(t, tried.Try(command), cause)
	}
	untouched := Start(t, text)
	if reportOf(tried.To("20ms")) != reportOf(untouched.To("20ms")) {
		t.Error("refused commands changed the run")
	}
}

func TestARunThatHoldsTooManyCellsStopsAndNamesThePort(t *testing.T) {
	const limit = 100_000
	stopTime := func(step units.Time) units.Time {
		options := run.Options{Prepare: func(c *netmodel.Config) { c.Limits.Cells = limit }}
		n := StartWith(t, Scenario(t, twoHops, "algorithm=none"), options)
		var err error
		for err == nil && n.Now() < units.Second {
			err = n.Advance(n.Now() + step)
		}
		Fails(t, err, "100,000 cells", "port A:B")
		Near(t, "the queue kept", float64(n.Snapshot().Ports[0].Queue), limit, 0.02)
		n.CheckConservation()
		return n.Now()
	}
	inOneStep := stopTime(units.Second)
	inSmallSteps := stopTime(units.Millisecond)
	if inOneStep != inSmallSteps {
		t.Errorf("it stops at %s in one step, but at %s in small ones", inOneStep, inSmallSteps)
	}
}

func TestAPanicInANodeIsAnErrorThatNamesIt(t *testing.T) {
	panics := scripted{backward: func(units.Time, *abr.RM) { panic("boom") }}
	for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.PerNode} {
		n := startScripted(t, panics, placement, trunk+VC("a", "B,A", "access_delay=1ms egress_delay=1ms"))
		err := n.Advance(units.Second)
		Fails(t, err, "switch B", "boom")
		var crash *netmodel.Crash
		if !errors.As(err, &crash) {
			t.Errorf("%v is not a Crash", err)
		}
		if n.Advance(units.Second) == nil {
			t.Error("the network runs on after the crash")
		}
	}
}

func TestANaNFromAnAlgorithmStopsAtTheSource(t *testing.T) {
	writesNaN := scripted{backward: func(_ units.Time, rm *abr.RM) { rm.ER = units.Rate(math.NaN()) }}
	n := startScripted(t, writesNaN, netmodel.Single, trunk+VC("a", "A,B", "mcr=1Mbps"))
	Near(t, "the rate", n.To("20ms").VC("a").Rate.Mbps(), 1, 0)
}

func TestALongQuietRunKeepsTime(t *testing.T) {
	text := Link("A", "B", "rate=1kbps delay=20s") + VC("a", "A,B", "class=cbr rate=1cps start=23h")
	n := Start(t, text, "algorithm=none")
	if err := n.Advance(units.MaxTime); err != nil {
		t.Fatal(err)
	}
	if vc := n.VC("a"); vc.Sent != 3600 || vc.Delivered != 3580 {
		t.Errorf("sent %d and delivered %d", vc.Sent, vc.Delivered)
	}
}
