package water_test

import (
	"testing"

	"github.com/abrtui/abrtui/algorithms/internal/water"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// The solver finds the same share by another method.
func TestShareIsWhatAVCWouldGetWithNoLimit(t *testing.T) {
	testnet.ForSeeds(t, 100, func(t *testing.T, r *testnet.Random) {
		const capacity = 100 * units.Mbps
		criterion := maxmin.Criterion(r.Pick("max-min", "mcr-plus-equal", "mcr-or-max-min", "mcr-proportional", "weighted"))
		limit := func() units.Rate { return units.Rate(5*r.IntN(8)) * units.Mbps } // with many ties
		var table water.Table
		flows := make([]maxmin.Flow, 1+r.IntN(12))
		for i := range flows {
			flows[i] = maxmin.Flow{Claim: criterion.Claim(units.Rate(1+r.IntN(12))*units.Mbps, 0.5+r.Float64()), Demand: limit(), Uses: []maxmin.Use{{Share: 1}}}
			table.Add(abr.Slot(i), flows[i].Claim, flows[i].Demand)
		}
		for range 50 {
			changed, asked := r.IntN(len(flows)), r.IntN(len(flows))
			if flows[changed].Demand = limit(); r.IntN(2) == 0 {
				table.SetLimit(abr.Slot(changed), flows[changed].Demand)
			} else {
				table.Remove(abr.Slot(changed))
				table.Add(abr.Slot(changed), flows[changed].Claim, flows[changed].Demand)
			}
			own := flows[asked].Demand
			flows[asked].Demand = units.MaxRate
			want := maxmin.Solve([]units.Rate{capacity}, flows).Rates[asked]
			flows[asked].Demand = own
			testnet.Near(t, "the share", float64(table.Share(capacity, abr.Slot(asked))), float64(want), 1e-9)
		}
	})
}
