package plan_test

import (
	"reflect"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

const link = "from=A to=B rate=100Mbps"

func choose(t *testing.T, p *plan.Plan, name, params string) plan.Choice {
	t.Helper()
	choice, err := p.Algorithms.Choose(name, parttest.Settings(params))
	if err != nil {
		t.Fatal(err)
	}
	return choice
}

func TestParametersAreRememberedForTheNetworkAndForEachPort(t *testing.T) {
	p := parttest.Plan(t, link)
	p.Algorithms.SetAll(choose(t, p, "second", "utilization=0.8"))
	p.Algorithms.SetAll(choose(t, p, "first", "utilization=0.9"))
	p.Algorithms.ByPort[0] = choose(t, p, "first", "utilization=0.5")

	for _, c := range []struct {
		port            spec.PortID
		algorithm, want string
	}{
		{port: 0, algorithm: "first", want: "utilization=0.5 feedback_weight=1"},
		{port: 1, algorithm: "first", want: "utilization=0.9 feedback_weight=1"},
		{port: 0, algorithm: "second", want: "utilization=0.8 feedback_weight=1"},
	} {
		choice, err := p.Algorithms.ChooseFor(c.port, c.algorithm, parttest.Settings("feedback_weight=1"))
		if err != nil || !reflect.DeepEqual(choice.Params, parttest.Settings(c.want)) {
			t.Errorf("%s at port %d gets %v, %v; want %s", c.algorithm, c.port, choice.Params, err, c.want)
		}
	}
}

func TestChangingACloneLeavesThePlanAlone(t *testing.T) {
	p := parttest.Plan(t, link)
	clone := p.Clone()
	clone.Topology.Ports[0].Rate = units.Mbps
	clone.Algorithms.SetAll(choose(t, clone, "second", "utilization=0.8"))

	if rate := p.Topology.Ports[0].Rate; rate != 100*units.Mbps {
		t.Errorf("the rate is %s", rate)
	}
	if name := p.Algorithms.ByPort[0].Spec.Name; name != "first" || len(p.Algorithms.Params) > 0 {
		t.Errorf("the port runs %s, and the parameters are %v", name, p.Algorithms.Params)
	}
}

func TestAVCMustSuitTheRun(t *testing.T) {
	p := parttest.Plan(t, link)
	p.Duration = units.Hour
	p.Fairness.Criterion = maxmin.Proportional
	for words, want := range map[string]string{
		"mcr=1Mbps on=1ms off=1ms":                   "on: makes 3600002 changes",
		"mcr=1Mbps arrival_interval=1ms lifetime=1s": "arrival_interval: makes 7200000 changes",
		"": "a VC without mcr would get nothing",
	} {
		_, faults := p.ParseVC(parttest.Settings("name=a path=A,B " + words))
		testnet.Fails(t, faults.Err(), want)
	}

	// Finite transfers have a far higher limit of their own.
	parttest.VC(t, p, "name=a path=A,B mcr=1Mbps arrival_interval=1ms size=1")
	p.Duration = units.MaxTime
	_, faults := p.ParseVC(parttest.Settings("name=a path=A,B mcr=1Mbps arrival_interval=10us size=1"))
	testnet.Fails(t, faults.Err(), "arrival_interval: makes 8640000000 transfers")
}
