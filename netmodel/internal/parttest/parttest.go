// Package parttest builds the small networks on which the tests of netmodel's parts run.
package parttest

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/transfer"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Settings reads "key=value" words.
func Settings(words string) setting.List {
	var list setting.List
	for word := range strings.FieldsSeq(words) {
		key, value, _ := strings.Cut(word, "=")
		list = append(list, setting.Setting{Key: key, Value: value})
	}
	return list
}

// passive is an algorithm that limits no VC, and has the traits that its parameters give.
type passive struct {
	abr.Base
	traits abr.Traits
}

func (p passive) Traits() abr.Traits { return p.traits }

var (
	utilizationKey    = setting.Key{Name: "utilization", Kind: setting.Number}
	feedbackWeightKey = setting.Key{Name: "feedback_weight", Kind: setting.Number}
)

func passiveSpec(name string) abr.Spec {
	return abr.Spec{
		Name:   name,
		Params: setting.Keys{utilizationKey, feedbackWeightKey},
		New: func(_ abr.Port, params setting.Values) abr.Algorithm {
			return passive{traits: abr.Traits{
				Utilization:    params[utilizationKey.Name].Number,
				FeedbackWeight: params[feedbackWeightKey.Name].Number,
			}}
		},
	}
}

// Plan returns a plan with links such as "from=A to=B rate=100Mbps". Its ports run "first", and its
// catalogue also has "second". Neither limits any VC. Both take utilization and feedback_weight.
func Plan(t testing.TB, links ...string) *plan.Plan {
	t.Helper()
	p := plan.New(abr.Catalogue{passiveSpec("first"), passiveSpec("second")})
	network, faults := spec.ParseNetwork(nil)
	must(t, faults.Err())
	p.Fairness = network.Fairness
	p.Defaults, faults = spec.ParseDefaults(nil)
	must(t, faults.Err())
	algorithm, err := p.Algorithms.Choose("first", nil)
	must(t, err)
	for _, words := range links {
		link, faults := spec.ParseLink(Settings(words), nil)
		must(t, faults.Err())
		must(t, p.AddLink(link, algorithm))
	}
	return p
}

// VC reads a VC such as "name=a path=A,B".
func VC(t testing.TB, p *plan.Plan, words string) *spec.VC {
	t.Helper()
	vc, faults := p.ParseVC(Settings(words))
	must(t, faults.Err())
	return vc
}

// Network is the state that most parts work on.
type Network struct {
	Plan   *plan.Plan
	Fabric *engine.Fabric
	VCs    *vctable.Table
	t      testing.TB
}

// NewNetwork returns a network without VCs, whose links are as for Plan.
func NewNetwork(t testing.TB, links ...string) *Network {
	t.Helper()
	p := Plan(t, links...)
	fabric := engine.New(p.Topology, p.Seed, engine.Single)
	t.Cleanup(fabric.Close)
	for i, port := range fabric.Ports {
		port.Install(p.Algorithms.ByPort[i].Spec.Name, p.Algorithms.ByPort[i].New)
	}
	return &Network{Plan: p, Fabric: fabric, VCs: vctable.New(), t: t}
}

// VC reads a VC against the network's plan.
func (n *Network) VC(words string) *spec.VC {
	n.t.Helper()
	return VC(n.t, n.Plan, words)
}

// Start connects a VC along its planned route, with no timetable.
func (n *Network) Start(words string) *vctable.Record {
	n.t.Helper()
	vc := n.VC(words)
	record := n.VCs.Add(vc.Name, vc, vctable.FromScenario)
	n.Connect(record, vc.PlannedRoute)
	return record
}

// Connect starts a waiting VC along a route.
func (n *Network) Connect(record *vctable.Record, route []spec.PortID) {
	vc := record.Spec
	call := n.Fabric.Connect(engine.Request{
		ID:     int(record.ID),
		Name:   record.Name,
		Stream: record.Name,
		VC:     vc,
		Claim:  n.Plan.Fairness.Criterion.Claim(vc.MCR, vc.Weight),
		Route:  route,
		Size:   vc.Size,
	})
	var finite *transfer.Transfer
	if vc.Size > 0 {
		description := transfer.Result{Name: record.Name, Start: n.Fabric.Now}
		finite = n.VCs.Transfers().Start(description, n.Plan.Topology.TimeAlone(vc, route))
	}
	n.VCs.Start(record, call, finite, n.Fabric.Now)
	record.On = vc.Active
	call.SetOn(vc.Active)
}

// MoveCells advances the fabric to a time.
func (n *Network) MoveCells(until units.Time) {
	n.t.Helper()
	if crash := n.Fabric.Advance(until); crash != nil {
		n.t.Fatal(crash)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
