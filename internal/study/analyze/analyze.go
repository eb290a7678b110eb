// Package analyze works out what theory says of a scenario, without running it.
package analyze

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// maxEntries bounds phases times VCs, and with it the time and memory of an analysis.
const maxEntries = 200_000

// Analysis is the phases of a scenario.
type Analysis struct {
	Title  string
	Phases []Phase
	// Truncated is true if there are more phases than were analysed.
	Truncated bool
	// PeakQueues is Tsang's estimate for each port that is ever a bottleneck, in cells.
	PeakQueues []PortEstimate
}

// PortEstimate is a number of cells at a port.
type PortEstimate struct {
	Port  string
	Cells float64
}

// Phase is the fair allocation between two changes.
type Phase struct {
	Start     units.Time
	Cause     string
	Shares    []Share // by level
	Bound     Bound
	Stability []Stability
}

// Share is one active ABR VC's allocation.
type Share struct {
	VC         string
	Target     units.Rate
	Bottleneck string // empty if it gets all it asks for
	Level      int    // its bottleneck's place in the order of filling, from 1; 0 if it has none
	// Response is Tsang's estimate of the time to its new rate; zero if that does not change.
	Response units.Time
}

// Bound is Charny's bound on convergence: 4 N D.
type Bound struct {
	N int        // distinct rates
	D units.Time // the longest round trip through empty queues, with the gap between RM cells
}

// Time returns 4ND.
func (b Bound) Time() units.Time { return b.D.Scale(4 * float64(b.N)) }

// Stability is Vandalore's §4.1 condition at one bottleneck: Q1 > Q0 + (s_b − 1) × rate × feedback delay.
type Stability struct {
	Port          string
	FeedbackDelay units.Time
	Q0, Q1, Needs float64
}

// Holds reports whether the queue can come to rest between Q0 and Q1 in one feedback delay.
func (s Stability) Holds() bool { return s.Q1 > s.Needs }

// Scenario analyses each phase of a scenario.
func Scenario(scenario *presets.Scenario) (Analysis, error) {
	a := Analysis{Title: scenario.Title()}
	catalogue := scenario.Algorithms()
	var (
		tsang   estimator
		entries int
	)
	err := netmodel.Preview(scenario.Config(), scenario.Duration(), func(s netmodel.Snapshot) bool {
		if entries += len(s.VCs) + len(s.Ports) + 100; entries > maxEntries && len(a.Phases) > 0 {
			a.Truncated = true
			return false
		}
		a.Phases = append(a.Phases, Phase{s.Time, s.Phase.Cause, shares(&s, tsang.next(&s)), BoundOf(&s), stability(&s, catalogue)})
		return true
	})
	for port, cells := range tsang.peaks {
		if cells >= 0 {
			a.PeakQueues = append(a.PeakQueues, PortEstimate{tsang.last.Ports[port].Name, cells})
		}
	}
	return a, err
}

func activeABR(s *netmodel.Snapshot) (vcs []*netmodel.VCState) {
	for i := range s.VCs {
		if vc := &s.VCs[i]; vc.Active && vc.Class == netmodel.ABR {
			vcs = append(vcs, vc)
		}
	}
	return vcs
}

// distinct sorts rates, and drops those that differ only by rounding.
func distinct(rates []units.Rate) []units.Rate {
	slices.Sort(rates)
	return slices.CompactFunc(rates, func(a, b units.Rate) bool { return !differs(a, b) })
}

func differs(a, b units.Rate) bool { return max(a-b, b-a) > max(a, b).Scale(1e-6) }

func shares(s *netmodel.Snapshot, responses map[netmodel.VCID]units.Time) (all []Share) {
	var levels []units.Rate
	for _, port := range s.Ports {
		if port.Limits > 0 {
			levels = append(levels, port.Level)
		}
	}
	levels = distinct(levels)
	for _, vc := range activeABR(s) {
		share := Share{VC: vc.Name, Target: vc.Target, Response: responses[vc.ID]}
		if vc.Bottleneck != netmodel.NoPort {
			port := &s.Ports[vc.Bottleneck]
			below, _ := slices.BinarySearch(levels, port.Level.Scale(1-2e-6))
			share.Bottleneck, share.Level = port.Name, below+1
		}
		all = append(all, share)
	}
	slices.SortStableFunc(all, func(a, b Share) int { return cmp.Or(a.Level-b.Level, cmp.Compare(a.Bottleneck, b.Bottleneck)) })
	return all
}

// BoundOf returns Charny's bound for the phase of a snapshot.
func BoundOf(s *netmodel.Snapshot) (b Bound) {
	var rates []units.Rate
	for _, vc := range activeABR(s) {
		rates = append(rates, vc.Target)
		b.D = max(b.D, vc.RoundTrip+rmGap(vc, vc.Target))
	}
	b.N = len(distinct(rates))
	return b
}

func rmGap(vc *netmodel.VCState, rate units.Rate) units.Time {
	const stopped = 100 * units.Millisecond // the gap of out-of-rate RM cells
	if rate <= 0 {
		return stopped
	}
	return rate.CellTime().Scale(float64(vc.Nrm))
}

func stability(s *netmodel.Snapshot, catalogue abr.Catalogue) (all []Stability) {
	delays := make([]units.Time, len(s.Ports))
	for _, vc := range activeABR(s) {
		delay := vc.AccessDelay
		for _, port := range vc.Route {
			delays[port] = max(delays[port], 2*delay)
			delay += s.Ports[port].Delay
		}
	}
	for i, port := range s.Ports {
		spec, err := catalogue.Find(port.Algorithm)
		if port.Limits == 0 || err != nil {
			continue
		}
		params, _ := spec.Parse(port.Params, nil)
		if control := algorithms.QueueControlOf(params); control.Enabled() {
			q0, q1, _ := control.Thresholds(port.Rate)
			all = append(all, Stability{port.Name, delays[i], q0, q1, q0 + (control.Factor(port.Rate, 0)-1)*port.Capacity.Cells(delays[i])})
		}
	}
	return all
}
