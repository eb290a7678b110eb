package targets_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/targets"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/maxmin"
)

const link = "from=A to=B rate=100Mbps"

func solve(n *parttest.Network) *targets.Solver {
	solver := targets.NewSolver(n.Plan, n.Fabric, n.VCs)
	solver.Solve()
	return solver
}

// checkTargets compares the targets of the running VCs, in Mbps.
func checkTargets(t *testing.T, n *parttest.Network, want ...float64) {
	t.Helper()
	for i, record := range n.VCs.Running() {
		testnet.Near(t, "the target of "+record.Name, record.Target.Rate.Mbps(), want[i], 1e-9)
	}
}

func install(t *testing.T, n *parttest.Network, port spec.PortID, params string) {
	t.Helper()
	choice, err := n.Plan.Algorithms.Choose("first", parttest.Settings(params))
	if err != nil {
		t.Fatal(err)
	}
	n.Fabric.Ports[port].Install(choice.Spec.Name, choice.New)
}

func TestABRSharesWhatTheOtherSourcesThatAreOnLeave(t *testing.T) {
	n := parttest.NewNetwork(t, link)
	install(t, n, 0, "utilization=0.9")
	n.Start("name=cbr path=A,B class=cbr rate=20Mbps")
	n.Start("name=vbr path=A,B class=rt-vbr pcr=50Mbps scr=10Mbps")
	n.Start("name=off path=A,B class=cbr rate=20Mbps active=false")
	n.Start("name=silent path=A,B active=false")
	modest := n.Start("name=modest path=A,B demand=5Mbps")
	greedy := n.Start("name=greedy path=A,B")
	solver := solve(n)

	checkTargets(t, n, 20, 10, 0, 0, 5, 55)
	if modest.Target.Bottleneck != maxmin.OwnDemand || greedy.Target.Bottleneck != 0 {
		t.Errorf("the bottlenecks are %d and %d", modest.Target.Bottleneck, greedy.Target.Bottleneck)
	}
	testnet.Near(t, "what is reserved", solver.Reserved()[0].Mbps(), 30, 1e-9)
	testnet.Near(t, "the capacity", solver.Capacity(0).Mbps(), 60, 1e-9)
	testnet.Near(t, "the level", solver.Level(0).Mbps(), 55, 1e-9)
}

func TestCreditPriorityKeepsAFractionForABR(t *testing.T) {
	n := parttest.NewNetwork(t, link+" priority=credit abr_fraction=30%")
	n.Start("name=cbr path=A,B class=cbr rate=90Mbps")
	n.Start("name=abr path=A,B")
	solve(n)
	checkTargets(t, n, 90, 30)
}

func TestFeedbackTakesFromTheOtherDirection(t *testing.T) {
	n := parttest.NewNetwork(t, link)
	n.Start("name=there path=A,B demand=80Mbps nrm=8")
	n.Start("name=back path=B,A nrm=256")
	solve(n)
	checkTargets(t, n, 80, 90)

	// A port that limits feedback too holds the VC that causes it to the same level as its own VCs.
	install(t, n, 1, "feedback_weight=1")
	solve(n)
	checkTargets(t, n, 50, 50)
}

func TestMembersAreAlikeOnlyOnTheSameRouteAndWhileOn(t *testing.T) {
	n := parttest.NewNetwork(t, link, "from=A to=C rate=30Mbps", "from=C to=B rate=30Mbps")
	vc := n.VC("name=v from=A to=B count=4")
	detour := []spec.PortID{2, 4}
	for i, route := range [][]spec.PortID{vc.PlannedRoute, detour, vc.PlannedRoute, vc.PlannedRoute} {
		n.Connect(n.VCs.Add(vc.MemberName(i), vc, vctable.FromScenario), route)
	}
	n.VCs.Named("v4").On = false
	solve(n)

	checkTargets(t, n, 50, 30, 50, 0)
	testnet.Near(t, "the peak rate", n.VCs.PeakRate().Mbps(), 4*155, 1e-9)
}

func TestABlendLeansWeightsTowardTheMCRs(t *testing.T) {
	n := parttest.NewNetwork(t, link)
	n.Plan.Fairness = spec.Fairness{Criterion: maxmin.Weighted, Blend: 0.5}
	n.Start("name=small path=A,B mcr=5Mbps")
	n.Start("name=large path=A,B mcr=15Mbps")
	solve(n)
	// The weights are 0.75 and 1.25, and 80 Mbps is left to share.
	checkTargets(t, n, 5+30, 15+50)
}

func TestTargetsStandUntilTheyAreInvalidated(t *testing.T) {
	n := parttest.NewNetwork(t, link)
	n.Start("name=a path=A,B")
	solver := solve(n)
	n.Fabric.Ports[0].SetDown(true)

	solver.Solve()
	checkTargets(t, n, 100)
	solver.Invalidate()
	solver.Solve()
	checkTargets(t, n, 0)
}

func TestTheFairnessIndexLeavesCheatsOut(t *testing.T) {
	n := parttest.NewNetwork(t, link)
	n.Start("name=a path=A,B icr=10Mbps")
	n.Start("name=b path=A,B icr=30Mbps")
	n.Start("name=cheat path=A,B ignore_feedback=true")
	testnet.Near(t, "Jain's index of 1 and 3", solve(n).FairnessIndex(), 0.8, 1e-9)
}

func TestNoticesSayWhereTargetsCannotBeMet(t *testing.T) {
	n := parttest.NewNetwork(t, link, "from=B to=C rate=200Mbps")
	n.Start("name=cbr path=A,B class=cbr rate=60Mbps")
	n.Start("name=modest path=A,B,C mcr=10Mbps")
	if notices := solve(n).Notices(); len(notices) > 0 {
		t.Errorf("while all fits, the notices are %q", notices)
	}

	n.Start("name=abr path=A,B,C mcr=40Mbps")
	want := []string{
		"A:B is overbooked: CBR, SCRs and MCRs need 110 Mbps of its 100 Mbps",
		"first does not aim at mcr-or-max-min fairness, so rates may miss their targets",
	}
	if notices := solve(n).Notices(); !slices.Equal(notices, want) {
		t.Errorf("the notices are %q", notices)
	}
}

func TestALinkThatIsDownIsNotCalledOverbooked(t *testing.T) {
	n := parttest.NewNetwork(t, link)
	n.Start("name=cbr path=A,B class=cbr rate=120Mbps")
	n.Fabric.Ports[0].SetDown(true)
	if notices := solve(n).Notices(); len(notices) > 0 {
		t.Errorf("the notices are %q", notices)
	}
}

func TestACountHasTheTargetsOfAsManySingleVCs(t *testing.T) {
	const count = 3
	kinds := []string{
		"name=small path=A,B mcr=1Mbps nrm=4",
		"name=large path=A,B mcr=6Mbps",
		"name=back path=B,A mcr=2Mbps",
		"name=cbr path=B,A class=cbr rate=5Mbps",
	}
	for _, reversePort := range []string{"", "feedback_weight=1/4"} {
		singles := parttest.NewNetwork(t, link)
		counts := parttest.NewNetwork(t, link)
		for _, words := range kinds {
			vc := counts.VC(fmt.Sprint(words, " count=", count))
			for _, name := range vc.Names() {
				counts.Connect(counts.VCs.Add(name, vc, vctable.FromScenario), vc.PlannedRoute)
				singles.Connect(singles.VCs.Add(name, singles.VC(words), vctable.FromScenario), vc.PlannedRoute)
			}
		}
		for _, n := range []*parttest.Network{singles, counts} {
			n.Plan.Fairness = spec.Fairness{Criterion: maxmin.Weighted, Blend: 0.5}
			install(t, n, 1, reversePort)
			solve(n)
		}

		var want []float64
		for _, record := range singles.VCs.Running() {
			want = append(want, record.Target.Rate.Mbps())
		}
		checkTargets(t, counts, want...)
	}
}
