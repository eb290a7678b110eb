package verify_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/verify"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

func check(t *testing.T, tamper func(*netmodel.Config), texts ...string) verify.Outcomes {
	t.Helper()
	var scenarios []*presets.Scenario
	for _, text := range texts {
		scenarios = append(scenarios, Scenario(t, text))
	}
	plan, err := verify.NewPlan(scenarios)
	if err != nil {
		t.Fatal(err)
	}
	outcomes, err := plan.Run(t.Context(), pool.Pool{Workers: 2}, tamper)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes
}

// stingy offers 5% less than the algorithm that it wraps.
type stingy struct{ abr.Algorithm }

func (s stingy) Backward(now units.Time, vc abr.Slot, rm *abr.RM) {
	s.Algorithm.Backward(now, vc, rm)
	rm.Limit(s.Offer(vc).Scale(0.95))
}

func TestABrokenAlgorithmIsCaught(t *testing.T) {
	tamper := Wrapping(func(a abr.Algorithm) abr.Algorithm { return stingy{a} })
	for _, preset := range []string{"charny", "tsang"} {
		if check(t, tamper, preset).Count(verify.Miss) == 0 {
			t.Errorf("%s passes with a broken algorithm", preset)
		}
	}
}

func TestVerdicts(t *testing.T) {
	entry := func(words string) string { return Table("[[expect]]", "source=test metric=rate of=a "+words) }
	outcomes := check(t, nil, "duration = '50ms'\nalgorithm = 'maxmin'\n"+Link("A", "B", "rate=100Mbps")+VC("a", "A,B", "")+
		entry("value=99Mbps tolerance=2%")+entry("value=90Mbps tolerance=2%")+entry("max=99Mbps")+entry("min=99Mbps")+
		entry("value=90Mbps tolerance=2% known=why known_value=100Mbps")+entry("value=90Mbps tolerance=2% known=why known_value=80Mbps")+
		entry("value=50Mbps tolerance=1Mbps set=link.1.rate=50Mbps"))
	var got []verify.Verdict
	for _, o := range outcomes {
		got = append(got, o.Verdict)
	}
	// A known difference that has drifted from its known value is a miss again.
	if want := []verify.Verdict{verify.Pass, verify.Miss, verify.Miss, verify.Pass, verify.Known, verify.Miss, verify.Pass}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}
