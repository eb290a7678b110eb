// Package score reduces a run to the few figures by which algorithms are compared.
package score

import (
	"math"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Samples is how many samples of a run a score needs, for its oscillation.
const Samples = 500

// Metric is one figure of a score.
type Metric struct {
	Key, Title     string // for programs, and for people
	HigherIsBetter bool
	Format         func(float64) string
}

func cells(x float64) string { return units.Grouped(int64(math.Round(x))) }

// Metrics lists the figures, in the order of Score.Values.
func Metrics() []Metric {
	return []Metric{
		{"convergence_s", "convergence", false, func(x float64) string { return units.Second.Scale(x).Short() }},
		{"peak_queue_cells", "peak queue", false, cells},
		{"mean_queue_cells", "mean queue", false, cells},
		{"utilization", "utilization", true, report.Percent},
		{"fairness_index", "fairness", true, func(x float64) string { return units.Digits(x, 4) }},
		{"oscillation", "oscillation", false, func(x float64) string { return report.Percent(math.Round(x*1000) / 1000) }},
		{"loss_ratio", "loss", false, report.Percent},
	}
}

// Score is a run in figures.
type Score struct {
	Values []report.Number `json:"values"`
	// Of the phases, so many converged. One that did not counts in the mean with its whole length.
	Phases    int `json:"phases"`
	Converged int `json:"converged"`
}

// Of scores a run. Mean queue and utilization are over the bottleneck ports.
func Of(r *run.Result) Score {
	s := Score{Phases: len(r.Phases)}
	var convergence, peak, queue, utilization, ports float64
	for i, phase := range r.Phases {
		end := r.End.Time
		if i+1 < len(r.Phases) {
			end = r.Phases[i+1].Start
		}
		if convergence += min(phase.ConvergedAfter, end-phase.Start).Seconds(); phase.ConvergedAfter < units.Never {
			s.Converged++
		}
	}
	busiest := run.Busiest(&r.End)
	for i, port := range r.End.Ports {
		if peak = max(peak, float64(port.Peak)); port.Limits > 0 || i == int(busiest) {
			queue, utilization, ports = queue+r.MeanQueue(i), utilization+r.Utilization(i), ports+1
		}
	}
	all := r.End.Forgotten
	for i := range r.End.VCs {
		all.Add(r.End.VCs[i].Counts)
	}
	for _, value := range []float64{
		convergence / float64(s.Phases), peak, queue / ports, utilization / ports, r.End.FairnessIndex, oscillation(r), run.LossRatio(&all),
	} {
		s.Values = append(s.Values, report.Number(value))
	}
	return s
}

// oscillation is half the range of rate over target in the window, averaged over the active ABR VCs.
func oscillation(r *run.Result) float64 {
	var sum, count float64
	frames := r.Frames[r.Frames.From(r.Start.Time+1):]
	for i := range r.End.VCs {
		if vc := &r.End.VCs[i]; vc.Active && vc.Class == netmodel.ABR {
			sum, count = sum+swing(frames, vc.ID), count+1
		}
	}
	return sum / max(count, 1)
}

func swing(frames history.Frames, id netmodel.VCID) float64 {
	low, high := math.Inf(1), 0.0
	for i := range frames {
		if rate, target := frames[i].Rate(id); target > 0 {
			low, high = min(low, rate/target), max(high, rate/target)
		}
	}
	return max(0, high-low) / 2
}
