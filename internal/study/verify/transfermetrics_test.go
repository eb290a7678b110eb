package verify_test

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/verify"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
)

// No transfer of this workload can end within the run.
var overloaded = "duration = '50ms'\n" + Link("A", "B", "rate=1Mbps") +
	Table("[[workload]]", "name=w from=A to=B sizes=1MB arrival_interval=10ms")

func TestAWorkloadThatCompletesNothingMissesAnUpperBound(t *testing.T) {
	for words, want := range map[string]verify.Verdict{
		"metric=p99_slowdown max=100":   verify.Miss,
		"metric=mean_completion max=1s": verify.Miss,
		"metric=complete min=1":         verify.Miss,
		"metric=incomplete min=1":       verify.Miss,
		"metric=unfinished min=1":       verify.Pass,
	} {
		outcomes := check(t, Scenario(t, overloaded+Table("[[expect]]", "source=s of=w "+words)), nil)
		if outcomes.Count(want) != 1 {
			t.Errorf("%s: want %s in\n%s", words, want, outcomes.GroupedText())
		}
	}
}

func TestConvergenceOnMovingTargetsIsNotMeasured(t *testing.T) {
	scenario := Scenario(t, overloaded+Table("[[expect]]", "source=s metric=converged_after max=1s"))
	plan, err := verify.NewPlan([]*presets.Scenario{scenario})
	if err != nil {
		t.Fatal(err)
	}
	_, err = plan.Run(t.Context(), pool.Pool{Workers: 1}, nil)
	if err == nil || !strings.Contains(err.Error(), "nothing to converge on") {
		t.Errorf("got %v", err)
	}
}
