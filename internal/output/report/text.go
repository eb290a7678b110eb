package report

import (
	"fmt"
	"math"
	"slices"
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

// However many rows the caller allows, the summary lists no more than these.
const (
	maxPhasesShown   = 12
	maxRefusalsShown = 5
)

// Text writes the summary of a run, with at most so many rows in each table.
func Text(r *run.Result, glyphs theme.Glyphs, rows int) string {
	s := summary{result: r, glyphs: glyphs, maxRows: rows}
	sections := []string{s.heading(), s.vcTable(), s.serviceTable(), s.portTable(), s.phaseTable(), s.footer()}
	sections = slices.DeleteFunc(sections, func(text string) bool { return text == "" })
	return glyphs.Text(strings.Join(sections, "\n"))
}

// summary writes the sections of a run's Text. A section with nothing to say is empty.
type summary struct {
	result  *run.Result
	glyphs  theme.Glyphs
	maxRows int
}

func (s summary) heading() string {
	end := &s.result.End
	text := fmt.Sprintf("%s\n%s, %s, seed %d, %s cell-hops\n",
		s.result.Title, end.Algorithm, end.Time.Short(), end.Seed, units.Grouped(end.CellHops))
	if s.result.Partial {
		text += "PARTIAL: the run stopped before its end\n"
	}
	return text
}

func (s summary) vcTable() string {
	end := &s.result.End
	t := table.New("VC", "rate over the run", ">Mbps", ">mean", ">target", "limited by", ">settled")
	for i := range min(len(end.VCs), s.maxRows) {
		vc := &end.VCs[i]
		line := s.sparkline(func(f *history.Frame) float64 {
			rate, _ := f.Rate(vc.ID)
			return rate
		})
		limit := LimitedBy(end, vc)
		settled := Elapsed(vc.SettledAfter, "no")
		if status := Status(vc); status != "" {
			limit = "(" + status + ")"
			settled = ""
		}
		t.Add(vc.Name, line, Megabits(vc.Rate), Megabits(s.result.MeanRate(vc)), Megabits(vc.Target), limit, settled)
	}
	return t.Text("") + andMore(len(end.VCs)+end.ForgottenVCs-t.Len(), "VCs")
}

// serviceTable appears once there is more to a run than lossless ABR and CBR.
func (s summary) serviceTable() string {
	t := table.New("VC", ">goodput", ">mean delay", ">max delay", ">variation", ">loss", "")
	wanted := false
	for i := range s.result.End.VCs {
		vc := &s.result.End.VCs[i]
		notes := DropNotes(vc)
		if vc.Completion < units.Never {
			notes = append(notes, "completed in "+vc.Completion.Short())
		}
		if len(notes) > 0 || (vc.Class != netmodel.ABR && vc.Class != netmodel.CBR) {
			wanted = true
		}
		if t.Len() < s.maxRows && vc.Sent > 0 {
			t.Add(
				vc.Name,
				Megabits(s.result.Goodput(vc)),
				run.MeanDelay(&vc.Counts).Short(),
				vc.MaxDelay.Short(),
				delayVariation(vc).Short(),
				Percent(run.LossRatio(&vc.Counts)),
				strings.Join(notes, ", "),
			)
		}
	}
	if !wanted {
		return ""
	}
	return t.Text("")
}

// portTable lists the ports that carry data.
func (s summary) portTable() string {
	t := table.New("Port", "queue over the run", ">cells", ">mean", ">peak", ">load", ">dropped")
	used := 0
	for i, port := range s.result.End.Ports {
		if !port.Used {
			continue
		}
		used++
		if t.Len() < s.maxRows {
			t.Add(
				port.Name,
				s.sparkline(func(f *history.Frame) float64 { return f.Queue(netmodel.PortID(i)) }),
				units.Grouped(int64(port.Queue)),
				units.Grouped(int64(math.Round(s.result.MeanQueue(i)))),
				units.Grouped(int64(port.Peak)),
				Percent(s.result.Utilization(i)),
				units.Grouped(port.Dropped),
			)
		}
	}
	if used == 0 {
		return ""
	}
	return t.Text("") + andMore(used-t.Len(), "ports")
}

// phaseTable lists the latest phases.
func (s summary) phaseTable() string {
	phases := s.result.Phases
	skipped := max(0, len(phases)-min(s.maxRows, maxPhasesShown))
	t := table.New(">From", ">converged in", "change")
	for _, phase := range phases[skipped:] {
		t.Add(phase.Start.Short(), Elapsed(phase.ConvergedAfter, "never"), phase.Cause)
	}
	return t.Text("") + andMore(skipped+s.result.PhasesOmitted, "changes before these")
}

func (s summary) footer() string {
	r := s.result
	var b strings.Builder
	fmt.Fprintf(&b, "Fairness index %.4f. Means cover the last %s.\n", r.End.FairnessIndex, r.Span().Short())
	for _, notice := range r.End.Notices {
		fmt.Fprintf(&b, "Note: %s.\n", notice)
	}
	shown := min(len(r.Refusals), s.maxRows, maxRefusalsShown)
	for _, e := range r.Refusals[:shown] {
		fmt.Fprintf(&b, "Refused at %s: %s: %s.\n", e.Time.Short(), e.Text, e.Refused)
	}
	b.WriteString(andMore(len(r.Refusals)-shown, "refusals"))
	return b.String()
}

// sparkline draws a value over the whole run, scaled to its own highest point.
func (s summary) sparkline(value func(*history.Frame) float64) string {
	columns := make([]float64, SparkWidth)
	s.result.Frames.Columns(columns, 0, max(1, s.result.End.Time), value)
	highest := 0.0
	for _, v := range columns {
		if !math.IsNaN(v) {
			highest = max(highest, v)
		}
	}
	return s.glyphs.Sparkline(columns, highest)
}

// andMore writes the line that counts what a list leaves out, if it leaves out anything.
func andMore(count int, what string) string {
	if count <= 0 {
		return ""
	}
	return fmt.Sprintf("... and %s more %s\n", units.Grouped(int64(count)), what)
}
