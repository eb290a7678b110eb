package maxmin_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// rounding is the relative error that floating point may leave.
const rounding = 1e-9

// flow returns a greedy flow over some links.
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
			testnet.Near(t, fmt.Sprint(criterion, " flow ", i), rate.Mbps(), want[i], rounding)
		}
	}
}

func TestFloorsHoldEvenWhereTheyDoNotFit(t *testing.T) {
	guaranteed := flow(maxmin.MCROrEqual.Claim(70, 1), 0)
	other := flow(maxmin.Claim{Weight: 1}, 0)
	got := maxmin.Solve([]units.Rate{100}, []maxmin.Flow{guaranteed, guaranteed, other})
	if !slices.Equal(got.Rates, []units.Rate{70, 70, 0}) || !slices.Equal(got.Bottlenecks, []int{0, 0, 0}) {
		t.Errorf("the rates are %v, and the bottlenecks %v", got.Rates, got.Bottlenecks)
	}
}

func TestFeedbackTakesCapacityButIsLimitedOnlyIfAsked(t *testing.T) {
	// Two flows go one way and one goes the other. Each sends k of its rate back as feedback.
	const k = 1.0 / 32
	for _, c := range []struct {
		passive            bool
		eachOfTwo, against float64
	}{
		{passive: true, eachOfTwo: (100 - 100*k) / (2 - 2*k*k), against: (100 - 100*k) / (1 - k*k)},
		{passive: false, eachOfTwo: 100 / (2 + k), against: 100 / (2 + k)},
	} {
		var flows []maxmin.Flow
		for _, link := range []int{0, 0, 1} {
			f := flow(maxmin.Claim{Weight: 1}, link)
			f.Uses = append(f.Uses, maxmin.Use{Link: 1 - link, Share: k, Passive: c.passive})
			flows = append(flows, f)
		}
		rates := maxmin.Solve([]units.Rate{100, 100}, flows).Rates
		testnet.Near(t, "each of two", float64(rates[0]), c.eachOfTwo, rounding)
		testnet.Near(t, "the one against them", float64(rates[2]), c.against, rounding)
	}
}

// randomNetwork returns some links, and flows that each have their feedback on a link that their data does not use.
func randomNetwork(r *testnet.Random) (capacity []units.Rate, flows []maxmin.Flow) {
	capacity = make([]units.Rate, 2+r.IntN(8))
	flows = make([]maxmin.Flow, 1+r.IntN(20))
	for i := range capacity {
		capacity[i] = units.Rate(100+50*r.IntN(5)) * units.Mbps
	}
	criterion := r.Criterion()
	for i := range flows {
		links := r.Perm(len(capacity))
		mcr := units.Rate(0.1+4*r.Float64()) * units.Mbps
		claim := criterion.Claim(mcr, 0.5+r.Float64())
		hops := 1 + r.IntN(len(links)-1)
		flows[i] = flow(claim, links[1:1+hops]...)
		flows[i].Uses = append(flows[i].Uses, maxmin.Use{Link: links[0], Share: 1.0 / 32, Passive: true})
		flows[i].Demand = units.Rate(5+r.IntN(80)) * units.Mbps
	}
	return capacity, flows
}

// This is the definition of max-min fairness. The rates are feasible, and each
// flow has either all that it asks for, or a full link where none is at a higher level.
func TestAllocationIsFeasibleAndGivesEveryFlowABottleneck(t *testing.T) {
	testnet.ForSeeds(t, 300, func(t *testing.T, r *testnet.Random) {
		capacity, flows := randomNetwork(r)
		a := maxmin.Solve(capacity, flows)

		load := make([]float64, len(capacity))
		topLevel := make([]units.Rate, len(capacity))
		for i, f := range flows {
			for _, use := range f.Uses {
				load[use.Link] += use.Share * float64(a.Rates[i]/capacity[use.Link])
				if !use.Passive && a.Rates[i] > f.Floor {
					topLevel[use.Link] = max(topLevel[use.Link], f.Level(a.Rates[i]))
				}
			}
		}
		for link, used := range load {
			if used > 1+rounding {
				t.Errorf("link %d is loaded %v", link, used)
			}
		}

		for i, f := range flows {
			rate := a.Rates[i]
			if rate < f.Floor || rate > f.Demand.Scale(1+rounding) {
				t.Errorf("flow %d gets %v, outside %v to %v", i, rate, f.Floor, f.Demand)
			}
			link := a.Bottlenecks[i]
			if link == maxmin.OwnDemand {
				testnet.Near(t, "a satisfied flow", float64(rate), float64(f.Demand), rounding)
				continue
			}
			testnet.Near(t, "a bottleneck's load", load[link], 1, rounding)
			if f.Level(rate) < topLevel[link].Scale(1-rounding) {
				t.Errorf("flow %d is below another on its bottleneck", i)
			}
		}
	})
}
