package algorithms_test

import (
	"math/rand/v2"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/analyze"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// scrambler writes nonsense into every RM cell until a time. That corrupts
// the ports' recorded and advertised rates, the sources' estimates and the cells in flight.
type scrambler struct {
	abr.Algorithm
	random *rand.Rand
	until  units.Time
}

func (s scrambler) scramble(now units.Time, rm *abr.RM) {
	if now < s.until {
		rm.Stamp = mbps(2 + 30*s.random.Float64()*s.random.Float64())
		rm.U = s.random.IntN(2) == 0
	}
}

func (s scrambler) Arrive(now units.Time, cell abr.Cell) {
	s.scramble(now, cell.RM)
	s.Algorithm.Arrive(now, cell)
}

func (s scrambler) Backward(now units.Time, _ abr.Slot, rm *abr.RM) {
	s.scramble(now, rm)
}

// This checks Theorem 4.1 and Proposition 4.1, for the algorithm as printed.
func TestCharnyConvergesWithin4NDFromCorruptedState(t *testing.T) {
	ForSeeds(t, 40, func(t *testing.T, r *Random) {
		const corruptUntil = 30 * units.Millisecond
		text := r.Links(func() string { return "" })
		for range 2 + r.IntN(7) {
			text += r.VC(r.Pick("", "", "pcr=15Mbps"))
		}
		scenario := Scenario(t, text,
			"algorithm=charny", "params.charny.probe_margin=0", "params.charny.feedback_weight=1/32")
		corrupt := Wrapping(func(honest abr.Algorithm) abr.Algorithm {
			return scrambler{Algorithm: honest, random: rand.New(rand.NewPCG(r.Uint64(), 0)), until: corruptUntil}
		})
		n := StartWith(t, scenario, run.Options{Placement: netmodel.Single, Prepare: corrupt})

		start := n.For(corruptUntil).Snapshot()
		bound := analyze.BoundOf(&start)
		// D must bound the round trip with its queues, so it is measured on the way.
		for n.Now() < corruptUntil+bound.Time() {
			for _, vc := range n.For(units.Millisecond).Snapshot().VCs {
				rmGap := vc.Rate.CellTime().Scale(float64(vc.Nrm))
				bound.D = max(bound.D, n.InspectVC(vc.ID).RoundTrip+rmGap)
			}
		}
		n.CheckOnTarget(1e-6)
		n.For(bound.Time()).CheckOnTarget(1e-6)
	})
}

func TestCharnysDelayedIncreaseKeepsRatesFeasible(t *testing.T) {
	text := Link("A", "B", "rate=100Mbps") +
		VC("far", "A,B", "access_delay=4ms") +
		VC("near", "A,B", "start=50ms icr=100cps")
	peakQueue := func(option string) int {
		n := Start(t, text, "algorithm=charny", "params.charny.delayed_increase="+option)
		return n.To("400ms").Snapshot().Ports[0].Peak
	}
	delayed := peakQueue("true")
	prompt := peakQueue("false")
	if delayed > 5 || prompt < 50 {
		t.Errorf("the queue grows by %d cells with the delay, and %d without", delayed, prompt)
	}
}
