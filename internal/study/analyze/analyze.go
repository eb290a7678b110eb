// Package analyze works out what theory says of a scenario, without running it.
package analyze

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

const (
	// maxEntries bounds phases times their VCs and ports, and with it the time and memory of an analysis.
	maxEntries = 200_000
	// entriesPerPhase is what a phase costs even in a tiny network.
	entriesPerPhase = 100
)

// Analysis is the phases of a scenario.
type Analysis struct {
	Title  string
	Phases []Phase
	// Truncated is true if there are more phases than were analysed.
	Truncated bool
	// PeakQueues is Tsang's estimate for each port that is ever a bottleneck, in cells.
	PeakQueues []PortEstimate
	Sizes      []SizeFile
	Traces     []TraceFile
}

// PortEstimate is a number of cells at a port.
type PortEstimate struct {
	Port  string
	Cells float64
}

// Phase is the fair allocation between two changes.
type Phase struct {
	Start units.Time
	Cause string
	// Moving is true if the targets move within the phase. The rest then describes only its start.
	Moving bool
	// Shares are in order of level.
	Shares    []Share
	Bound     Bound
	Stability []Stability
}

// Scenario analyses each phase of a scenario.
func Scenario(scenario *presets.Scenario) (Analysis, error) {
	config := scenario.Config()
	analysis := Analysis{Title: scenario.Title(), Sizes: sizeFilesOf(config), Traces: traceFilesOf(config)}
	catalogue := scenario.Algorithms()
	var tsang estimator
	entries := 0
	err := netmodel.Preview(config, scenario.Duration(), func(s netmodel.Snapshot) bool {
		entries += len(s.VCs) + len(s.Ports) + entriesPerPhase
		if entries > maxEntries && len(analysis.Phases) > 0 {
			analysis.Truncated = true
			return false
		}
		responses := tsang.nextPhase(&s)
		analysis.Phases = append(analysis.Phases, Phase{
			Start:     s.Time,
			Cause:     s.Phase.Cause,
			Moving:    s.Phase.Moving,
			Shares:    sharesOf(&s, responses),
			Bound:     BoundOf(&s),
			Stability: stabilityOf(&s, catalogue),
		})
		return true
	})
	analysis.PeakQueues = tsang.peakQueues()
	return analysis, err
}

func activeABR(s *netmodel.Snapshot) []*netmodel.VCState {
	var vcs []*netmodel.VCState
	for i := range s.VCs {
		vc := &s.VCs[i]
		if vc.Active && vc.Class == netmodel.ABR {
			vcs = append(vcs, vc)
		}
	}
	return vcs
}
