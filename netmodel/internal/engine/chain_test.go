package engine_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	us = units.Microsecond
	ms = units.Millisecond
)

// lineRate is a cell every 10 µs, on every link.
var lineRate = linktest.Every(10 * us)

// chain is a fabric of switches in a row. Its ports have the algorithm that does nothing.
type chain struct {
	*engine.Fabric
	t     *testing.T
	route []spec.PortID
}

// newChain builds a chain with a link for each delay.
func newChain(t *testing.T, placement engine.Placement, delays ...units.Time) *chain {
	t.Helper()
	c := &chain{t: t}
	var topology spec.Topology
	for i, delay := range delays {
		link := spec.Link{From: string(rune('A' + i)), To: string(rune('B' + i))}
		link.Port = spec.Port{Rate: lineRate, Delay: delay, Buffer: 1000}
		link.Back = link.Port
		if err := topology.Add(link); err != nil {
			t.Fatal(err)
		}
		c.route = append(c.route, spec.PortID(2*i))
	}
	c.Fabric = engine.New(&topology, 1, placement)
	t.Cleanup(c.Close)
	return c
}

// steadyVC sends an ABR cell every 100 µs, and every fourth is an RM cell.
func steadyVC(accessDelay units.Time) *spec.VC {
	rate := lineRate / 10
	return &spec.VC{
		Class:       spec.ABR,
		AccessRate:  lineRate,
		AccessDelay: accessDelay,
		Contract:    spec.Contract{PCR: rate, Rate: rate, Demand: rate, Police: spec.Unpoliced},
		Feedback:    spec.Feedback{ICR: rate, Nrm: 4, Mrm: 2, Trm: units.Never, ADTF: units.Never},
	}
}

// connect sets a VC up from one end of the chain to the other.
func (c *chain) connect(vc *spec.VC) *engine.Call {
	vc.Path.To = len(c.route)
	return c.Connect(engine.Request{Name: "v", VC: vc, Route: c.route, Size: vc.Size})
}

// start also turns it on.
func (c *chain) start(vc *spec.VC) *engine.Call {
	call := c.connect(vc)
	call.SetOn(true)
	return call
}

func (c *chain) runTo(at units.Time) {
	c.t.Helper()
	if crash := c.Advance(at); crash != nil {
		c.t.Fatal(crash)
	}
}

func inEveryPlacement(t *testing.T, test func(*testing.T, engine.Placement)) {
	t.Helper()
	for _, placement := range []engine.Placement{engine.Single, engine.Auto, engine.PerNode} {
		t.Run(string(placement), func(t *testing.T) { test(t, placement) })
	}
}
