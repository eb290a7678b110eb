package verify

import (
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Outcomes are the results of a verification.
type Outcomes []Outcome

// Count returns how many outcomes have a verdict.
func (outcomes Outcomes) Count(verdict Verdict) (n int) {
	for _, o := range outcomes {
		if o.Verdict == verdict {
			n++
		}
	}
	return n
}

// Table lists the outcomes.
func (outcomes Outcomes) Table(bool) *table.Table {
	t := table.New("scenario", "source", "figure", ">published", ">measured", "tolerance", "verdict")
	for _, o := range outcomes {
		verdict := map[Verdict]string{Pass: "pass", Known: "known difference", Miss: "MISS"}[o.Verdict]
		t.Add(setting.Printable(o.Scenario), o.Source, setting.Printable(o.What()), o.Published, o.Format(o.Measured), o.Tolerance, verdict)
	}
	return t
}

// Summary explains the known differences, and counts the verdicts.
func (outcomes Outcomes) Summary() string {
	var b strings.Builder
	for _, o := range outcomes {
		if o.Verdict == Known {
			fmt.Fprintf(&b, "\nKnown difference in %s, %s: published %s, measured %s. %s\n",
				setting.Printable(o.Scenario), setting.Printable(o.What()), o.Published, o.Format(o.Measured), o.Known)
		}
	}
	fmt.Fprintf(&b, "\nPassed: %d. Known differences: %d. Missed: %d.\n", outcomes.Count(Pass), outcomes.Count(Known), outcomes.Count(Miss))
	return b.String()
}

type outcomeJSON struct {
	Scenario  string        `json:"scenario"`
	Source    string        `json:"source"`
	Figure    string        `json:"figure"`
	Metric    string        `json:"metric"`
	Subject   string        `json:"subject"`
	Published string        `json:"published"`
	Tolerance string        `json:"tolerance"`
	Unit      string        `json:"unit"`
	Low       report.Number `json:"low"`
	High      report.Number `json:"high"`
	Measured  report.Number `json:"measured"`
	Verdict   Verdict       `json:"verdict"`
	Reason    string        `json:"reason,omitempty"`
}

// JSON writes the outcomes for programs.
func (outcomes Outcomes) JSON() string {
	results := []outcomeJSON{}
	for _, o := range outcomes {
		unit, scale := map[setting.Kind]string{setting.Rate: "Mbps", setting.Time: "s"}[o.Kind], 1.0
		if o.Kind == setting.Rate {
			scale = 1e-6
		}
		result := outcomeJSON{
			o.Scenario, o.Source, o.What(), o.Metric.Name, o.Subject, o.Published, o.Tolerance, unit,
			report.Number(o.Low * scale), report.Number(o.High * scale), report.Number(o.Measured * scale), o.Verdict, "",
		}
		if o.Verdict == Known {
			result.Reason = o.Known
		}
		results = append(results, result)
	}
	return report.Marshal(struct {
		Schema  int           `json:"schema"`
		Passed  int           `json:"passed"`
		Known   int           `json:"known"`
		Missed  int           `json:"missed"`
		Results []outcomeJSON `json:"results"`
	}{report.Schema, outcomes.Count(Pass), outcomes.Count(Known), outcomes.Count(Miss), results})
}
