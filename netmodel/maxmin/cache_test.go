package maxmin

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/netmodel/units"
)

func randomFlow(random *rand.Rand, links int) Flow {
	flow := Flow{Claim: Claim{Weight: 1 + random.Float64()}, Demand: units.Rate(1 + random.IntN(100))}
	for _, link := range random.Perm(links)[:random.IntN(3)] {
		flow.Uses = append(flow.Uses, Use{Link: link, Share: 1}, Use{Link: link ^ 1, Share: 0.03, Passive: true})
	}
	return flow
}

func TestACacheGivesWhatASolveOfTheWholeDoesAsAProblemChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	capacity := slices.Repeat([]units.Rate{50}, 30)
	var flows []Flow
	var cache Cache
	isNear := func(a, b units.Rate) bool { return math.Abs(float64(a-b)) <= 1e-9*float64(b) }
	for range 500 {
		switch choice := random.IntN(20); {
		case choice < len(flows):
			flows = slices.Delete(flows, choice, choice+1)
		case choice%3 == 0:
			capacity[random.IntN(len(capacity))] = units.Rate(10 + 90*random.Float64())
		default:
			flows = append(flows, randomFlow(random, len(capacity)))
		}
		got, whole := cache.Solve(capacity, flows), solveAtOnce(capacity, flows)
		if !slices.EqualFunc(got.Rates, whole.Rates, isNear) || !slices.EqualFunc(got.Levels, whole.Levels, isNear) ||
			!slices.Equal(got.Bottlenecks, whole.Bottlenecks) || !reflect.DeepEqual(got, Solve(capacity, flows)) {
			t.Fatalf("for %v the cache gives %v; want %v", flows, got, whole)
		}
	}
}

func TestAPartThatHasNotChangedIsNotSolvedAgain(t *testing.T) {
	on := func(link int) Flow {
		return Flow{Claim: Claim{Weight: 1}, Demand: 100, Uses: []Use{{Link: link, Share: 1}}}
	}
	var cache Cache
	cache.Solve([]units.Rate{10, 10}, []Flow{on(0), on(1)})
	before := cache.parts[1].solution.Rates
	cache.Solve([]units.Rate{10, 10}, []Flow{on(0), on(0), on(1)})
	if &cache.parts[1].solution.Rates[0] != &before[0] {
		t.Error("the part has a new solution")
	}
}
