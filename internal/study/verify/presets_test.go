package verify_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/verify"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
)

// The counts are of the cells of each table, with each ± as one more unless its mean is zero.
func TestEveryEntryOfThePapersTablesHasAPrintedRow(t *testing.T) {
	want := map[string]int{
		"Charny, Table 1":           14,
		"Tsang, Table 4":            15,
		"Tsang, Table 4: intervals": 9,
		"Tsang, Table 5":            15,
		"Tsang, Table 5: intervals": 9,
		"Tsang, Table 6":            8,
		"Tsang, Table 6: intervals": 8,
		"Tsang, Table 7":            15,
		"Tsang, Table 8":            4,
		"Tsang, Table 10":           9,
		"Vandalore, Table 2":        24,
		"Vandalore, Table 2: never": 8,
		"Vandalore, Table 3":        14,
		"Vandalore, Table 3: never": 2,
	}
	got := map[string]int{}
	for _, row := range printedRows(t) {
		got[row.Source]++
	}
	for source, count := range want {
		if got[source] != count {
			t.Errorf("%s has %d printed rows; want %d", source, got[source], count)
		}
	}
}

func TestRowsOfOneTableAndQuantityShareTheirToleranceAndSeeds(t *testing.T) {
	choices := map[string]string{}
	for _, row := range printedRows(t) {
		if row.Source == "Tsang, Table 7" || math.IsNaN(row.Centre) {
			continue // The paper gives the tolerance, by its last digit or as a range.
		}
		table := fmt.Sprint(row.Source, " ", row.Kind)
		choice := fmt.Sprintf("%s and %d seeds", row.Tolerance, row.Seeds)
		if earlier, found := choices[table]; found && earlier != choice {
			t.Errorf("%s has %s, but an earlier row of %s has %s", row.Place, choice, row.Source, earlier)
		}
		choices[table] = choice
	}
}

func TestEveryZeroResponseTimeFailsIfTheArrivalsShareTheFirstLink(t *testing.T) {
	scenario := Scenario(t, "tsang", "vc.VC3.from=SW1", "vc.VC4.from=SW1", "vc.VC5.from=SW1")
	zeros := check(t, scenario, nil).Where(func(o verify.Outcome) bool {
		return o.Centre == 0 && o.ConfidenceOf == 0
	})
	if len(zeros) == 0 || zeros.Count(verify.Miss) < len(zeros) {
		t.Errorf("want only misses in:\n%s", zeros.GroupedText())
	}
}

func printedRows(t *testing.T) []expect.Expectation {
	t.Helper()
	var rows []expect.Expectation
	for _, name := range presets.Names() {
		for _, row := range Scenario(t, name).Expectations() {
			if row.Origin == expect.Printed {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func TestALessonMissesIfItsFirstAlgorithmRunsThroughout(t *testing.T) {
	for _, name := range presets.Names() {
		if !strings.HasPrefix(name, "lesson-") {
			continue
		}
		lesson := Scenario(t, name)
		unmended, err := lesson.With(presets.OnlyAlgorithm("test", lesson.Algorithm()))
		if err != nil {
			t.Fatal(err)
		}
		plan, err := verify.NewPlan([]*presets.Scenario{unmended})
		if err != nil {
			t.Fatal(err)
		}
		// The error tells of readings that only the paper's algorithm has. Those rows do not count here.
		outcomes, _ := plan.Run(t.Context(), pool.Pool{Workers: 2}, nil)
		measured := outcomes.Where(func(o verify.Outcome) bool { return o.Reading == "" })
		if measured.Count(verify.Miss) == 0 {
			t.Errorf("%s passes without its paper's idea:\n%s", name, measured.GroupedText())
		}
	}
}
