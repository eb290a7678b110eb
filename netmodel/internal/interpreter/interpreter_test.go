package interpreter_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/events"
	"github.com/abrtui/abrtui/netmodel/internal/interpreter"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/internal/targets"
	"github.com/abrtui/abrtui/netmodel/internal/timetable"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// rig is a running network and a forecast of it.
type rig struct {
	t        *testing.T
	network  *interpreter.Network
	forecast *interpreter.Forecast
	queue    *events.Queue
}

// deaf is a timetable's observer that keeps nothing.
type deaf struct{}

func (deaf) Changing(string)       {}
func (deaf) Drifting()             {}
func (deaf) Follow()               {}
func (deaf) Refused(string, error) {}

func newRig(t *testing.T) *rig {
	t.Helper()
	n := parttest.NewNetwork(t, "from=A to=B rate=100Mbps")
	queue := events.NewQueue(func() units.Time { return n.Fabric.Now })
	network := &interpreter.Network{
		Plan:      n.Plan,
		Fabric:    n.Fabric,
		VCs:       n.VCs,
		Timetable: timetable.New(n.Plan, n.Fabric, queue, n.VCs, deaf{}),
		Targets:   targets.NewSolver(n.Plan, n.Fabric, n.VCs),
	}
	forecast := interpreter.NewForecast(n.Plan)
	for _, words := range []string{
		"name=abr",
		"name=cbr class=cbr rate=10Mbps",
		"name=late class=cbr rate=95Mbps start=1s",
		"name=web arrival_interval=1s size=10",
	} {
		vc := n.VC("path=A,B " + words)
		forecast.Declare(vc)
		network.Timetable.Declare(vctable.FromScenario, vc)
	}
	queue.RunDue()
	return &rig{t: t, network: network, forecast: forecast, queue: queue}
}

func (r *rig) parse(text string) command.Command {
	r.t.Helper()
	c, err := command.Parse(text)
	if err != nil {
		r.t.Fatal(err)
	}
	return c
}

// try gives a command to both, and returns what each says.
func (r *rig) try(text string) (forecastErr, liveErr error) {
	r.t.Helper()
	c := r.parse(text)
	action, liveErr := r.network.Check(c)
	if liveErr == nil {
		action.Apply()
		r.queue.RunDue()
	}
	_, forecastErr = r.forecast.Validate(c)
	return forecastErr, liveErr
}

// tryLast is like try for the last of some commands. The others must succeed.
func (r *rig) tryLast(texts []string) (forecastErr, liveErr error) {
	r.t.Helper()
	last := len(texts) - 1
	for _, text := range texts[:last] {
		if forecastErr, liveErr := r.try(text); forecastErr != nil || liveErr != nil {
			r.t.Fatalf("%s: the forecast says %v, and the network %v", text, forecastErr, liveErr)
		}
	}
	return r.try(texts[last])
}

func TestValidationAndTheRunFindAStaticFaultInTheSameWords(t *testing.T) {
	for want, commands := range map[string][]string{
		`unknown switch "C"`:         {"vc add x path=A,C"},
		`did you mean "abr"`:         {"vc remove abrr"},
		"cannot change":              {"vc set abr count=2"},
		"is an ABR VC":               {"cbr off abr"},
		"is not a port":              {"cbr burst A"},
		`unknown algorithm "third"`:  {"algorithm third"},
		`unknown key "gain"`:         {"algorithm second port=A:B gain=1"},
		"port A:Z":                   {"link A:Z down"},
		"unknown choice":             {"fairness unfair"},
		"neither true nor false":     {"admission maybe"},
		`unknown VC "cbrr"`:          {"select cbrr"},
		"is above the buffer of 5":   {"link A:B buffer=5", "link A:B clp_threshold=6"},
		"is above the 1 Mbps":        {"vc set abr pcr=1Mbps", "vc set abr mcr=2Mbps"},
		"does not apply to class ub": {"vc add x path=A,B class=ubr", "vc set x mcr=1Mbps"},
		"would get nothing":          {"vc remove abr", "fairness mcr-proportional", "vc add x path=A,B"},
	} {
		forecastErr, liveErr := newRig(t).tryLast(commands)
		testnet.Fails(t, liveErr, want)
		if fmt.Sprint(forecastErr) != fmt.Sprint(liveErr) {
			t.Errorf("%q: the forecast says %v, but the network %v", commands, forecastErr, liveErr)
		}
	}
}

func TestWhatDependsOnTheStateIsLeftToTheRun(t *testing.T) {
	for want, commands := range map[string][]string{
		"called abr already":  {"vc add abr path=A,B"},
		"called web already":  {"vc add web path=A,B"},
		"called x2 already":   {"vc add x2 path=A,B", "vc add x path=A,B count=3"},
		"abr has left":        {"vc remove abr", "select abr", "vc remove abr"},
		`unknown VC "web"`:    {"vc remove web", "vc remove web"},
		`unknown VC "web7"`:   {"vc set web7 pcr=1Mbps"},
		`unknown VC "burst2"`: {"cbr burst A:B", "cbr off burst1", "cbr off burst2"},
		"has not started yet": {"cbr off late"},
		"is on already":       {"cbr on cbr"},
		"is off already":      {"cbr off cbr", "cbr off cbr"},
		"is up already":       {"link A:B up"},
		"is down already":     {"link A:B down", "link B:A down"},
		"abr has no mcr":      {"fairness mcr-proportional"},
		"it needs 95 Mbps":    {"admission on", "cbr on late"},
		"it needs 91 Mbps":    {"admission on", "vc set late rate=120Mbps", "vc set cbr rate=101Mbps"},
		"it needs 92 Mbps":    {"admission on", "cbr burst A:B rate=92%"},
	} {
		forecastErr, liveErr := newRig(t).tryLast(commands)
		testnet.Fails(t, liveErr, want)
		if forecastErr != nil {
			t.Errorf("%q: the forecast says %v", commands, forecastErr)
		}
	}
}

func TestAFaultyEventDoesNotGetLaterOnesBlamed(t *testing.T) {
	for faulty, later := range map[string]string{
		"cbr burst A:Z":       "cbr off burst1",
		"vc set cbr rate=big": "vc set cbr pcr=1Mbps",
	} {
		r := newRig(t)
		if _, err := r.forecast.Validate(r.parse(faulty)); err == nil {
			t.Errorf("%s passes", faulty)
		}
		if _, err := r.forecast.Validate(r.parse(later)); err != nil {
			t.Errorf("after %s: %v", faulty, err)
		}
	}
}

func TestAForecastCountsTheMembersOfAllEvents(t *testing.T) {
	r := newRig(t)
	add := r.parse("vc add x path=A,B count=50000")
	if _, err := r.forecast.Validate(add); err != nil {
		t.Fatal(err)
	}
	_, err := r.forecast.Validate(add)
	testnet.Fails(t, err, "past the limit of 100,000")
}

// state writes down all that a command could change.
func (r *rig) state() string {
	n := r.network
	text := fmt.Sprint(n.Plan.Topology.Ports, n.Plan.Algorithms, n.Plan.Fairness, n.Plan.Admission)
	text += fmt.Sprint(n.Fabric.Ports[0].Down(), n.Fabric.Ports[0].Algorithm(), n.Timetable.HasArrivals("web"))
	for _, record := range n.VCs.All() {
		text += fmt.Sprint(record.Name, record.State, record.On, *record.Spec)
	}
	return text
}

func TestCheckingChangesNothingAndApplyingDoes(t *testing.T) {
	for _, text := range []string{
		"vc add x path=A,B", "vc remove abr", "vc remove web", "vc set abr pcr=1Mbps",
		"cbr on late", "cbr off cbr", "cbr burst A:B",
		"algorithm second utilization=0.5", "algorithm second port=A:B",
		"link A:B rate=1Mbps", "link A:B down", "fairness weighted", "admission on",
	} {
		r := newRig(t)
		c := r.parse(text)
		before := r.state()
		if _, err := r.forecast.Validate(c); err != nil {
			t.Fatal(err)
		}
		action, err := r.network.Check(c)
		if err != nil {
			t.Fatal(err)
		}
		if r.state() != before {
			t.Errorf("checking %s changes the network", text)
		}
		action.Apply()
		if r.state() == before {
			t.Errorf("applying %s changes nothing", text)
		}
		if want := c.Verb != command.Admission; action.StartsPhase != want {
			t.Errorf("%s starts a phase: %v", text, action.StartsPhase)
		}
	}
}

func TestAnUnknownVerbIsRefused(t *testing.T) {
	r := newRig(t)
	_, err := r.network.Check(command.Command{Verb: "dance"})
	testnet.Fails(t, err, `unknown command "dance"`)
}

func TestSettingAVCTurnsItsSourceOnlyWhenThatIsMeant(t *testing.T) {
	for _, c := range []struct {
		commands []string
		wantOn   bool
	}{
		{[]string{"vc set cbr active=false"}, false},
		{[]string{"cbr off cbr", "vc set cbr active=true"}, true},
		{[]string{"cbr off cbr", "vc set cbr rate=5Mbps"}, false},
		{[]string{"cbr off cbr", "vc set cbr on=1ms off=1ms"}, false},
		{[]string{"vc set cbr on=1ms off=1ms", "cbr on cbr"}, true},
		{[]string{"vc set cbr on=1ms off=1ms", "cbr off cbr", "vc set cbr on=2ms"}, true},
		{[]string{"vc set cbr on=1ms off=1ms active=false", "vc set cbr on=2ms"}, false},
	} {
		r := newRig(t)
		_, err := r.tryLast(c.commands)
		if on := r.network.VCs.Named("cbr").On; err != nil || on != c.wantOn {
			t.Errorf("after %q, on is %v, %v", c.commands, on, err)
		}
	}
}

func TestABurstTakesUpOnlyNumberedNames(t *testing.T) {
	r := newRig(t)
	validate := func(text string) error {
		_, err := r.forecast.Validate(r.parse(text))
		return err
	}
	if err := validate("cbr burst A:B"); err != nil {
		t.Fatal(err)
	}
	testnet.Fails(t, validate("vc remove burst"), "unknown VC")
	if err := errors.Join(validate("vc add burst path=A,B"), validate("cbr burst A:B")); err != nil {
		t.Fatal(err)
	}
	testnet.Fails(t, validate("cbr off burst"), "is an ABR VC")
}
