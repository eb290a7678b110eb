package workload_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/flowsize"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/workload"
	"github.com/abrtui/abrtui/netmodel/units"
)

// among returns a workload in which each of so many nodes sends and receives. Each has more capacity than the last.
func among(nodes int, pattern spec.Pattern) *spec.Workload {
	w := &spec.Workload{Pattern: pattern, Sizes: flowsize.One(1), FanIn: 1}
	for node := range nodes {
		w.Senders = append(w.Senders, node)
		w.Capacities = append(w.Capacities, units.Rate(node+1))
	}
	w.Receivers = w.Senders
	return w
}

func TestRandomPairsLoadEachSenderAlikeAndReachEveryOther(t *testing.T) {
	testnet.ForSeeds(t, 1, func(t *testing.T, r *testnet.Random) {
		draws := workload.NewDraws(among(3, spec.RandomPairs), r.Rand)
		var counts [3][3]float64
		for range 12_000 {
			flow := draws.Next()[0]
			counts[flow.From][flow.To]++
		}
		for from, row := range counts {
			for to, count := range row {
				want := 1000 * float64(from+1)
				if to == from {
					want = 0
				}
				testnet.Near(t, "the flows of a pair", count, want, 0.1)
			}
		}
	})
}

func TestAPermutationGivesEachSenderAReceiverOfItsOwn(t *testing.T) {
	testnet.ForSeeds(t, 40, func(t *testing.T, r *testnet.Random) {
		nodes := 2 + r.IntN(5)
		draws := workload.NewDraws(among(nodes, spec.Permutation), r.Rand)
		receiverOf, senderOf := map[int]int{}, map[int]int{}
		for range 400 {
			flow := draws.Next()[0]
			if known, has := receiverOf[flow.From]; has && known != flow.To || flow.To == flow.From {
				t.Fatalf("%d sends to %d, beside the pairs %v", flow.From, flow.To, receiverOf)
			}
			receiverOf[flow.From] = flow.To
			senderOf[flow.To] = flow.From
		}
		if len(senderOf) != nodes {
			t.Errorf("the pairs of %d nodes are %v", nodes, receiverOf)
		}
	})
}

func TestAnIncastHasSoManyDifferentSendersAndOneReceiver(t *testing.T) {
	testnet.ForSeeds(t, 20, func(t *testing.T, r *testnet.Random) {
		w := among(5, spec.Incast)
		w.FanIn = 1 + r.IntN(4)
		draws := workload.NewDraws(w, r.Rand)
		for range 20 {
			flows := draws.Next()
			nodes := []int{flows[0].To}
			for _, flow := range flows {
				nodes = append(nodes, flow.From, flow.To)
			}
			slices.Sort(nodes)
			if len(flows) != w.FanIn || len(slices.Compact(nodes)) != w.FanIn+1 {
				t.Fatalf("an incast of %d is %v", w.FanIn, flows)
			}
		}
	})
}

func TestSizesFollowTheDistributionToItsTail(t *testing.T) {
	testnet.ForSeeds(t, 1, func(t *testing.T, r *testnet.Random) {
		const flows = 100_000
		w := among(2, spec.RandomPairs)
		w.Sizes = flowsize.CDF{{Bytes: 100}, {Bytes: 1000, Fraction: 0.95}, {Bytes: 100_000, Fraction: 1}}
		draws := workload.NewDraws(w, r.Rand)
		var bytes, large float64
		for range flows {
			size := draws.Next()[0].Bytes
			bytes += float64(size)
			if size > 1000 {
				large++
			}
		}
		testnet.Near(t, "the mean size", bytes/flows, 0.95*550+0.05*50_500, 0.05)
		testnet.Near(t, "the share of the tail", large/flows, 0.05, 0.05)
	})
}
