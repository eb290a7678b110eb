package vctable_test

import (
	"errors"
	"strconv"
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

func triangle(t *testing.T) *parttest.Network {
	t.Helper()
	return parttest.NewNetwork(t, "from=A to=B rate=100Mbps", "from=B to=C rate=100Mbps", "from=A to=C rate=100Mbps")
}

func TestAVCCountsTowardTheSizeUntilItHasDrained(t *testing.T) {
	n := triangle(t)
	checkSize := func(when string, want spec.Size) {
		t.Helper()
		if got := n.VCs.Size(); got != want {
			t.Errorf("%s, the size is %+v; want %+v", when, got, want)
		}
	}
	vc := n.VC("name=a from=A to=C")
	started := n.VCs.Add("started", vc, vctable.FromScenario)
	refused := n.VCs.Add("refused", vc, vctable.FromScenario)
	checkSize("while two wait", spec.Size{VCs: 2, Hops: 4})

	n.VCs.Refuse(refused, errors.New("no room"))
	n.Connect(started, []spec.PortID{0, 2})
	checkSize("when one runs by a longer route", spec.Size{VCs: 1, Hops: 3})

	n.VCs.Retire(started)
	n.VCs.Collect(func(*engine.Call) bool { return false })
	checkSize("while it drains", spec.Size{VCs: 1, Hops: 3})

	n.VCs.Collect(func(*engine.Call) bool { return true })
	checkSize("in the end", spec.Size{})
}

func TestANameThatComesBackKeepsItsRecordAndCounters(t *testing.T) {
	n := triangle(t)
	first := n.Start("name=a path=A,B class=cbr rate=10Mbps size=7")
	n.MoveCells(units.Millisecond)
	first.Call.Release()
	n.VCs.Retire(first)

	second := n.Start("name=a path=A,B class=cbr rate=10Mbps active=false")
	n.MoveCells(2 * units.Millisecond)
	drained := n.VCs.Collect((*engine.Call).Drained)

	if second != first || second.Life.Number != 2 || len(drained) != 1 || second.Past.Delivered != 7 {
		t.Errorf("%d calls drained, and the record is %+v", len(drained), second)
	}
	if second.Result().Completion != units.Never {
		t.Errorf("the second life has the completion of the first, %s", second.Result().Completion)
	}
}

func TestOnlyTheOldestDepartedVCsOfTheRunAreForgotten(t *testing.T) {
	const kept, surplus = 1000, 3
	n := triangle(t)
	vc := n.VC("name=a path=A,B")
	n.VCs.Retire(n.VCs.Add("scenario", vc, vctable.FromScenario))
	n.VCs.Add("waiting", vc, vctable.FromRun)
	draining := n.VCs.Add("draining", vc, vctable.FromRun)
	n.Connect(draining, vc.PlannedRoute)
	n.VCs.Retire(draining)
	for i := range kept + surplus {
		record := n.VCs.Add("v"+strconv.Itoa(i), vc, vctable.FromRun)
		record.Past.Sent = 10
		n.VCs.Retire(record)
	}
	n.VCs.Collect(func(*engine.Call) bool { return false })

	if vcs, totals := n.VCs.Forgotten(); vcs != surplus || totals.Sent != 10*surplus {
		t.Errorf("%d VCs are forgotten, which sent %d cells", vcs, totals.Sent)
	}
	if n.VCs.Named("v2") != nil {
		t.Error("v2 is still there")
	}
	for _, name := range []string{"scenario", "waiting", "draining", "v3"} {
		record := n.VCs.Named(name)
		if record == nil {
			t.Fatalf("%s is forgotten", name)
		}
		if index, found := n.VCs.Index(record.ID); !found || n.VCs.All()[index] != record {
			t.Errorf("%s is not found by its ID", name)
		}
	}
}
