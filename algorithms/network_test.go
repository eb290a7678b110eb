package algorithms_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/analyze"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// small has two bottlenecks and unequal round trips, at rates that keep 182 runs quick.
var small = Table("[defaults]", "access_rate=40Mbps") + Link("A", "B", "rate=20Mbps delay=500us buffer=3000") + Link("B", "C", "rate=30Mbps delay=500us buffer=3000") +
	VC("long", "A,B,C", "access_delay=2ms") + VC("left", "A,B", "") + VC("right", "B,C", "")

// tolerance is how near its targets an algorithm's mean rates end. Those that go by
// the queue, by mean rates or by one link's equal share are not max-min fair; they must still serve every VC.
func tolerance(algorithm string) float64 {
	switch algorithm {
	case "efci", "eprca", "demand-estimate", "tub":
		return 0.6
	}
	return 0.02
}

func checkOutcome(t *testing.T, algorithm string, w *run.Window) {
	t.Helper()
	for i := range w.End.VCs {
		switch vc := &w.End.VCs[i]; {
		case !vc.Active || vc.Class != netmodel.ABR:
		case algorithm == "none":
			Near(t, vc.Name, w.MeanRate(vc).Mbps(), vc.PCR.Mbps(), 1e-9)
		default:
			Near(t, vc.Name, w.MeanRate(vc).Mbps(), vc.Target.Mbps(), tolerance(algorithm))
		}
	}
	for i, port := range w.End.Ports {
		if used := w.Utilization(i); port.Limits > 0 && used < 0.75 {
			t.Errorf("the bottleneck %s is only %.2f full", port.Name, used)
		}
	}
}

func TestAnyAlgorithmCanReplaceAnyOtherMidRun(t *testing.T) {
	for _, first := range algorithms.All().Names() {
		for _, second := range algorithms.All().Names() {
			t.Run(first+" to "+second, func(t *testing.T) {
				t.Parallel()
				n := Start(t, small, "algorithm="+first).To("150ms").Do("algorithm " + second)
				checkOutcome(t, second, n.Over("2s", "3s"))
				n.CheckConservation()
			})
		}
	}
}

func TestASwitchInASettledNetworkStarvesNoVC(t *testing.T) {
	for _, algorithm := range algorithms.All().Names() {
		t.Run(algorithm, func(t *testing.T) {
			t.Parallel()
			n := Start(t, "playground").To("700ms").Do("algorithm " + algorithm)
			for range 40 {
				for _, vc := range n.For(2 * units.Millisecond).Snapshot().VCs {
					if vc.Rate < vc.Target/2 {
						t.Fatalf("at %s, %s is down to %s", n.Now(), vc.Name, vc.Rate.Short())
					}
				}
			}
		})
	}
}

func TestDefaultsBehaveOnThePlaygroundAtAnyRate(t *testing.T) {
	for _, algorithm := range slices.DeleteFunc(algorithms.All().Names(), func(name string) bool { return name == "none" }) {
		for _, scale := range []float64{0.1, 1, 4} {
			t.Run(fmt.Sprint(algorithm, " at ", scale), func(t *testing.T) {
				t.Parallel()
				rate := func(key string, mbps float64) string { return fmt.Sprintf("%s=%gMbps", key, mbps*scale) }
				overrides := []string{"algorithm=" + algorithm}
				if scale != 1 { // the playground's own rif suits only its own rates
					overrides = append(overrides, "defaults.rif=auto", rate("link.*.rate", 150), rate("link.2.rate", 100), rate("defaults.access_rate", 155), rate("defaults.icr", 5))
				}
				n := Start(t, "playground", overrides...)
				w := n.Over(units.Second.Scale(2/math.Sqrt(min(scale, 1))).String(), units.Second.Scale(3/math.Sqrt(min(scale, 1))).String())
				checkOutcome(t, algorithm, w)
				for _, port := range w.End.Ports {
					if wait := port.Rate.CellTime().Scale(float64(port.Peak)); wait > 200*units.Millisecond {
						t.Errorf("%s peaks at %v of queue", port.Name, wait.Short())
					}
				}
			})
		}
	}
}

func TestExplicitRateAlgorithmsRecoverFromCellLoss(t *testing.T) {
	for _, spec := range algorithms.All() {
		if _, explicit := spec.Params.Find("queue_control"); explicit {
			t.Run(spec.Name, func(t *testing.T) {
				t.Parallel()
				n := Start(t, small+VC("leaves", "A,B,C", "stop=300ms"), "algorithm="+spec.Name, "link.*.loss=1%")
				if w := n.Over("1s", "2s"); w.End.VCs[0].Dropped() == 0 {
					t.Fatal("nothing was lost")
				} else {
					// While cells are lost, a port that measures sees 1% less than was sent.
					for i := range 3 {
						Near(t, "under loss", w.MeanRate(&w.End.VCs[i]).Mbps(), w.End.VCs[i].Target.Mbps(), tolerance(spec.Name)+0.02)
					}
				}
				for _, port := range []string{"A:B", "B:A", "B:C", "C:B"} {
					n.Do("link " + port + " loss=0")
				}
				checkOutcome(t, spec.Name, n.Over("2.5s", "3.5s"))
			})
		}
	}
}

func TestQueueControlDrainsTheQueueOfAnyExplicitRateAlgorithm(t *testing.T) {
	for _, name := range []string{"charny", "maxmin", "mmda", "incremental", "erica", "capc", "tub", "demand-estimate"} {
		for _, function := range []string{"step", "linear", "hyperbolic", "inverse-hyperbolic"} {
			t.Run(name+" "+function, func(t *testing.T) {
				t.Parallel()
				n := Start(t, small, "algorithm=none").To("100ms").Do("algorithm " + name + " utilization=1 q0=60 queue_control=" + function)
				if w := n.Over("2s", "2.5s"); w.MeanQueue(0) > 1.5*240 || w.Utilization(0) < 0.9 {
					t.Errorf("the queue is %.0f cells, at utilization %.2f", w.MeanQueue(0), w.Utilization(0))
				}
			})
		}
	}
}

// Each entry is a value for a parameter, after those under which it should matter.
var effects = map[string]string{
	"utilization": "0.5", "queue_control": "linear", "q0": "queue_control=linear 50", "q1": "queue_control=linear 30", "q2": "queue_control=step 100",
	"qdlf": "queue_control=step q2=30 0.9", "a": "queue_control=linear 0.5", "b": "queue_control=linear q0=200 0.5", "interval": "3ms",
	"feedback_weight": "1", "delayed_increase": "true", "probe_margin": "0", "setpoint": "20", "max_reduction": "50%", "slow_recovery": "false",
	"interval_cells": "100", "count_vcs_by_time": "interval_cells=3 true", "max_min_fix": "false", "delta": "0.3", "ratchet": "true",
	"fair_share_first": "false", "hold_at_fair_share": "true", "one_feedback": "false", "measure_ccr": "true", "bidirectional": "interval=1ms false",
	"reset_ccr": "interval=50us max_min_fix=false true", "decay": "0.9", "immediate_update": "true", "load_average": "rates", "alpha": "0.3", "beta": "0.5",
	"threshold": "5", "low_threshold": "5", "increase": "1%", "decrease": "1/8", "fraction": "0.5", "intelligent_marking": "false",
	"rup": "0.3", "rdn": "0.2", "eru": "1.001", "erf": "0.99", "avf": "1/2", "mair": "1Mbps", "mrf": "0.5", "mark": "arrival",
}

func TestEveryParameterHasAnEffect(t *testing.T) {
	text := small + VC("slow", "A,B", "demand=1Mbps") + VC("back", "C,B,A", "demand=8Mbps") + VC("bursty", "A,B", "start=60ms on=40ms off=60ms icr=100%") + VC("cbr", "A,B", "class=cbr rate=4% on=70ms off=70ms")
	for _, spec := range algorithms.All() {
		t.Run(spec.Name, func(t *testing.T) {
			t.Parallel()
			outcome := func(params ...string) string {
				overrides := []string{"algorithm=" + spec.Name}
				for _, param := range params {
					overrides = append(overrides, "params."+spec.Name+"."+param)
				}
				result := Start(t, text, overrides...).To("400ms").Result()
				return report.JSON(&result)
			}
			for _, key := range spec.Params {
				words := strings.Fields(effects[key.Name])
				if key.Needs == "load_average" {
					words = slices.Insert(words, 0, "load_average=factor")
				}
				if _, err := key.Parse(key.Default); err != nil || len(words) == 0 || key.Help == "" {
					t.Fatalf("%s lacks a valid default, help, or a case here: %v", key.Name, err)
				}
				context := words[:len(words)-1]
				if before := outcome(context...); before == outcome(append(context, key.Name+"="+words[len(words)-1])...) {
					t.Errorf("%s changes nothing", key.Name)
				}
			}
		})
	}
}

// scrambler writes nonsense into every RM cell until a time. That corrupts
// the ports' recorded and advertised rates, the sources' estimates and the cells in flight.
type scrambler struct {
	abr.Algorithm
	random *rand.Rand
	until  units.Time
}

func (s scrambler) scramble(now units.Time, rm *abr.RM) {
	if now < s.until {
		rm.Stamp, rm.U = units.Rate(2+30*s.random.Float64()*s.random.Float64())*units.Mbps, s.random.IntN(2) == 0
	}
}

func (s scrambler) Arrive(now units.Time, cell abr.Cell) {
	s.scramble(now, cell.RM)
	s.Algorithm.Arrive(now, cell)
}

func (s scrambler) Backward(now units.Time, _ abr.Slot, rm *abr.RM) { s.scramble(now, rm) }

// Theorem 4.1 and Proposition 4.1, for the algorithm as printed. D must bound the round trip, so it is measured: queues are part of it.
func TestCharnyConvergesWithin4NDFromCorruptedState(t *testing.T) {
	ForSeeds(t, 40, func(t *testing.T, r *Random) {
		const corruptUntil = 30 * units.Millisecond
		text := r.Links(func() string { return "" })
		for range 2 + r.IntN(7) {
			text += r.VC(r.Pick("", "", "pcr=15Mbps"))
		}
		scenario := Scenario(t, text, "algorithm=charny", "params.charny.probe_margin=0", "params.charny.feedback_weight=1/32")
		n := StartWith(t, scenario, run.Options{Placement: netmodel.Single, Prepare: func(c *netmodel.Config) {
			honest := c.Algorithms[0].New
			c.Algorithms[0].New = func(port abr.Port, params setting.Values) abr.Algorithm {
				return scrambler{honest(port, params), rand.New(rand.NewPCG(r.Uint64(), 0)), corruptUntil}
			}
		}})
		start := n.For(corruptUntil).Snapshot()
		bound := analyze.BoundOf(&start)
		for n.Now() < corruptUntil+bound.Time() {
			for _, vc := range n.For(units.Millisecond).Snapshot().VCs {
				bound.D = max(bound.D, n.InspectVC(vc.ID).RoundTrip+vc.Rate.CellTime().Scale(float64(vc.Nrm)))
			}
		}
		n.CheckOnTarget(1e-6)
		n.For(bound.Time()).CheckOnTarget(1e-6)
	})
}

func TestCharnysDelayedIncreaseKeepsRatesFeasible(t *testing.T) {
	growth := func(option string) int {
		text := Link("A", "B", "rate=100Mbps") + VC("far", "A,B", "access_delay=4ms") + VC("near", "A,B", "start=50ms icr=100cps")
		return Start(t, text, "algorithm=charny", "params.charny.delayed_increase="+option).To("400ms").Snapshot().Ports[0].Peak
	}
	if delayed, prompt := growth("true"), growth("false"); delayed > 5 || prompt < 50 {
		t.Errorf("the queue grows by %d cells with the delay, and %d without", delayed, prompt)
	}
}
