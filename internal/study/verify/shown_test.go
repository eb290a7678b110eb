package verify_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/verify"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
)

// threeVCs share a line that is slow enough for their rates to be shown in kbps.
var threeVCs = Table("", "duration=2s algorithm=erica") + Link("A", "B", "rate=1Mbps") + VC("a", "A,B", "count=3")

func reading(name, words string) string {
	return expectation("metric=reading of=A:B "+words) + "reading = '" + name + "'\n"
}

func TestAReadingMayBeANumberARateOrCells(t *testing.T) {
	text := threeVCs + reading("active vcs", "value=3 tolerance=0.1%") +
		reading("fair share", "value=0.3 tolerance=0.1%") +
		// The burst is not announced, and adds 2,358 cells to the queue in its second.
		reading("virtual queue", "at=1.5s min=1000 max=3000 set=algorithm=virtual-queue") +
		"events = '0.5s cbr burst A:B rate=90% for=1s announce=false'\n"
	passAll(t, check(t, Scenario(t, text), nil))
}

func TestAReadingThatIsMissingOrNoNumberIsAFault(t *testing.T) {
	for entry, want := range map[string]string{
		reading("fair shar", "at=1ms min=1"):                  `did you mean "fair share"`,
		reading("marking", "at=1ms min=1 set=algorithm=efci"): `A:B: marking is "no", which is no number`,
		reading("input", "at=1ms min=1 set=algorithm=none"):   `A:B: unknown reading "input"`,
	} {
		plan, err := verify.NewPlan([]*presets.Scenario{Scenario(t, threeVCs+entry)})
		if err != nil {
			t.Fatal(err)
		}
		_, err = plan.Run(t.Context(), pool.Pool{Workers: 1}, nil)
		Fails(t, err, want)
	}
}
