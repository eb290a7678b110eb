// Package verify measures the [[expect]] entries of scenarios by running them.
//
// A Plan turns each entry into probes, which measure one metric over one window.
// Probes that need the same run share a trial. An entry is then judged by the mean of its probes.
package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/presets"
)

const maxRuns = 10_000

// Plan is the runs that some scenarios' entries need. Entries with the same overrides and events share theirs.
type Plan struct {
	entries []entry
	trials  []*trial
	byKey   map[trialKey]*trial
}

// trialKey is all that tells one run from another.
type trialKey struct {
	base       *presets.Scenario
	overrides  string
	events     string
	seedOffset int
}

// NewPlan prepares the runs, and reports any entry that cannot be measured.
func NewPlan(scenarios []*presets.Scenario) (*Plan, error) {
	p := &Plan{byKey: map[trialKey]*trial{}}
	var problems textfile.Problems
	for _, scenario := range scenarios {
		for _, e := range scenario.Expectations() {
			problems.Add(e.Place, p.addEntry(scenario, e))
		}
	}
	return p, problems.Err()
}

func (p *Plan) addEntry(scenario *presets.Scenario, e expect.Expectation) error {
	probes, err := p.addProbes(scenario, e, e.Set, e.Of)
	if err != nil {
		return err
	}
	planned := entry{Expectation: e, scenario: scenario.Name(), probes: probes}
	if e.Compares {
		subjects := e.Of
		if e.VersusOf != "" {
			subjects = []string{e.VersusOf}
		}
		planned.versusProbes, err = p.addProbes(scenario, e, slices.Concat(e.Set, e.Versus), subjects)
		if err != nil {
			return err
		}
	}
	p.entries = append(p.entries, planned)
	return nil
}

// addProbes returns a probe for each of an entry's seeds.
func (p *Plan) addProbes(base *presets.Scenario, e expect.Expectation, overrides, subjects []string) ([]*probe, error) {
	var probes []*probe
	for seedOffset := range e.Seeds {
		t, err := p.trialFor(base, overrides, e.Events, seedOffset)
		if err != nil {
			return nil, err
		}
		probe, err := newProbe(e, subjects, t.scenario.Duration())
		if err != nil {
			return nil, err
		}
		t.probes = append(t.probes, probe)
		probes = append(probes, probe)
	}
	return probes, nil
}

// trialFor returns the run of a variant of a scenario, and adds it if no earlier entry needed it.
func (p *Plan) trialFor(base *presets.Scenario, overrides, events []string, seedOffset int) (*trial, error) {
	key := trialKey{
		base:       base,
		overrides:  fmt.Sprintf("%q", overrides),
		events:     fmt.Sprintf("%q", events),
		seedOffset: seedOffset,
	}
	if t, ok := p.byKey[key]; ok {
		return t, nil
	}
	if len(p.trials) == maxRuns {
		return nil, fmt.Errorf("past the limit of %d runs", maxRuns)
	}

	// The variant is a changed copy of base, and so has base's algorithms.
	var changes []presets.Change
	for _, override := range overrides {
		changes = append(changes, presets.Set(strconv.Quote(override), override))
	}
	for _, event := range events {
		changes = append(changes, presets.At(strconv.Quote(event), event))
	}
	changes = append(changes, presets.LaterSeed(seedOffset))
	scenario, err := base.With(changes...)
	if err != nil {
		return nil, err
	}

	t := &trial{scenario: scenario}
	p.byKey[key] = t
	p.trials = append(p.trials, t)
	return t, nil
}

// Run does the runs and judges the entries. Tamper, if not nil, may change each network before it starts.
func (p *Plan) Run(ctx context.Context, workers pool.Pool, tamper func(*netmodel.Config)) (Outcomes, error) {
	// The longest go first, so that no core waits at the end.
	slices.SortStableFunc(p.trials, func(a, b *trial) int { return cmp.Compare(b.end(), a.end()) })
	err := workers.Each(ctx, len(p.trials), func(ctx context.Context, i int) error {
		options := workers.Options(0)
		options.Prepare = tamper
		return p.trials[i].run(ctx, options)
	})
	if err != nil {
		return nil, err
	}

	var outcomes Outcomes
	var problems textfile.Problems
	for _, e := range p.entries {
		outcome, err := e.judge()
		problems.Add(e.Place, err)
		outcomes = append(outcomes, outcome)
	}
	return outcomes, problems.Err()
}
