package netmodel_test

import (
	"fmt"
	"math"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestExactAlgorithmsEndOnTarget(t *testing.T) {
	for _, algorithm := range []string{"charny", "maxmin"} {
		t.Run(algorithm, func(t *testing.T) {
			ForSeeds(t, 25, func(t *testing.T, r *Random) {
				n := Start(t, r.Network(), "algorithm="+algorithm)
				n.To("800ms").CheckOnTarget(0.01)
				n.CheckConservation()
			})
		})
		t.Run(algorithm+" after a switch", func(t *testing.T) {
			ForSeeds(t, 25, func(t *testing.T, r *Random) {
				text := r.Network()
				first := r.Pick("erica", "erica-plus", "charny", "maxmin", "rcp", "efci")
				n := Start(t, text, "algorithm="+first).To("45ms")
				n.Do("algorithm " + algorithm).To("1s").CheckOnTarget(0.01)
			})
		})
	}
}

func TestMaxminReachesEveryCriterionAcrossBottlenecks(t *testing.T) {
	for _, criterion := range []string{
		"max-min", "mcr-plus-equal", "mcr-or-max-min", "mcr-proportional", "weighted", "weighted fairness_blend=0.3",
	} {
		t.Run(criterion, func(t *testing.T) {
			ForSeeds(t, 6, func(t *testing.T, r *Random) {
				text := r.Links(func() string { return "" })
				for range 3 + r.IntN(4) {
					text += r.VC(fmt.Sprintf("mcr=%dkbps weight=%d", 200+r.IntN(2800), 1+r.IntN(4)))
				}
				n := Start(t, text, "algorithm=maxmin").To("20ms")
				n.Do("fairness " + criterion).To("800ms").CheckOnTarget(0.01)
			})
		})
	}
}

func TestTargetsAreFeasibleAndEachHasAFullBottleneck(t *testing.T) {
	ForSeeds(t, 100, func(t *testing.T, r *Random) {
		scenario := Scenario(t, r.Network(), "algorithm="+r.Pick("maxmin", "erica"))
		err := netmodel.Preview(scenario.Config(), units.Second, func(s netmodel.Snapshot) bool {
			checkTargets(t, s)
			return true
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

func checkTargets(t *testing.T, s netmodel.Snapshot) {
	t.Helper()
	load := loadAtTargets(s)
	for i, port := range s.Ports {
		if load[i] > port.Capacity.Scale(1+1e-9) {
			t.Errorf("%s carries %v of %v", port.Name, load[i], port.Capacity)
		}
	}
	for _, vc := range s.VCs {
		if vc.Bottleneck != netmodel.NoPort {
			capacity := s.Ports[vc.Bottleneck].Capacity
			Near(t, "the load of a bottleneck", float64(load[vc.Bottleneck]), float64(capacity), 1e-9)
		} else if vc.Active && vc.Class == netmodel.ABR {
			Near(t, "a target with no bottleneck", float64(vc.Target), float64(vc.Demand), 0)
		}
	}
}

// loadAtTargets returns, by port, the data and feedback of the ABR VCs if all sent at their targets.
func loadAtTargets(s netmodel.Snapshot) []units.Rate {
	load := make([]units.Rate, len(s.Ports))
	for _, vc := range s.VCs {
		if vc.Class != netmodel.ABR {
			continue
		}
		for _, port := range vc.Route {
			load[port] += vc.Target
			load[port.Reverse()] += vc.Target / units.Rate(vc.Nrm)
		}
	}
	return load
}

func TestAStormOfCommandsLosesNoCellAndBreaksNoRate(t *testing.T) {
	ForSeeds(t, 12, func(t *testing.T, r *Random) {
		n := startPlaced(t, netmodel.Auto, r.Zoo())
		for range 400 {
			text := r.Command()
			// Many random commands cannot apply, and that must do no harm either.
			_ = n.Try(text)
			pause := units.Time(r.Int64N(int64(units.Millisecond)))
			n.For(pause).CheckConservation()
			for _, vc := range n.Snapshot().VCs {
				isNaN := math.IsNaN(float64(vc.Rate + vc.Target))
				if isNaN || vc.Rate < 0 || vc.Rate > vc.AccessRate || vc.Target < 0 {
					t.Fatalf("after %q, %s has rate %v and target %v", text, vc.Name, vc.Rate, vc.Target)
				}
			}
		}
	})
}
