package netmodel_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestTheMaxMinProblemIsTheOneThatGivesTheTargets(t *testing.T) {
	ForSeeds(t, 15, func(t *testing.T, r *Random) {
		n := Start(t, r.Zoo())
		first := n.MaxMinProblem()
		firstAsItWas := fmt.Sprint(*first)
		for range 30 {
			checkProblem(t, n.MaxMinProblem(), n.Snapshot())
			_ = n.Try(r.Command()) // Many random commands cannot apply.
			n.For(50 * units.Microsecond)
		}
		SameText(t, "the first problem", fmt.Sprint(*first), firstAsItWas)
	})
}

func checkProblem(t *testing.T, problem *netmodel.MaxMinProblem, now netmodel.Snapshot) {
	t.Helper()
	if solved := maxmin.Solve(problem.Capacity, problem.Flows); !reflect.DeepEqual(solved, problem.Solution) {
		t.Fatalf("the problem gives %v, but its solution is %v", solved, problem.Solution)
	}
	for i, flow := range problem.Flows {
		for _, id := range problem.VCs(i) {
			vc := run.FindVC(&now, id)
			if vc.Target != problem.Solution.Rates[i] || int(vc.Bottleneck) != problem.Solution.Bottlenecks[i] {
				t.Errorf("%s has a target of %v at port %d, unlike its flow", vc.Name, vc.Target, vc.Bottleneck)
			}
			for n, use := range flow.Uses {
				port := vc.Route[n/2]
				if n%2 == 1 {
					port = port.Reverse()
				}
				if use.Link != int(port) {
					t.Errorf("%s takes the route %v, but uses %v", vc.Name, vc.Route, flow.Uses)
				}
			}
		}
	}
	for i, port := range now.Ports {
		if port.Down {
			port.Rate = 0
		}
		if problem.LineRate[i] != port.Rate || problem.Reserved[i] != port.Reserved {
			t.Errorf("%s has %v reserved of %v", port.Name, problem.Reserved[i], problem.LineRate[i])
		}
	}
}

func TestTheMaxMinProblemIsTheSameUntilTheNetworkChanges(t *testing.T) {
	n := Start(t, Link("A", "B", "rate=1Mbps")+VC("v", "A,B", ""))
	first := n.MaxMinProblem()
	if n.To("5ms").MaxMinProblem() != first {
		t.Error("time alone made a new problem")
	}
	if n.Do("vc add w from=A to=B").MaxMinProblem() == first {
		t.Error("a new VC made no new problem")
	}
}
