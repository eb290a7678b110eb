package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/netmodel/setting"
)

const (
	manifestName = "sweep.json"
	runName      = "run-%06d.json"
	shardName    = "shard-%d-of-%d"
)

type manifest struct {
	Schema int `json:"schema"`
	Grid
}

// Folder keeps each finished run in a file of its own, so that a kill loses none and shards can share it.
type Folder struct {
	Files host.Files
	Name  string
}

func (f Folder) path(format string, args ...any) string {
	return filepath.Join(f.Name, fmt.Sprintf(format, args...))
}

func read[T any](f Folder, path string, into *T) error {
	file, err := f.Files.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	if err := json.NewDecoder(file).Decode(into); err != nil {
		return fmt.Errorf("%s is damaged (%w); remove it and sweep again", path, err)
	}
	return nil
}

func (f Folder) grid() (Grid, error) {
	var m manifest
	if err := read(f, f.path(manifestName), &m); err != nil {
		return Grid{}, err
	}
	runs := float64(m.Seeds)
	for _, axis := range m.Axes {
		if runs *= float64(len(axis.Values)); setting.CheckText(axis.Key+strings.Join(axis.Values, "")) != nil {
			runs = 0
		}
	}
	if m.Schema != report.Schema || runs < 1 || runs > MaxRuns {
		return Grid{}, fmt.Errorf("%s is not a sweep that this abrtui can read", f.path(manifestName))
	}
	return m.Grid, nil
}

// Claim makes the folder that of a sweep, or checks that it is already, and notes the shard.
func (f Folder) Claim(g Grid, shard Shard) error {
	if err := f.Files.MakeFolder(f.Name); err != nil {
		return err
	}
	if err := f.Files.CreateNew(f.path(manifestName), []byte(report.Marshal(manifest{report.Schema, g}))); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	if err := f.check(g); err != nil {
		return err
	}
	return host.Write(f.Files, f.path(shardName, shard.Index, shard.Count), "")
}

func (f Folder) check(g Grid) error {
	theirs, err := f.grid()
	if err == nil && theirs.Fingerprint != g.Fingerprint {
		err = fmt.Errorf("%s holds a different sweep: its scenario, --vary, --seeds or --window differ; use another folder", f.Name)
	}
	return err
}

// Keep stores one run.
func (f Folder) Keep(index int, s score.Score) error {
	return host.Write(f.Files, f.path(runName, index+1), report.Marshal(s))
}

// Load fills in the results that the folder holds, and returns the most shards that the sweep was split into.
func (f Folder) Load(results []*score.Score) (shards int, err error) {
	names, err := f.Files.List(f.Name)
	for _, name := range names {
		var number, count int
		if _, notShard := fmt.Sscanf(name, shardName, &number, &count); notShard == nil {
			shards = max(shards, count)
		} else if _, notRun := fmt.Sscanf(name, "run-%d.json", &number); notRun == nil && number >= 1 && number <= len(results) {
			s := new(score.Score)
			if err := read(f, filepath.Join(f.Name, name), s); err != nil {
				return 0, err
			}
			if len(s.Values) != len(score.Metrics()) {
				return 0, fmt.Errorf("%s is damaged; remove it and sweep again", filepath.Join(f.Name, name))
			}
			results[number-1] = s
		}
	}
	return shards, err
}

// ErrIncomplete marks a merge that lacks runs.
var ErrIncomplete = errors.New("the sweep is incomplete")

// Merge gathers the runs of one sweep from folders, and names any shard that is missing.
func Merge(folders []Folder) (Grid, []*score.Score, error) {
	g, err := folders[0].grid()
	if err != nil {
		return g, nil, err
	}
	results, shards := make([]*score.Score, g.Runs()), 1
	for _, folder := range folders {
		if err := folder.check(g); err != nil {
			return g, nil, err
		}
		count, err := folder.Load(results)
		if err != nil {
			return g, nil, err
		}
		shards = max(shards, count)
	}
	if !slices.Contains(results, nil) {
		return g, results, nil
	}
	lacking := make([]int, min(shards, len(results)))
	for index, result := range results {
		if result == nil {
			lacking[index%shards]++
		}
	}
	var lines strings.Builder
	for i, runs := range lacking {
		if runs > 0 {
			fmt.Fprintf(&lines, "\nshard %d/%d is missing %d of its runs", i+1, shards, runs)
		}
	}
	return g, nil, fmt.Errorf("%w:%s", ErrIncomplete, lines.String())
}
