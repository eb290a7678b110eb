package analyze

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Text writes the analysis for people. VCs that fare alike share a line.
func (a Analysis) Text() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n", a.Title)
	for i, phase := range a.Phases {
		fmt.Fprintf(&b, "\nPhase %d, from %s: %s\n", i+1, phase.Start.Short(), phase.Cause)
		if len(phase.Shares) == 0 {
			b.WriteString("  No ABR VC is active.\n")
			continue
		}
		b.WriteString(sharesTable(phase.Shares).Text("  "))
		fmt.Fprintf(&b, "  Charny's bound on convergence: 4ND = 4 x %d x %s = %s\n", phase.Bound.N, phase.Bound.D.Short(), phase.Bound.Time().Short())
		for _, s := range phase.Stability {
			fmt.Fprintf(&b, "  Vandalore's stability condition %s at %s: Q1 is %.0f cells, and must exceed %.0f for a feedback delay of %s\n",
				map[bool]string{true: "holds", false: "fails"}[s.Holds()], s.Port, s.Q1, s.Needs, s.FeedbackDelay.Short())
		}
	}
	if a.Truncated {
		b.WriteString("\nLater phases are left out; shorten --duration to see fewer, or run it.\n")
	}
	peaks := table.New("port", ">peak queue, cells")
	for _, peak := range a.PeakQueues {
		peaks.Add(peak.Port, units.Digits(peak.Cells, 3))
	}
	if peaks.Len() > 0 {
		b.WriteString("\nTsang's estimates, as for the responses above, are for maxmin in a lightly loaded network:\n" + peaks.Text("  "))
	}
	return b.String()
}

func sharesTable(shares []Share) *table.Table {
	const namesShown = 4
	t := table.New(">level", "bottleneck", ">target", ">response", "VCs")
	cells := func(s Share) [4]string {
		level, response := strconv.Itoa(s.Level), s.Response.Short()
		if s.Level == 0 {
			level = "-"
		}
		if s.Response == 0 {
			response = "-"
		}
		return [4]string{level, cmp.Or(s.Bottleneck, "own demand"), units.Digits(s.Target.Mbps(), 4) + " Mbps", response}
	}
	for len(shares) > 0 {
		row, alike := cells(shares[0]), 0
		var names []string
		for ; alike < len(shares) && cells(shares[alike]) == row; alike++ {
			names = append(names, shares[alike].VC)
		}
		if alike > namesShown {
			names = []string{names[0], fmt.Sprintf("%s ... %s (%d)", names[1], names[alike-1], alike)}
		}
		t.Add(append(row[:], strings.Join(names, ", "))...)
		shares = shares[alike:]
	}
	return t
}

type (
	document struct {
		Schema    int         `json:"schema"`
		Phases    []phaseJSON `json:"phases"`
		Truncated bool        `json:"truncated"`
		Ports     []portJSON  `json:"ports"`
	}
	phaseJSON struct {
		Start     report.Number   `json:"start_s"`
		Cause     string          `json:"cause"`
		VCs       []shareJSON     `json:"vcs"`
		N         int             `json:"charny_n"`
		D         report.Number   `json:"charny_d_s"`
		Bound     report.Number   `json:"charny_bound_s"`
		Stability []stabilityJSON `json:"stability"`
	}
	shareJSON struct {
		Name       string        `json:"name"`
		Target     report.Number `json:"target_mbps"`
		Bottleneck string        `json:"bottleneck"`
		Level      int           `json:"level"`
		Response   report.Number `json:"estimated_response_s"`
	}
	stabilityJSON struct {
		Port  string        `json:"port"`
		Delay report.Number `json:"feedback_delay_s"`
		Q0    report.Number `json:"q0_cells"`
		Q1    report.Number `json:"q1_cells"`
		Needs report.Number `json:"q1_must_exceed_cells"`
		Holds bool          `json:"holds"`
	}
	portJSON struct {
		Name string        `json:"name"`
		Peak report.Number `json:"estimated_peak_queue_cells"`
	}
)

// JSON writes the analysis for programs.
func (a Analysis) JSON() string {
	doc := document{Schema: report.Schema, Truncated: a.Truncated, Ports: []portJSON{}}
	for _, p := range a.Phases {
		phase := phaseJSON{report.Seconds(p.Start), p.Cause, []shareJSON{}, p.Bound.N, report.Seconds(p.Bound.D), report.Seconds(p.Bound.Time()), []stabilityJSON{}}
		for _, s := range p.Shares {
			phase.VCs = append(phase.VCs, shareJSON{s.VC, report.Mbps(s.Target), s.Bottleneck, s.Level, report.Seconds(s.Response)})
		}
		for _, s := range p.Stability {
			phase.Stability = append(phase.Stability,
				stabilityJSON{s.Port, report.Seconds(s.FeedbackDelay), report.Number(s.Q0), report.Number(s.Q1), report.Number(s.Needs), s.Holds()})
		}
		doc.Phases = append(doc.Phases, phase)
	}
	for _, peak := range a.PeakQueues {
		doc.Ports = append(doc.Ports, portJSON{peak.Port, report.Number(peak.Cells)})
	}
	return report.Marshal(doc)
}
