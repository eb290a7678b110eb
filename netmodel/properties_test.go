package netmodel_test

import (
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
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
				n := Start(t, r.Network(), "algorithm="+r.Pick("erica", "erica-plus", "charny", "maxmin", "rcp", "efci"))
				n.To("45ms").Do("algorithm " + algorithm).To("1s").CheckOnTarget(0.01)
			})
		})
	}
}

func TestMaxminReachesEveryCriterionAcrossBottlenecks(t *testing.T) {
	for _, criterion := range []string{"max-min", "mcr-plus-equal", "mcr-or-max-min", "mcr-proportional", "weighted", "weighted fairness_blend=0.3"} {
		t.Run(criterion, func(t *testing.T) {
			ForSeeds(t, 6, func(t *testing.T, r *Random) {
				text := r.Links(func() string { return "" })
				for range 3 + r.IntN(4) {
					text += r.VC(fmt.Sprintf("mcr=%dkbps weight=%d", 200+r.IntN(2800), 1+r.IntN(4)))
				}
				Start(t, text, "algorithm=maxmin").To("20ms").Do("fairness " + criterion).To("800ms").CheckOnTarget(0.01)
			})
		})
	}
}

func TestTargetsAreFeasibleAndEachHasAFullBottleneck(t *testing.T) {
	ForSeeds(t, 100, func(t *testing.T, r *Random) {
		scenario := Scenario(t, r.Network(), "algorithm="+r.Pick("maxmin", "erica"))
		err := netmodel.Preview(scenario.Config(), units.Second, func(s netmodel.Snapshot) bool {
			load := make([]float64, len(s.Ports))
			for _, vc := range s.VCs {
				for _, port := range vc.Route {
					if vc.Class == netmodel.ABR {
						load[port] += float64(vc.Target)
						load[port.Reverse()] += float64(vc.Target) / float64(vc.Nrm)
					}
				}
			}
			for i, port := range s.Ports {
				if load[i] > float64(port.Capacity)*(1+1e-9) {
					t.Errorf("%s carries %v of %v", port.Name, load[i], port.Capacity)
				}
			}
			for _, vc := range s.VCs {
				if vc.Bottleneck != netmodel.NoPort {
					Near(t, "the load of a bottleneck", load[vc.Bottleneck], float64(s.Ports[vc.Bottleneck].Capacity), 1e-9)
				} else if vc.Active && vc.Class == netmodel.ABR {
					Near(t, "a target with no bottleneck", float64(vc.Target), float64(vc.Demand), 0)
				}
			}
			return true
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

// storm applies commands at fixed times, and cuts time between them as it is told.
func storm(t *testing.T, n Net, commands []string, cut func() units.Time) string {
	t.Helper()
	const gap = 2 * units.Millisecond
	var sample netmodel.Sample
	for i, text := range append(commands, "mark the end") {
		for until := units.Time(i+1) * gap; n.Now() < until; {
			if span := cut(); n.For(min(span, until-n.Now())).Now() < until { // looking must change nothing either
				n.Sample(&sample)
				n.InspectPort(0)
				n.Snapshot()
			}
		}
		_ = n.Try(text)
	}
	n.For(gap).CheckConservation()
	result := n.Result()
	return report.JSON(&result)
}

func TestReportIsTheSameWhateverThePlacementCoresAndCuts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	ForSeeds(t, 30, func(t *testing.T, r *Random) {
		text := r.Zoo()
		if r.IntN(3) == 0 {
			*r = Random{Rand: r.Rand}
			text = r.Network()
		}
		scenario, commands := Scenario(t, text, "duration=28ms"), make([]string, 12)
		for i := range commands {
			commands[i] = r.Command()
		}
		whole := func() units.Time { return units.Second }
		ragged := func() units.Time { return 1 + units.Time(r.Int64N(int64(700*units.Microsecond))) }
		want := storm(t, StartWith(t, scenario, run.Options{Placement: netmodel.Single}), commands, whole)
		for _, way := range []struct {
			placement netmodel.Placement
			cores     int
			cut       func() units.Time
		}{{netmodel.Single, 1, ragged}, {netmodel.Auto, 1, whole}, {netmodel.Auto, 4, ragged}, {netmodel.PerNode, 2, ragged}} {
			runtime.GOMAXPROCS(way.cores)
			if got := storm(t, StartWith(t, scenario, run.Options{Placement: way.placement}), commands, way.cut); got != want {
				t.Fatalf("%s on %d cores differs\n%s\n%q", way.placement, way.cores, text, commands)
			}
		}
	})
}

func TestPresetsAreTheSameInEveryPlacement(t *testing.T) {
	for preset, duration := range map[string]string{"playground": "150ms", "gfc2": "30ms", "queue-control": "100ms", "churn": "20ms"} {
		reports := map[string]bool{}
		for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.Auto, netmodel.PerNode} {
			result := StartWith(t, Scenario(t, preset, "duration="+duration), run.Options{Placement: placement}).To(duration).Result()
			reports[report.JSON(&result)] = true
		}
		if len(reports) != 1 {
			t.Errorf("%s has %d different reports", preset, len(reports))
		}
	}
}

func TestAStormOfCommandsLosesNoCellAndBreaksNoRate(t *testing.T) {
	ForSeeds(t, 12, func(t *testing.T, r *Random) {
		n := StartWith(t, Scenario(t, r.Zoo()), run.Options{Placement: netmodel.Auto})
		for range 400 {
			text := r.Command()
			_ = n.Try(text)
			n.For(units.Time(r.Int64N(int64(units.Millisecond)))).CheckConservation()
			for _, vc := range n.Snapshot().VCs {
				if rate := float64(vc.Rate + vc.Target); math.IsNaN(rate) || vc.Rate < 0 || vc.Rate > vc.AccessRate || vc.Target < 0 {
					t.Fatalf("after %q, %s has rate %v and target %v", text, vc.Name, vc.Rate, vc.Target)
				}
			}
		}
	})
}
