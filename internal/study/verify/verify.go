// Package verify measures the [[expect]] entries of scenarios by running them.
package verify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/presets"
)

const maxRuns = 10_000

// Verdict is the judgement of one entry.
type Verdict string

// The verdicts.
const (
	Pass  Verdict = "pass"
	Known Verdict = "known" // a miss that the entry explains
	Miss  Verdict = "miss"
)

// Outcome is one entry, measured.
type Outcome struct {
	expect.Expectation
	Scenario string
	Subject  string // the worst of those that the entry names
	Measured float64
	Verdict  Verdict
}

// Plan is the runs that some scenarios' entries need. Entries with the same overrides share theirs.
type Plan struct {
	entries []entry
	trials  []*trial
	byKey   map[string]*trial
}

type entry struct {
	expect.Expectation
	scenario      string
	first, second []*probe // by seed
}

// NewPlan prepares the runs, and reports any entry that cannot be measured.
func NewPlan(scenarios []*presets.Scenario) (*Plan, error) {
	p := &Plan{}
	var problems textfile.Problems
	for _, scenario := range scenarios {
		p.byKey = map[string]*trial{}
		for _, e := range scenario.Expectations() {
			planned := entry{Expectation: e, scenario: scenario.Name()}
			var err error
			if planned.first, err = p.probes(scenario, e, e.Set, e.Of); err == nil && e.Compares {
				subjects := e.Of
				if e.VersusOf != "" {
					subjects = []string{e.VersusOf}
				}
				planned.second, err = p.probes(scenario, e, slices.Concat(e.Set, e.Versus), subjects)
			}
			problems.Add(e.Place, err)
			p.entries = append(p.entries, planned)
		}
	}
	return p, problems.Err()
}

func (p *Plan) probes(base *presets.Scenario, e expect.Expectation, overrides, subjects []string) (probes []*probe, err error) {
	for seed := range e.Seeds {
		key := fmt.Sprint(seed, overrides)
		if p.byKey[key] == nil {
			if len(p.trials) == maxRuns {
				return nil, fmt.Errorf("past the limit of %d runs", maxRuns)
			}
			scenario, err := variant(base, overrides, seed)
			if err != nil {
				return nil, err
			}
			p.byKey[key] = &trial{scenario: scenario}
			p.trials = append(p.trials, p.byKey[key])
		}
		probe, err := p.byKey[key].watch(e, subjects)
		if err != nil {
			return nil, err
		}
		probes = append(probes, probe)
	}
	return probes, nil
}

func variant(base *presets.Scenario, overrides []string, seedOffset int) (*presets.Scenario, error) {
	var changes []presets.Change
	for _, override := range overrides {
		changes = append(changes, presets.Set(strconv.Quote(override), override))
	}
	return base.With(append(changes, presets.LaterSeed(seedOffset))...)
}

// Run does the runs and judges the entries. Tamper, if not nil, may change each network before it starts.
func (p *Plan) Run(ctx context.Context, workers pool.Pool, tamper func(*netmodel.Config)) (Outcomes, error) {
	// The longest first, so that no core waits at the end.
	slices.SortStableFunc(p.trials, func(a, b *trial) int { return cmp.Compare(b.end(), a.end()) })
	err := workers.Each(ctx, len(p.trials), func(ctx context.Context, i int) error {
		options := workers.Options(0)
		options.Prepare = tamper
		return p.trials[i].run(ctx, options)
	})
	if err != nil {
		return nil, err
	}
	var (
		outcomes Outcomes
		problems textfile.Problems
	)
	for _, e := range p.entries {
		outcome, err := e.judge()
		problems.Add(e.Place, err)
		outcomes = append(outcomes, outcome)
	}
	return outcomes, problems.Err()
}

// mean averages each subject over the seeds in which it exists.
func mean(probes []*probe) (subjects []string, values map[string]float64, err error) {
	values, counts := map[string]float64{}, map[string]float64{}
	for _, p := range probes {
		if p.err != nil {
			return nil, nil, p.err
		}
		for _, r := range p.readings {
			if counts[r.subject]++; counts[r.subject] == 1 {
				subjects = append(subjects, r.subject)
			}
			values[r.subject] += r.value
		}
	}
	for _, subject := range subjects {
		values[subject] /= counts[subject]
	}
	return subjects, values, nil
}

func (e entry) judge() (Outcome, error) {
	o := Outcome{Expectation: e.Expectation, Scenario: e.scenario, Verdict: Miss}
	subjects, values, err := mean(e.first)
	others, against, otherErr := mean(e.second)
	if err = cmp.Or(err, otherErr); err != nil {
		return o, err
	}
	worst := math.Inf(-1)
	for _, subject := range subjects {
		value, other := values[subject], against[subject]
		if e.VersusOf != "" {
			other = against[others[0]]
		}
		if e.Compares && e.Difference {
			value -= other
		} else if e.Compares {
			value /= other
		}
		if miss := e.Miss(value); miss > worst || o.Subject == "" {
			worst, o.Subject, o.Measured = miss, subject, value
		}
	}
	if worst <= 0 {
		o.Verdict = Pass
	} else if e.Explains(o.Measured) {
		o.Verdict = Known
	}
	return o, nil
}

// What describes the thing measured.
func (o Outcome) What() string {
	what := o.Metric.Name
	if len(o.Of) > 0 {
		what += " " + strings.Join(o.Of, " ")
	}
	if o.VersusOf != "" {
		what += map[bool]string{false: " over ", true: " less "}[o.Difference] + o.VersusOf
	}
	if o.At > 0 {
		what += " at " + o.At.String()
	}
	if o.Label != "" {
		what = o.Label + ": " + what
	}
	return what
}
