// Package sweep runs a scenario over a grid of settings and seeds.
package sweep

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/presets"
)

// Shard is the part of a sweep that one machine does: every Count-th run, from Index, which starts at 1.
type Shard struct{ Index, Count int }

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	indexText, countText, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(indexText)
	count, countErr := strconv.Atoi(countText)
	if indexErr != nil || countErr != nil || index < 1 || index > count || count > MaxRuns {
		return Shard{}, fmt.Errorf("--shard %q: write I/N, with I from 1 to N", text)
	}
	return Shard{Index: index, Count: count}, nil
}

func (s Shard) has(runIndex int) bool {
	return runIndex%s.Count == s.Index-1
}

// Run does a shard's runs that have no result yet. Keep, if not nil, gets each as it finishes.
func (g Grid) Run(
	ctx context.Context, base *presets.Scenario, shard Shard, workers pool.Pool,
	results []*score.Score, keep func(int, score.Score) error,
) error {
	var missing []int
	for index, result := range results {
		if result == nil && shard.has(index) {
			missing = append(missing, index)
		}
	}
	return workers.Each(ctx, len(missing), func(ctx context.Context, job int) error {
		index := missing[job]
		s, err := g.runOne(ctx, base, index, workers)
		if err != nil {
			return err
		}
		results[index] = &s
		if keep == nil {
			return nil
		}
		return keep(index, s)
	})
}

func (g Grid) runOne(ctx context.Context, base *presets.Scenario, index int, workers pool.Pool) (score.Score, error) {
	scenario, err := g.scenario(base, index)
	if err != nil {
		return score.Score{}, err
	}
	interval := max(1, scenario.Duration()/score.Samples)
	result, err := run.Complete(ctx, scenario, workers.Options(interval))
	if err != nil {
		return score.Score{}, fmt.Errorf("run %d %v: %w", index+1, g.valuesAt(index/g.Seeds), err)
	}
	// The values are rounded as if read back from a file, so that every way of sweeping gives the same bytes.
	s := score.Of(&result)
	for i, value := range s.Values {
		s.Values[i] = value.Rounded()
	}
	return s, nil
}
