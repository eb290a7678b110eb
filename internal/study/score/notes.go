package score

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/output/report"
)

// Rule states how the entries were ordered, in a few paragraphs.
func (r Ranking) Rule() []string {
	order := "the least penalty"
	if r.by >= 0 {
		order = metrics[r.by].Key + ", then by the least penalty"
	}
	return []string{
		fmt.Sprintf("Rule: an algorithm that collapses ranks last. Otherwise the order is by %s; "+
			"penalties within %g share a rank.", order, margin),
		collapseRule(r.focus()),
		penaltyRule(r.focus()),
	}
}

func collapseRule(focus Focus) string {
	if !focus.Convergence {
		return fmt.Sprintf("Collapse: buffers drop over %s of the ABR cells, or a VC gets under %s of its fair rate.",
			report.Percent(mostLoss), report.Percent(leastShare))
	}
	return fmt.Sprintf("Collapse: buffers drop over %s of the ABR cells, a queue keeps growing or stays huge, "+
		"goodput is under %s of the fair rates, a VC gets under %s of its own, "+
		"or the bottlenecks are over %s idle.",
		report.Percent(mostLoss), report.Percent(leastGoodput), report.Percent(leastShare),
		report.Percent(1-leastUtilization))
}

func penaltyRule(focus Focus) string {
	if focus.Convergence {
		return fmt.Sprintf("Penalty: a point for each doubling of a time from %s and of a queue from %d cells, "+
			"and for each %s idle, %g of fairness short of 1, %s of error, and %s of ABR cells that buffers drop.",
			timePerPoint.Short(), cellsPerPoint, report.Percent(idlePerPoint), unfairnessPerPoint,
			report.Percent(errorPerPoint), report.Percent(lossPerPoint))
	}
	rule := "Penalty: "
	if focus.Transfers {
		rule += fmt.Sprintf("%d points for each doubling of the mean slowdown, %d for each of its p99, "+
			"and one for each %s of the transfers that are not complete; ",
			pointsPerMeanDoubling, pointsPerTailDoubling, report.Percent(notCompletePerPoint))
	}
	if focus.Traces {
		rule += fmt.Sprintf("a point for each %s of the traces left unused, "+
			"and for each doubling of the queueing delay from %s; ",
			report.Percent(unusedPerPoint), timePerPoint.Short())
	}
	return rule + "a point for each " + report.Percent(lossPerPoint) + " of ABR cells that buffers drop."
}

// Findings says what a reader should know of these runs, in a few paragraphs.
func (r Ranking) Findings() []string {
	var notes []string
	for _, e := range r.Entries {
		if len(e.Collapses) > 0 {
			notes = append(notes, e.Algorithm+" collapsed: "+clausesOf(e.Collapses)+".")
		}
	}
	if len(notes) > 1 && len(notes) == len(r.Entries) {
		notes = append(notes, "Every algorithm collapsed, so the scenario may ask what none can do.")
	}
	if r.names(func(e Entry) bool { return e.HasABR }) == "" {
		return append(notes, "No ABR source in this scenario takes feedback, so the algorithm makes no difference.")
	}
	if r.names(Entry.losesUnavoidably) != "" {
		notes = append(notes, "Loss includes cells that no algorithm can save, which cost no penalty: "+
			"those of other classes and of cheats, and those lost on a line or to a policer.")
	}
	if slowed := r.names(Entry.heldBySources); slowed != "" {
		notes = append(notes, "The sources, not the switches, set the convergence time of "+slowed+
			": they spend most of it climbing, as their RIF allows, to rates already granted. "+
			"An algorithm that steers by load or queue cannot settle before such a climb ends. "+
			"To leave the climb out, add --set 'vc.*.rif=1'.")
	}
	return append(notes, r.awarenessNote())
}

// Legend defines the columns whose titles are not enough.
func (r Ranking) Legend() []string {
	if focus := r.focus(); !focus.Convergence {
		return []string{r.movingLegend(focus)}
	}
	times := "Convergence is the mean time from a change until the rates stay near their targets, " +
		"and granted until the switches allow those rates."
	if slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Stalled }) {
		times += " A > marks a run with a long stretch that never converged."
	}
	return []string{times + " Error is the mean distance of the rates from their targets. " +
		"Mean queue, utilization, fairness and error cover " + r.span() + "."}
}

func (r Ranking) movingLegend(focus Focus) string {
	legend := "The targets keep moving, so there is nothing to converge on."
	if focus.Transfers {
		legend += " Times and slowdowns are those of the complete transfers: the mean, the median and the 99th " +
			"percentile. Slowdown is the time over that of the same transfer alone."
	}
	if slices.ContainsFunc(r.Entries, func(e Entry) bool { return len(e.Workloads) > 0 }) {
		legend += " --by-size lists them by workload and size."
	}
	if focus.Traces {
		legend += " Use is the part that was sent of what the traces offered, and queueing delay the mean wait " +
			"at the worst traced port. Both cover " + r.span() + "."
	}
	return legend
}

func (r Ranking) span() string {
	span := "the whole run"
	// An algorithm cannot alter whether the network changes, so all entries share one span.
	if len(r.Entries) > 0 && r.Entries[0].From > 0 {
		span = "the last " + (r.Entries[0].End - r.Entries[0].From).Short()
	}
	return span
}

// heldBySources reports whether the sources' climb took most of the convergence time.
func (e Entry) heldBySources() bool { return e.Value(Granted) < e.Value(Convergence)/2 }

// losesUnavoidably reports whether the loss that is shown would cost a point more than the loss that is charged.
func (e Entry) losesUnavoidably() bool { return e.Value(Loss) > e.AvoidableLoss+lossPerPoint }

func clausesOf(collapses []Collapse) string {
	var clauses []string
	for _, c := range collapses {
		clauses = append(clauses, c.Text)
	}
	return strings.Join(clauses, "; ")
}

func (r Ranking) awarenessNote() string {
	var sentences []string
	for _, group := range []struct {
		awareness Awareness
		heading   string
	}{
		{Told, "Told of CBR and VBR"},
		{Measured, "Must measure CBR and VBR"},
		{ByQueue, "Notice CBR and VBR only by the queue"},
		{Unaware, "Blind to CBR and VBR"},
	} {
		if names := r.names(func(e Entry) bool { return e.Awareness == group.awareness }); names != "" {
			sentences = append(sentences, group.heading+": "+names+".")
		}
	}
	switch {
	case slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Announced }):
		sentences = append(sentences, "To level the field, set announce = false on such VCs: no switch is then told.")
	case slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Awareness == Told }):
		sentences = append(sentences, "This scenario announces none, so being told is no advantage.")
	}
	return strings.Join(sentences, " ")
}

// names lists the algorithms that meet a condition, with commas between.
func (r Ranking) names(condition func(Entry) bool) string {
	var names []string
	for _, e := range r.Entries {
		if condition(e) {
			names = append(names, e.Algorithm)
		}
	}
	return strings.Join(names, ", ")
}
