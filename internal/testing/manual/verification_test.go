package manual

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/verify"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
)

// These enclose the table with which the page opens.
const (
	tallyBegins = "<!-- This table is generated, like the last part of the page. -->\n"
	tallyEnds   = "<!-- End of the generated table. -->\n"
)

// captionsSource is the source of the entries of the tour and the lessons.
const captionsSource = "the captions"

func verifyAllPresets(t *testing.T) verify.Outcomes {
	t.Helper()
	var scenarios []*presets.Scenario
	for _, name := range presets.Names() {
		scenarios = append(scenarios, testnet.Scenario(t, name))
	}
	plan, err := verify.NewPlan(scenarios)
	if err != nil {
		t.Fatal(err)
	}
	outcomes, err := plan.Run(t.Context(), pool.Pool{Workers: runtime.GOMAXPROCS(0)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes
}

// The runs are long, so all that depends on their outcomes is checked in one test.
func TestEveryPresetMeetsItsExpectations(t *testing.T) {
	outcomes := verifyAllPresets(t)
	missed := outcomes.Where(func(o verify.Outcome) bool { return o.Verdict == verify.Miss })
	if len(missed) > 0 {
		t.Fatalf("some figures are missed:\n%s", missed.Table(false).Text(""))
	}
	if runtime.GOARCH != "amd64" {
		return // The docs have the figures of amd64. Other processors round differently.
	}

	excused := outcomes.Where(func(o verify.Outcome) bool { return o.Verdict == verify.Pass && o.Known != "" })
	if len(excused) > 0 {
		t.Errorf("some figures pass, so their known_value must go:\n%s", excused.Table(false).Text(""))
	}
	readme := strings.Join(strings.Fields(read(t, repository+"/README.md")), " ")
	if want := headline(outcomes); !strings.Contains(readme, want) {
		t.Errorf("README.md must say: %s", want)
	}
	checkVerificationPage(t, outcomes)
}

// headline is what the README says of the outcomes.
func headline(outcomes verify.Outcomes) string {
	printed := outcomes.OfKind(expect.Printed)
	claims := outcomes.OfKind(expect.Claim)
	derived := outcomes.OfKind(expect.Derived)
	captions := derived.Where(func(o verify.Outcome) bool { return o.Source == captionsSource })
	return fmt.Sprintf("`abrtui verify` checks %d numbers that the papers print: %d are reproduced and %d differ. "+
		"It also checks %d claims, of which %d hold, and %d derived figures, %d of them for captions.",
		len(printed), printed.Count(verify.Pass), printed.Count(verify.Known),
		len(claims), claims.Count(verify.Pass), len(derived), len(captions))
}

func checkVerificationPage(t *testing.T, outcomes verify.Outcomes) {
	t.Helper()
	const path = repository + "/docs/verification.md"
	title, rest, _ := strings.Cut(read(t, path), tallyBegins)
	_, rest, _ = strings.Cut(rest, tallyEnds)
	prose, _, found := strings.Cut(rest, marker)
	if !found {
		t.Fatalf("%s lacks a comment that marks a generated part", path)
	}
	tally := tallyBegins + "\n" + outcomes.PaperTable().Markdown() + "\n" + tallyEnds
	rows := section("Rows by kind", outcomes.KindTable()) + rowsByPaper(outcomes)
	testnet.Golden(t, path, title+tally+prose+marker+rows)
}

func rowsByPaper(outcomes verify.Outcomes) string {
	var b strings.Builder
	for _, tally := range outcomes.Papers() {
		cites := func(o verify.Outcome) bool { return o.Paper() == tally.Paper }
		b.WriteString(rowsSection("Rows for "+tally.Paper, outcomes.Where(cites)))
		outcomes = outcomes.Where(func(o verify.Outcome) bool { return !cites(o) })
	}
	checksCaption := func(o verify.Outcome) bool { return o.Source == captionsSource }
	others := outcomes.Where(func(o verify.Outcome) bool { return !checksCaption(o) })
	b.WriteString(rowsSection("Rows that cite no paper", others))
	b.WriteString(rowsSection("Rows for the captions", outcomes.Where(checksCaption)))
	return b.String()
}

// rowsSection lists outcomes by kind. Each known difference points to a numbered explanation below the table.
func rowsSection(title string, outcomes verify.Outcomes) string {
	var sorted verify.Outcomes
	for _, origin := range expect.Origins() {
		sorted = append(sorted, outcomes.OfKind(origin)...)
	}
	differences := sorted.Differences()

	rows := table.New("kind", "source", "preset", "figure", ">expected", ">measured", "tolerance", "verdict")
	for _, o := range sorted {
		verdict := o.Verdict.InTable()
		if o.Verdict == verify.Known {
			note := slices.IndexFunc(differences, func(d verify.Difference) bool { return d.Reason == o.Known })
			verdict += fmt.Sprintf(" %d", note+1)
		}
		rows.Add(string(o.Origin), o.Source, o.Scenario, o.What(),
			o.Published, o.Format(o.Measured), o.Tolerance, verdict)
	}

	text := section(title, rows)
	for i, d := range differences {
		text += fmt.Sprintf("\n**Known difference %d** (%s). %s\n", i+1, strings.Join(d.Sources, "; "), d.Reason)
	}
	return text
}
