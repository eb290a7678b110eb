package engine_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestACallDrainsOnlyWhenItsLastRMCellIsBack(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 5*ms)
		call := c.start(steadyVC(0))
		// By now it has sent one RM cell and one data cell.
		c.runTo(150 * us)
		call.Release()
		c.runTo(call.RoundTrip())
		if call.Drained() {
			t.Error("it drained before its RM cell was back")
		}
		c.runTo(call.RoundTrip() + 1)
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
	call := c.connect(steadyVC(0))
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
	c.Ports[c.route[1]].Install("test", func(abr.Port) abr.Algorithm { return &log })
	vc := steadyVC(2 * ms)
	call := c.start(vc)
	c.runTo(10 * ms)

	otherNrm := *vc
	otherNrm.Nrm = 8
	call.Renegotiate(&otherNrm, maxmin.Claim{})
	higherPCR := otherNrm
	higherPCR.PCR *= 2
	call.Renegotiate(&higherPCR, maxmin.Claim{})
	c.runTo(17*ms + 20*us)
	if len(log.circuits) != 1 {
		t.Errorf("the port heard %+v before the message could have come", log.circuits)
	}
	c.runTo(17*ms + 20*us + 1)

	first := abr.Circuit{PCR: vc.PCR, ICR: vc.ICR, FromSource: 7*ms + 20*us, RoundTrip: call.RoundTrip()}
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

func TestAPolicerActsFromSetUpAndFollowsTheContract(t *testing.T) {
	c := newChain(t, engine.Single, ms)
	// The source sends at twice its PCR.
	terms := spec.Contract{Rate: lineRate / 10, PCR: lineRate / 20, Police: spec.Drop}
	vc := &spec.VC{Class: spec.CBR, AccessRate: lineRate, Contract: terms}
	call := c.start(vc)
	c.runTo(10 * ms)

	unpoliced := *vc
	unpoliced.Police = spec.Unpoliced
	call.Renegotiate(&unpoliced, maxmin.Claim{})
	c.runTo(20 * ms)
	if totals := call.Totals(); totals.Sent != 200 || totals.Drops[engine.Policed] != 50 {
		t.Errorf("of %d cells, %d were policed; want half of the first 100", totals.Sent, totals.Dropped())
	}
}

func TestANewClaimLiftsTheSourceToItsFloor(t *testing.T) {
	c := newChain(t, engine.Single, ms)
	vc := steadyVC(0)
	vc.ICR = vc.PCR / 10
	call := c.start(vc)
	call.Renegotiate(vc, maxmin.Claim{Floor: vc.PCR / 2})
	if call.Rate() != vc.PCR/2 {
		t.Errorf("the rate is %v; want %v", call.Rate(), vc.PCR/2)
	}
}

func TestAddingTotalsToThemselvesDoublesEveryCounter(t *testing.T) {
	sum := engine.Totals{Sent: 1, Delivered: 2, Useful: 3, Allowed: 4, DelaySum: 5, Tagged: 6, BNCells: 7}
	sum.Add(sum)
	want := engine.Totals{Sent: 2, Delivered: 4, Useful: 6, Allowed: 8, DelaySum: 10, Tagged: 12, BNCells: 14}
	if sum != want {
		t.Errorf("the sum is %+v; want %+v", sum, want)
	}
}
