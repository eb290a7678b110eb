package score

import (
	"math"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Metric is one figure of a score.
type Metric struct {
	// Key names it for programs, and Title for people.
	Key, Title     string
	HigherIsBetter bool
	// Format writes a value for people. Values that it writes alike rank alike.
	Format func(float64) string

	measure func(*run.Result) float64
}

// Metrics lists the figures, in the order of Score.Values.
func Metrics() []Metric {
	return []Metric{
		{Key: "convergence_s", Title: "convergence", Format: formatSeconds, measure: meanConvergence},
		{Key: "peak_queue_cells", Title: "peak queue", Format: formatCells, measure: peakQueue},
		{Key: "mean_queue_cells", Title: "mean queue", Format: formatCells, measure: meanQueue},
		{Key: "utilization", Title: "utilization", HigherIsBetter: true, Format: report.Percent, measure: utilization},
		{Key: "fairness_index", Title: "fairness", HigherIsBetter: true, Format: formatIndex, measure: fairness},
		{Key: "oscillation", Title: "oscillation", Format: formatCoarsePercent, measure: oscillation},
		{Key: "loss_ratio", Title: "loss", Format: report.Percent, measure: lossRatio},
	}
}

func formatSeconds(seconds float64) string {
	return units.Second.Scale(seconds).Short()
}

func formatCells(cells float64) string {
	return units.Grouped(int64(math.Round(cells)))
}

func formatIndex(index float64) string {
	const digits = 4
	return units.Digits(index, digits)
}

// formatCoarsePercent rounds to a tenth of a percent, so that rates which barely move all tie at zero.
func formatCoarsePercent(fraction float64) string {
	const steps = 1000
	return report.Percent(math.Round(fraction*steps) / steps)
}

// meanConvergence is the mean over the phases, in seconds. One that did not converge counts with its whole length.
func meanConvergence(r *run.Result) float64 {
	total := 0.0
	for i, phase := range r.Phases {
		end := r.End.Time
		if i+1 < len(r.Phases) {
			end = r.Phases[i+1].Start
		}
		total += min(phase.ConvergedAfter, end-phase.Start).Seconds()
	}
	return total / float64(len(r.Phases))
}

// peakQueue is the longest queue of any port over the whole run.
func peakQueue(r *run.Result) float64 {
	peak := 0
	for i := range r.End.Ports {
		peak = max(peak, r.End.Ports[i].Peak)
	}
	return float64(peak)
}

func meanQueue(r *run.Result) float64 {
	return meanOverBottlenecks(&r.End, r.MeanQueue)
}

func utilization(r *run.Result) float64 {
	return meanOverBottlenecks(&r.End, r.Utilization)
}

// meanOverBottlenecks averages a value over the ports that limit some VC. If none does, the busiest stands in.
func meanOverBottlenecks(s *netmodel.Snapshot, value func(port int) float64) float64 {
	busiest := int(run.Busiest(s))
	var total, ports float64
	for i := range s.Ports {
		if s.Ports[i].Limits > 0 || i == busiest {
			total += value(i)
			ports++
		}
	}
	return total / ports
}

func fairness(r *run.Result) float64 {
	return r.End.FairnessIndex
}

// oscillation is half the range of rate over target in the window, averaged over the active ABR VCs.
func oscillation(r *run.Result) float64 {
	inWindow := r.Frames[r.Frames.From(r.Start.Time+1):]
	var total, vcs float64
	for i := range r.End.VCs {
		vc := &r.End.VCs[i]
		if vc.Active && vc.Class == netmodel.ABR {
			total += halfRange(inWindow, vc.ID)
			vcs++
		}
	}
	return total / max(vcs, 1)
}

func halfRange(frames history.Frames, id netmodel.VCID) float64 {
	lowest := math.Inf(1)
	highest := 0.0
	for i := range frames {
		rate, target := frames[i].Rate(id)
		if target > 0 {
			lowest = min(lowest, rate/target)
			highest = max(highest, rate/target)
		}
	}
	return max(0, highest-lowest) / 2
}

// lossRatio covers all cells, even those of the VCs that the result no longer lists.
func lossRatio(r *run.Result) float64 {
	all := r.End.Forgotten
	for i := range r.End.VCs {
		all.Add(r.End.VCs[i].Counts)
	}
	return run.LossRatio(&all)
}
