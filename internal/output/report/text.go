package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
)

// SparkWidth is the number of columns in a sparkline of the whole run.
const SparkWidth = 24

// Text writes the summary of a run, with at most so many rows in each table.
func Text(r *run.Result, glyphs theme.Glyphs, rows int) string {
	var b strings.Builder
	end := &r.End
	fmt.Fprintf(&b, "%s\n%s, %s, seed %d, %s cell-hops\n", r.Title, end.Algorithm, end.Time.Short(), end.Seed, units.Grouped(end.CellHops))
	if r.Partial {
		b.WriteString("PARTIAL: the run stopped before its end\n")
	}
	for _, part := range []func(*run.Result, theme.Glyphs, int) string{vcTable, serviceTable, portTable, phaseTable} {
		if text := part(r, glyphs, rows); text != "" {
			b.WriteString("\n" + text)
		}
	}
	fmt.Fprintf(&b, "\nFairness index %.4f. Means cover the last %s.\n", end.FairnessIndex, r.Span().Short())
	for _, notice := range end.Notices {
		fmt.Fprintf(&b, "Note: %s.\n", notice)
	}
	for _, e := range r.Refusals[:min(len(r.Refusals), rows, 5)] {
		fmt.Fprintf(&b, "Refused at %s: %s: %s.\n", e.Time.Short(), e.Text, e.Refused)
	}
	b.WriteString(more(len(r.Refusals)-min(rows, 5), "refusals"))
	return glyphs.Text(b.String())
}

func more(count int, what string) string {
	if count <= 0 {
		return ""
	}
	return fmt.Sprintf("... and %s more %s\n", units.Grouped(int64(count)), what)
}

func spark(r *run.Result, glyphs theme.Glyphs, value func(*history.Frame) float64) string {
	columns := make([]float64, SparkWidth)
	r.Frames.Columns(columns, 0, max(1, r.End.Time), value)
	top := 0.0
	for _, v := range columns {
		if !math.IsNaN(v) {
			top = max(top, v)
		}
	}
	return glyphs.Sparkline(columns, top)
}

// Megabits writes a rate in Mbps, to about four digits.
func Megabits(rate units.Rate) string {
	switch mbps := rate.Mbps(); {
	case mbps == 0:
		return "0"
	case mbps < 1:
		return units.Digits(mbps, 3)
	case mbps < 100:
		return fmt.Sprintf("%.2f", mbps)
	case mbps < 10000:
		return fmt.Sprintf("%.1f", mbps)
	default:
		return fmt.Sprintf("%.0f", mbps)
	}
}

// Elapsed writes a time that may be units.Never.
func Elapsed(t units.Time, never string) string {
	if t >= units.Never {
		return never
	}
	return t.Short()
}

// Status says in a word or two why a VC has no bottleneck to show.
func Status(vc *netmodel.VCState) string {
	switch {
	case vc.State != netmodel.Running:
		return string(vc.State)
	case vc.Class != netmodel.ABR && !vc.Active:
		return vc.Class.String() + " off"
	case vc.Class != netmodel.ABR:
		return vc.Class.String()
	case !vc.Active:
		return "idle"
	case vc.Cheats:
		return "cheats"
	}
	return ""
}

func vcTable(r *run.Result, glyphs theme.Glyphs, rows int) string {
	t := table.New("VC", "rate over the run", ">Mbps", ">mean", ">target", "limited by", ">settled")
	for i := range r.End.VCs[:min(len(r.End.VCs), rows)] {
		vc := &r.End.VCs[i]
		line := spark(r, glyphs, func(f *history.Frame) float64 { rate, _ := f.Rate(vc.ID); return rate })
		limit, settled := LimitedBy(&r.End, vc), Elapsed(vc.SettledAfter, "no")
		if status := Status(vc); status != "" {
			limit, settled = "("+status+")", ""
		}
		t.Add(vc.Name, line, Megabits(vc.Rate), Megabits(r.MeanRate(vc)), Megabits(vc.Target), limit, settled)
	}
	return t.Text("") + more(max(0, len(r.End.VCs)-rows)+r.End.ForgottenVCs, "VCs")
}

// serviceTable appears once there is more to a run than lossless ABR.
func serviceTable(r *run.Result, _ theme.Glyphs, rows int) string {
	t, wanted := table.New("VC", ">goodput", ">mean delay", ">max delay", ">variation", ">loss", ""), false
	for i := range r.End.VCs {
		vc := &r.End.VCs[i]
		notes := DropNotes(vc)
		if vc.Completion < units.Never {
			notes = append(notes, "completed in "+vc.Completion.Short())
		}
		wanted = wanted || len(notes) > 0 || vc.Class != netmodel.ABR && vc.Class != netmodel.CBR
		if t.Len() < rows && vc.Sent > 0 {
			t.Add(vc.Name, Megabits(r.Goodput(vc)), run.MeanDelay(&vc.Counts).Short(), vc.MaxDelay.Short(), (vc.MaxDelay - vc.MinDelay).Short(),
				Percent(run.LossRatio(&vc.Counts)), strings.Join(notes, ", "))
		}
	}
	if !wanted {
		return ""
	}
	return t.Text("")
}

// DropNotes lists a VC's drops by reason, and its tagged and BN cells.
func DropNotes(vc *netmodel.VCState) (notes []string) {
	note := func(cells int64, what string) {
		if cells > 0 {
			notes = append(notes, units.Grouped(cells)+" "+strings.ReplaceAll(what, "_", " "))
		}
	}
	for reason, cells := range vc.Drops {
		note(cells, netmodel.DropReason(reason).String())
	}
	note(vc.Tagged, "tagged")
	note(vc.BNCells, "BN cells")
	return notes
}

// Percent writes a fraction to three digits.
func Percent(fraction float64) string { return units.Digits(100*fraction, 3) + "%" }

func portTable(r *run.Result, glyphs theme.Glyphs, rows int) string {
	t, used := table.New("Port", "queue over the run", ">cells", ">mean", ">peak", ">load", ">dropped"), 0
	for i, port := range r.End.Ports {
		if !port.Used {
			continue
		}
		if used++; used <= rows {
			line := spark(r, glyphs, func(f *history.Frame) float64 { return f.Queue(netmodel.PortID(i)) })
			t.Add(port.Name, line, units.Grouped(int64(port.Queue)), units.Grouped(int64(math.Round(r.MeanQueue(i)))),
				units.Grouped(int64(port.Peak)), Percent(r.Utilization(i)), units.Grouped(port.Dropped))
		}
	}
	if used == 0 {
		return ""
	}
	return t.Text("") + more(used-rows, "ports")
}

func phaseTable(r *run.Result, _ theme.Glyphs, rows int) string {
	t, shown := table.New(">From", ">converged in", "change"), r.Phases[max(0, len(r.Phases)-min(rows, 12)):]
	for _, phase := range shown {
		t.Add(phase.Start.Short(), Elapsed(phase.ConvergedAfter, "never"), phase.Cause)
	}
	return t.Text("") + more(len(r.Phases)+r.PhasesOmitted-len(shown), "changes before these")
}

// Line writes one plain line about the present, for logs and dumb terminals.
func Line(s *netmodel.Snapshot) string {
	const shown = 8
	var rates []string
	for i := range s.VCs {
		if vc := &s.VCs[i]; vc.Active {
			rates = append(rates, fmt.Sprintf("%s %s/%s", vc.Name, Megabits(vc.Rate), Megabits(vc.Target)))
		}
	}
	if len(rates) > shown {
		rates = append(rates[:shown], fmt.Sprintf("+%d", len(rates)-shown))
	}
	longest := &s.Ports[0]
	for i := range s.Ports {
		if s.Ports[i].Queue > longest.Queue {
			longest = &s.Ports[i]
		}
	}
	return fmt.Sprintf("%10.6f s  fairness %.3f  queue %d at %s  Mbps/target: %s\n",
		s.Time.Seconds(), s.FairnessIndex, longest.Queue, longest.Name, strings.Join(rates, ", "))
}
