package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// What describes the thing measured.
func (o Outcome) What() string {
	what := o.Metric.Name
	if o.Reading != "" {
		what = o.Reading
	}
	if o.ConfidenceOf > 0 {
		what = "± of " + what
	}
	if len(o.Of) > 0 {
		what += " " + strings.Join(o.Of, " ")
	}
	if o.VersusOf != "" {
		relation := " over "
		if o.Difference {
			relation = " less "
		}
		what += relation + o.VersusOf
	}
	if o.At > 0 {
		what += " at " + o.At.String()
	}
	if o.Label != "" {
		what = o.Label + ": " + what
	}
	return what
}

// InTable writes a verdict so that a miss stands out.
func (v Verdict) InTable() string {
	switch v {
	case Known:
		return "known difference"
	case Miss:
		return "MISS"
	default:
		return string(v)
	}
}

// Table lists the outcomes. Figures come with their units in the plain table too.
func (outcomes Outcomes) Table(plain bool) *table.Table {
	expected := ">expected"
	if plain {
		expected = ">published" // Programs know the column by this name.
	}
	differences := outcomes.Differences()
	t := table.New("scenario", "source", "figure", expected, ">measured", "tolerance", "verdict", "kind")
	for _, o := range outcomes {
		verdict := o.Verdict.InTable()
		if !plain {
			verdict = o.verdictAmong(differences)
		}
		t.Add(
			setting.Printable(o.Scenario),
			o.Source,
			setting.Printable(o.What()),
			o.Published,
			o.Format(o.Measured),
			o.Tolerance,
			verdict,
			string(o.Origin),
		)
	}
	return t
}

// verdictAmong writes the verdict, and for a known difference the number of its explanation.
func (o Outcome) verdictAmong(differences []Difference) string {
	if o.Verdict != Known {
		return o.Verdict.InTable()
	}
	index := slices.IndexFunc(differences, func(d Difference) bool { return d.Reason == o.Known })
	return fmt.Sprintf("%s %d", Known, index+1)
}

// GroupedText lists the outcomes for a terminal. To be narrow, it gives the scenario and source as headings,
// and puts last the figure's name, whose length varies most.
func (outcomes Outcomes) GroupedText() string {
	differences := outcomes.Differences()
	t := table.New("verdict", "kind", ">expected", ">measured", "tolerance", "figure")
	for _, o := range outcomes {
		t.Add(o.verdictAmong(differences), string(o.Origin), o.Published, o.Format(o.Measured), o.Tolerance,
			setting.Printable(o.What()))
	}
	lines := strings.SplitAfter(t.Text("  "), "\n")
	header, rows := lines[0], lines[1:]

	var b strings.Builder
	b.WriteString(header)
	for i, o := range outcomes {
		if i == 0 || o.heading() != outcomes[i-1].heading() {
			b.WriteString(o.heading() + "\n")
		}
		b.WriteString(rows[i])
	}
	return b.String()
}

func (o Outcome) heading() string { return setting.Printable(o.Scenario) + ": " + o.Source }

// Summary explains each known difference once, and counts the verdicts by paper, by kind and in all.
func (outcomes Outcomes) Summary(markdown bool) string {
	writeNotes := table.Notes.Text
	writeTable := func(t *table.Table) string { return t.Text("") }
	if markdown {
		writeNotes = table.Notes.Markdown
		writeTable = (*table.Table).Markdown
	}

	var b strings.Builder
	for i, d := range outcomes.Differences() {
		note := fmt.Sprintf("Known difference %d (%s). %s", i+1, strings.Join(d.Sources, "; "), d.Reason)
		b.WriteString(writeNotes(table.Notes{note}))
	}
	if papers := outcomes.PaperTable(); papers.Len() > 0 {
		b.WriteString("\n" + writeTable(papers))
	}
	b.WriteString("\n" + writeTable(outcomes.KindTable()))
	fmt.Fprintf(&b, "\nPassed: %d. Known differences: %d. Missed: %d.\n",
		outcomes.Count(Pass), outcomes.Count(Known), outcomes.Count(Miss))
	return b.String()
}
