package verify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/stat"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/analyze"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

const (
	// Vandalore §3 takes the deviation over each 100 ms, and calls a rate steady once that is "small".
	steadyBlock     = 100 * units.Millisecond
	steadyDeviation = 0.01
	mostSamples     = 10_000
)

// trial is one run, and the probes that watch it.
type trial struct {
	scenario *presets.Scenario
	probes   []*probe
}

// probe measures one metric over one window.
type probe struct {
	metric   expect.Metric
	patterns []string
	from, at units.Time
	window   run.Window
	peaks    []int                       // by port
	rates    map[netmodel.VCID][]float64 // sampled; nil if the metric needs none
	step     units.Time                  // between those samples

	readings []reading
	err      error
}

type reading struct {
	subject string
	value   float64
}

func (t *trial) watch(e expect.Expectation, subjects []string) (*probe, error) {
	p := &probe{metric: e.Metric, patterns: subjects, from: e.From, at: cmp.Or(e.At, t.scenario.Duration())}
	if p.from < 0 {
		if p.from = p.at - max(1, p.at/10); e.Metric.Name == "peak_queue" || e.Metric.Name == "steady_after" {
			p.from = 0
		}
	}
	if p.at > t.scenario.Duration() || p.from >= p.at {
		return nil, fmt.Errorf("its window lies past the run's end at %s", t.scenario.Duration())
	}
	if e.Metric.Name == "rate_swing" || e.Metric.Name == "steady_after" {
		p.rates, p.step = map[netmodel.VCID][]float64{}, max(min(units.Millisecond, (p.at-p.from)/100), (p.at-p.from)/mostSamples, 1)
	}
	t.probes = append(t.probes, p)
	return p, nil
}

func (t *trial) end() (end units.Time) {
	for _, p := range t.probes {
		end = max(end, p.at)
	}
	return end
}

// next returns the first time after now at which the probe must look.
func (p *probe) next(now units.Time) units.Time {
	switch {
	case now < p.from:
		return p.from
	case now >= p.at:
		return units.Never
	case p.rates != nil:
		return min(p.at, now+p.step-(now-p.from)%p.step)
	}
	return p.at
}

func (t *trial) run(ctx context.Context, options run.Options) error {
	r, err := run.Start(t.scenario, options)
	if err != nil {
		return err
	}
	defer r.Close()
	theory := sync.OnceValues(func() (analyze.Analysis, error) { return analyze.Scenario(t.scenario) })
	var sample netmodel.Sample
	for r.Now() < t.end() {
		next := units.Never
		for _, p := range t.probes {
			next = min(next, p.next(r.Now()))
		}
		if err := r.Until(ctx, next); err != nil {
			return fmt.Errorf("%s: %w", t.scenario.Name(), err)
		}
		r.Sample(&sample)
		snapshot := sync.OnceValue(r.Snapshot)
		for _, p := range t.probes {
			p.observe(&sample)
			switch r.Now() {
			case p.from:
				p.window.Start = snapshot()
			case p.at:
				p.window.End = snapshot()
				p.read(theory)
				p.window, p.rates = run.Window{}, nil
			}
		}
	}
	return nil
}

func (p *probe) observe(s *netmodel.Sample) {
	if s.Time <= p.from || s.Time > p.at {
		return
	}
	if p.peaks == nil {
		p.peaks = make([]int, len(s.Ports))
	}
	for i, port := range s.Ports {
		p.peaks[i] = max(p.peaks[i], port.Peak)
	}
	if p.rates != nil && (s.Time-p.from)%p.step == 0 {
		for _, vc := range s.VCs {
			if p.concerns(vc.Name) {
				p.rates[vc.ID] = append(p.rates[vc.ID], float64(vc.Rate))
			}
		}
	}
}

func matches(pattern, name string) bool {
	prefix, wild := strings.CutSuffix(pattern, "*")
	return name == pattern || wild && strings.HasPrefix(name, prefix)
}

func (p *probe) concerns(name string) bool {
	return slices.ContainsFunc(p.patterns, func(pattern string) bool { return matches(pattern, name) })
}

func seconds(t units.Time) float64 {
	if t >= units.Never {
		return math.Inf(1)
	}
	return t.Seconds()
}

// steadyAfter returns the end of the last block in which a rate still varied.
func (p *probe) steadyAfter(rates []float64) float64 {
	size, steady := max(2, int(steadyBlock/p.step)), 0
	for start := 0; start+size <= len(rates); start += size {
		if mean, deviation := stat.MeanStdDev(rates[start:start+size], nil); deviation > steadyDeviation*mean {
			steady = start + size
		}
	}
	if steady+size > len(rates) {
		return math.Inf(1)
	}
	return (p.at - p.step*units.Time(len(rates)-steady)).Seconds()
}
