package engine_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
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
		link := spec.Link{From: string(rune('A' + i)), To: string(rune('B' + i)), Delay: delay}
		link.Port = spec.Port{Rate: lineRate, Buffer: 1000}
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

// start connects a VC from one end of the chain to the other, and turns it on.
func (c *chain) start(vc *spec.VC) *engine.Call {
	call := c.Connect(engine.Identity{Name: "v"}, vc, c.route, maxmin.Claim{})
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

func TestPlacementsSeparateNodesWhereThatPays(t *testing.T) {
	// The first trunk holds 500 cells and the second 101. The source's link holds 200 cells at its rate.
	for placement, want := range map[engine.Placement]int{engine.Single: 1, engine.Auto: 3, engine.PerNode: 5} {
		c := newChain(t, placement, 5*ms, ms)
		c.start(steadyVC(20 * ms))
		if got := c.Goroutines(); got != want || c.Nodes() != 5 {
			t.Errorf("%s runs %d nodes in %d goroutines; want 5 in %d", placement, c.Nodes(), got, want)
		}
	}
}

func TestACellTakesTheSumOfItsLinksAndIsFoundOnTheWay(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 5*ms, ms)
		call := c.start(steadyVC(2 * ms))
		c.runTo(20 * ms)

		const oneWay = 8*ms + 4*10*us
		totals := call.Totals()
		if totals.MinDelay != oneWay || totals.MaxDelay != oneWay || call.MeasuredRoundTrip() != 2*oneWay {
			t.Errorf("cells took %v to %v, and %v there and back",
				totals.MinDelay, totals.MaxDelay, call.MeasuredRoundTrip())
		}
		if totals.Sent != 200 || totals.Delivered != 120 || totals.Useful != 90 {
			t.Errorf("the totals are %+v", totals)
		}
		if found := c.Census()[call]; call.Held() != 80 || found != 80 {
			t.Errorf("%d cells are held and %d were found; want 80", call.Held(), found)
		}
	})
}

func TestACallDrainsOnlyWhenItsLastRMCellIsBack(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 5*ms)
		call := c.start(steadyVC(0))
		// By now it has sent one RM cell and one data cell.
		c.runTo(150 * us)
		call.Release()
		c.runTo(call.RoundTrip)
		if call.Drained() {
			t.Error("it drained before its RM cell was back")
		}
		c.runTo(call.RoundTrip + 1)
		if !call.Drained() {
			t.Fatal("it has not drained")
		}

		// Three cells have crossed three links each, and that is remembered.
		c.Disconnect([]*engine.Call{call})
		if c.CellHops() != 9 || c.Nodes() != 2 {
			t.Errorf("there are %d cell-hops and %d nodes; want 9 and 2", c.CellHops(), c.Nodes())
		}
	})
}

func TestASilentCallDrainsOnlyWhenItsReleaseHasArrived(t *testing.T) {
	c := newChain(t, engine.Single, 5*ms)
	call := c.Connect(engine.Identity{}, steadyVC(0), c.route, maxmin.Claim{})
	c.runTo(10 * ms)
	if call.Drained() {
		t.Error("it drained without being released")
	}
	call.Release()
	c.runTo(15 * ms)
	if call.Drained() {
		t.Error("it drained while its release was on the way")
	}
	c.runTo(16 * ms)
	if !call.Drained() {
		t.Error("it has not drained")
	}
}

// setUpLog is an algorithm that keeps what it is told at set-up.
type setUpLog struct {
	abr.Base
	circuits []abr.Circuit
}

func (l *setUpLog) SetUp(_ units.Time, vc abr.Circuit) { l.circuits = append(l.circuits, vc) }

func TestPortsHearOfARenegotiationOnlyIfItConcernsThem(t *testing.T) {
	c := newChain(t, engine.Single, 5*ms, ms)
	var log setUpLog
	c.Ports[c.route[1]].Install(func(abr.Port) abr.Algorithm { return &log })
	vc := steadyVC(2 * ms)
	call := c.start(vc)
	c.runTo(10 * ms)

	otherNrm := *vc
	otherNrm.Nrm = 8
	call.Renegotiate(&otherNrm, maxmin.Claim{})
	higherPCR := otherNrm
	higherPCR.PCR *= 2
	call.Renegotiate(&higherPCR, maxmin.Claim{})

	first := abr.Circuit{PCR: vc.PCR, ICR: vc.ICR, FromSource: 7*ms + 20*us, RoundTrip: call.RoundTrip}
	second := first
	second.PCR = higherPCR.PCR
	second.Running = true
	if len(log.circuits) != 2 || log.circuits[0] != first || log.circuits[1] != second {
		t.Errorf("the port heard %+v; want %+v and %+v", log.circuits, first, second)
	}
}

func TestTotalsAddUpAndACallWithNoDeliveriesHasNoDelay(t *testing.T) {
	var sum engine.Totals
	sum.Add(engine.Totals{Sent: 1})
	sum.Add(engine.Totals{Sent: 5, Delivered: 3, MinDelay: 20, MaxDelay: 90, Drops: [engine.DropReasons]int64{2}})
	sum.Add(engine.Totals{Sent: 4, Delivered: 4, MinDelay: 30, MaxDelay: 40})
	sum.Add(engine.Totals{Sent: 1, Drops: [engine.DropReasons]int64{engine.Policed: 1}})
	if sum.Sent != 11 || sum.Delivered != 7 || sum.MinDelay != 20 || sum.MaxDelay != 90 || sum.Dropped() != 3 {
		t.Errorf("the sum is %+v", sum)
	}
}

func TestStreamsDependOnSeedAndNameAlone(t *testing.T) {
	first := engine.Stream(1, "a").Uint64()
	if engine.Stream(1, "a").Uint64() != first {
		t.Error("the same stream gave other numbers")
	}
	if engine.Stream(2, "a").Uint64() == first || engine.Stream(1, "b").Uint64() == first {
		t.Error("another stream gave the same numbers")
	}
}

func TestACallWhoseFeedbackWasLostStillDrains(t *testing.T) {
	c := newChain(t, engine.Single, 5*ms)
	c.Ports[c.route[0].Reverse()].SetDown(true)
	call := c.start(steadyVC(0))
	c.runTo(ms)
	call.Release()
	c.runTo(20 * ms)
	if totals := call.Totals(); !call.Drained() || totals.Dropped() != 0 {
		t.Errorf("drained is %v, with %d forward cells lost", call.Drained(), totals.Dropped())
	}
}

// A faster line has a shorter lookahead. With the old one, shards would run past cells that are still to come.
func TestCellsArriveOnTimeAfterALineSpeedsUp(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 0)
		setRate := func(rate units.Rate) {
			for _, port := range c.Ports {
				port.Configure(spec.Port{Rate: rate, Buffer: 1000})
			}
		}
		setRate(linktest.Every(ms))
		call := c.start(steadyVC(5 * ms))
		c.runTo(ms)
		setRate(lineRate)
		c.runTo(30 * ms)

		// Of the cells sent every 100 µs, those of the first 24.97 ms have had time to arrive.
		const roundTrip = 2 * (5*ms + 3*10*us)
		if delivered := call.Totals().Delivered; delivered != 250 || call.MeasuredRoundTrip() != roundTrip {
			t.Errorf("%d cells were delivered, with a round trip of %v", delivered, call.MeasuredRoundTrip())
		}
	})
}
