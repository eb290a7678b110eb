// Package score reduces a run to the few figures by which algorithms are compared.
package score

import (
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Samples is how many samples of a run a score needs, for its oscillation.
const Samples = 500

// Score is a run in figures.
type Score struct {
	// Values are in the order of Metrics.
	Values []report.Number `json:"values"`
	// Phases counts the run's phases, and Converged counts those that converged.
	Phases    int `json:"phases"`
	Converged int `json:"converged"`
}

// Of scores a run.
func Of(r *run.Result) Score {
	s := Score{Phases: len(r.Phases)}
	for _, phase := range r.Phases {
		if phase.ConvergedAfter < units.Never {
			s.Converged++
		}
	}
	for _, metric := range Metrics() {
		s.Values = append(s.Values, report.Number(metric.measure(r)))
	}
	return s
}
