// Package sweep runs a scenario over a grid of settings and seeds.
package sweep

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// MaxRuns is the size of the largest sweep.
const MaxRuns = 100_000

// Axis is one key and its values.
type Axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

// Grid says what a sweep runs. Runs are numbered with the seed varying fastest, then the last axis.
type Grid struct {
	Axes  []Axis `json:"axes"`
	Seeds int    `json:"seeds"`
	// Fingerprint covers all else that the results depend on.
	Fingerprint string `json:"fingerprint"`
}

// NewGrid reads "KEY=a,b,c" axes, and checks the scenario at every point before anything runs.
func NewGrid(ctx context.Context, base *presets.Scenario, vary []string, seeds int, window units.Time, maxRuns int) (Grid, error) {
	g := Grid{Axes: []Axis{}, Seeds: seeds}
	if seeds < 1 {
		return g, errors.New("--seeds must be at least 1")
	}
	runs := float64(seeds)
	for _, text := range vary {
		axis, err := g.parseAxis(text)
		if err != nil {
			return g, fmt.Errorf("--vary %s: %w", setting.Printable(text), err)
		}
		g.Axes, runs = append(g.Axes, axis), runs*float64(len(axis.Values))
	}
	if runs > float64(maxRuns) {
		return g, fmt.Errorf("the sweep has %.0f runs, past the limit of %s", runs, units.Grouped(int64(maxRuns)))
	}
	for point := 0; point < g.points() && ctx.Err() == nil; point++ {
		if _, err := g.scenario(base, point*seeds); err != nil {
			return g, err
		}
	}
	g.Fingerprint = fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %q %d %d", base.Canonical(), g.Axes, seeds, window)))
	return g, context.Cause(ctx)
}

func (g Grid) parseAxis(text string) (Axis, error) {
	key, values, found := strings.Cut(text, "=")
	axis := Axis{strings.TrimSpace(key), setting.Value{Text: values}.Names()}
	switch {
	case !found || axis.Key == "" || slices.Contains(axis.Values, ""):
		return axis, errors.New("write KEY=a,b,c")
	case slices.ContainsFunc(g.Axes, func(other Axis) bool { return setting.Fold(other.Key) == setting.Fold(axis.Key) }):
		return axis, errors.New("that key is varied twice")
	}
	return axis, setting.CheckText(text)
}

func (g Grid) points() int {
	points := 1
	for _, axis := range g.Axes {
		points *= len(axis.Values)
	}
	return points
}

// Runs counts the runs.
func (g Grid) Runs() int { return g.points() * g.Seeds }

// values returns each axis's value at a point.
func (g Grid) values(point int) []string {
	values := make([]string, len(g.Axes))
	for i, axis := range slices.Backward(g.Axes) {
		values[i], point = axis.Values[point%len(axis.Values)], point/len(axis.Values)
	}
	return values
}

func (g Grid) scenario(base *presets.Scenario, index int) (*presets.Scenario, error) {
	var changes []presets.Change
	for i, value := range g.values(index / g.Seeds) {
		assignment := g.Axes[i].Key + "=" + value
		changes = append(changes, presets.Set("--vary "+assignment, assignment))
	}
	return base.With(append(changes, presets.LaterSeed(index%g.Seeds))...)
}

// Shard is the part of a sweep that one machine does: every Count-th run, from Index, which starts at 1.
type Shard struct{ Index, Count int }

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	var s Shard
	s.Index, _ = strconv.Atoi(index)
	s.Count, _ = strconv.Atoi(count)
	if s.Index < 1 || s.Index > s.Count || s.Count > MaxRuns {
		return s, fmt.Errorf("--shard %q: write I/N, with I from 1 to N", text)
	}
	return s, nil
}

func (s Shard) has(index int) bool { return index%s.Count == s.Index-1 }

// Run does a shard's runs that have no result yet. Keep, if not nil, gets each as it finishes.
func (g Grid) Run(ctx context.Context, base *presets.Scenario, shard Shard, workers pool.Pool, results []*score.Score, keep func(int, score.Score) error) error {
	var missing []int
	for index, result := range results {
		if result == nil && shard.has(index) {
			missing = append(missing, index)
		}
	}
	return workers.Each(ctx, len(missing), func(ctx context.Context, job int) error {
		index := missing[job]
		scenario, err := g.scenario(base, index)
		if err != nil {
			return err
		}
		result, err := run.Complete(ctx, scenario, workers.Options(max(1, scenario.Duration()/score.Samples)))
		if err != nil {
			return fmt.Errorf("run %d %v: %w", index+1, g.values(index/g.Seeds), err)
		}
		s := score.Of(&result)
		for i, value := range s.Values { // as if read back from a file, so that every way of sweeping gives the same bytes
			s.Values[i] = value.Rounded()
		}
		if results[index] = &s; keep != nil {
			return keep(index, s)
		}
		return nil
	})
}
