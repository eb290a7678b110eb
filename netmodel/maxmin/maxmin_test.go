package maxmin_test

import (
	"fmt"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

func flow(claim maxmin.Claim, links ...int) maxmin.Flow {
	f := maxmin.Flow{Claim: claim, Demand: units.MaxRate}
	for _, link := range links {
		f.Uses = append(f.Uses, maxmin.Use{Link: link, Share: 1})
	}
	return f
}

func ExampleSolve() {
	equal := maxmin.Claim{Weight: 1}
	through := func(links ...int) (uses []maxmin.Use) {
		for _, link := range links {
			uses = append(uses, maxmin.Use{Link: link, Share: 1})
		}
		return uses
	}
	allocation := maxmin.Solve([]units.Rate{50 * units.Mbps, 150 * units.Mbps}, []maxmin.Flow{
		{Claim: equal, Demand: units.Gbps, Uses: through(0)},
		{Claim: equal, Demand: units.Gbps, Uses: through(0, 1)},
		{Claim: equal, Demand: units.Gbps, Uses: through(1)},
	})
	fmt.Println(allocation.Rates, allocation.Bottlenecks)
	// Output: [25Mbps 25Mbps 125Mbps] [0 0 1]
}

func TestTheFiveCriteriaOnOneLink(t *testing.T) {
	for criterion, want := range map[maxmin.Criterion][]float64{
		maxmin.Equal:        {40, 40, 40},
		maxmin.MCRPlusEqual: {20, 30, 70},
		maxmin.MCROrEqual:   {30, 30, 60},
		maxmin.Proportional: {120.0 / 9, 240.0 / 9, 80},
		maxmin.Weighted:     {15, 30, 75},
	} {
		var flows []maxmin.Flow
		for i, mcr := range []units.Rate{10e6, 20e6, 60e6} {
			flows = append(flows, flow(criterion.Claim(mcr, float64(i+1)), 0))
		}
		for i, rate := range maxmin.Solve([]units.Rate{120e6}, flows).Rates {
			testnet.Near(t, fmt.Sprint(criterion, " flow ", i), rate.Mbps(), want[i], 1e-9)
		}
	}
}

func TestFloorsHoldEvenWhereTheyDoNotFit(t *testing.T) {
	claim := maxmin.MCROrEqual.Claim(70, 1)
	got := maxmin.Solve([]units.Rate{100}, []maxmin.Flow{flow(claim, 0), flow(claim, 0), flow(maxmin.Claim{Weight: 1}, 0)})
	if fmt.Sprint(got.Rates, got.Bottlenecks) != "[70bps 70bps 0Mbps] [0 0 0]" {
		t.Error(got)
	}
}

func TestFeedbackTakesCapacityButIsLimitedOnlyIfAsked(t *testing.T) {
	const k = 1.0 / 32
	for passive, want := range map[bool][2]float64{true: {(100 - 100*k) / (2 - 2*k*k), (100 - 100*k) / (1 - k*k)}, false: {100 / (2 + k), 100 / (2 + k)}} {
		var flows []maxmin.Flow
		for _, link := range []int{0, 0, 1} {
			f := flow(maxmin.Claim{Weight: 1}, link)
			f.Uses = append(f.Uses, maxmin.Use{Link: 1 - link, Share: k, Passive: passive})
			flows = append(flows, f)
		}
		rates := maxmin.Solve([]units.Rate{100, 100}, flows).Rates
		testnet.Near(t, "each of two", float64(rates[0]), want[0], 1e-9)
		testnet.Near(t, "the one against them", float64(rates[2]), want[1], 1e-9)
	}
}

// The definition of max-min fairness: feasible, and each flow has all it asks for or a full link where none is at a higher level.
func TestAllocationIsFeasibleAndGivesEveryFlowABottleneck(t *testing.T) {
	testnet.ForSeeds(t, 300, func(t *testing.T, r *testnet.Random) {
		capacity, flows := make([]units.Rate, 2+r.IntN(8)), make([]maxmin.Flow, 1+r.IntN(20))
		for i := range capacity {
			capacity[i] = units.Rate(100+50*r.IntN(5)) * units.Mbps
		}
		criterion := maxmin.Criterion(r.Pick("max-min", "mcr-plus-equal", "mcr-or-max-min", "mcr-proportional", "weighted"))
		for i := range flows {
			links := r.Perm(len(capacity))
			flows[i] = flow(criterion.Claim(units.Rate(0.1+4*r.Float64())*units.Mbps, 0.5+r.Float64()), links[1:2+r.IntN(len(links)-1)]...)
			flows[i].Uses = append(flows[i].Uses, maxmin.Use{Link: links[0], Share: 1.0 / 32, Passive: true})
			flows[i].Demand = units.Rate(5+r.IntN(80)) * units.Mbps
		}
		a := maxmin.Solve(capacity, flows)
		load, top := make([]float64, len(capacity)), make([]units.Rate, len(capacity))
		for i, f := range flows {
			for _, use := range f.Uses {
				if load[use.Link] += use.Share * float64(a.Rates[i]/capacity[use.Link]); !use.Passive && a.Rates[i] > f.Floor {
					top[use.Link] = max(top[use.Link], f.Level(a.Rates[i]))
				}
			}
		}
		for i, f := range flows {
			if link := a.Bottlenecks[i]; link == maxmin.OwnDemand {
				testnet.Near(t, "a satisfied flow", float64(a.Rates[i]), float64(f.Demand), 1e-9)
			} else if testnet.Near(t, "a bottleneck's load", load[link], 1, 1e-9); f.Level(a.Rates[i]) < top[link].Scale(1-1e-9) {
				t.Errorf("flow %d is below another on its bottleneck", i)
			}
			if a.Rates[i] < f.Floor || a.Rates[i] > f.Demand.Scale(1+1e-9) {
				t.Errorf("flow %d gets %v, outside %v to %v", i, a.Rates[i], f.Floor, f.Demand)
			}
		}
		for link, used := range load {
			if used > 1+1e-9 {
				t.Errorf("link %d is loaded %v", link, used)
			}
		}
	})
}
