package sweep

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/study/score"
)

// ErrIncomplete marks a merge that lacks runs.
var ErrIncomplete = errors.New("the sweep is incomplete")

// Merge gathers the runs of one sweep from folders, and names any shard that is missing.
func Merge(folders []Folder) (Grid, []*score.Score, error) {
	g, err := folders[0].readGrid()
	if err != nil {
		return Grid{}, nil, err
	}
	results := make([]*score.Score, g.Runs())
	shards := 1
	for _, folder := range folders {
		if err := folder.checkHolds(g); err != nil {
			return Grid{}, nil, err
		}
		count, err := folder.Load(results)
		if err != nil {
			return Grid{}, nil, err
		}
		shards = max(shards, count)
	}
	if slices.Contains(results, nil) {
		return Grid{}, nil, fmt.Errorf("%w:%s", ErrIncomplete, describeMissing(results, shards))
	}
	return g, results, nil
}

// describeMissing writes a line for each shard that lacks runs.
func describeMissing(results []*score.Score, shards int) string {
	// The count of shards comes from a file's name, so it must not size the list by itself.
	missing := make([]int, min(shards, len(results)))
	for index, result := range results {
		if result == nil {
			missing[index%shards]++
		}
	}
	var lines strings.Builder
	for i, runs := range missing {
		if runs > 0 {
			fmt.Fprintf(&lines, "\nshard %d/%d is missing %d of its runs", i+1, shards, runs)
		}
	}
	return lines.String()
}
