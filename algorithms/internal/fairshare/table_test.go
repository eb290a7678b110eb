package fairshare_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/algorithms/internal/fairshare"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

const capacity = 100 * units.Mbps

// solvedShare asks the global solver, which works by another method, what a flow would get with no limit.
func solvedShare(flows []maxmin.Flow, asked int) units.Rate {
	flows = slices.Clone(flows)
	flows[asked].Demand = units.MaxRate
	return maxmin.Solve([]units.Rate{capacity}, flows).Rates[asked]
}

func TestShareIsWhatAVCWouldGetWithNoLimit(t *testing.T) {
	testnet.ForSeeds(t, 100, func(t *testing.T, r *testnet.Random) {
		criterion := r.Criterion()
		// There are few limits to choose from, so that many tie.
		randomLimit := func() units.Rate { return units.Rate(5*r.IntN(8)) * units.Mbps }

		var table fairshare.Table
		flows := make([]maxmin.Flow, 1+r.IntN(12))
		for i := range flows {
			mcr := units.Rate(1+r.IntN(12)) * units.Mbps
			flows[i] = maxmin.Flow{
				Claim:  criterion.Claim(mcr, 0.5+r.Float64()),
				Demand: randomLimit(),
				Uses:   []maxmin.Use{{Share: 1}},
			}
			table.Add(abr.Slot(i), flows[i].Claim, flows[i].Demand)
		}

		for range 50 {
			changed := r.IntN(len(flows))
			asked := r.IntN(len(flows))
			flows[changed].Demand = randomLimit()
			if r.IntN(2) == 0 {
				table.SetLimit(abr.Slot(changed), flows[changed].Demand)
			} else {
				table.Remove(abr.Slot(changed))
				table.Add(abr.Slot(changed), flows[changed].Claim, flows[changed].Demand)
			}
			got := table.Share(capacity, abr.Slot(asked))
			testnet.Near(t, "the share", float64(got), float64(solvedShare(flows, asked)), 1e-9)
		}
	})
}
