package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/study/score"
)

// These are the names of the files in a folder. Runs and shards are numbered from 1.
const (
	manifestName = "sweep.json"
	runName      = "run-%06d.json"
	runPattern   = "run-%d.json"
	// A shard leaves an empty file of this name, so that a merge can tell how the sweep was split.
	shardName = "shard-%d-of-%d"
)

// manifest says which sweep a folder belongs to.
type manifest struct {
	Schema int `json:"schema"`
	Grid
}

// Folder keeps each finished run in a file of its own, so that a kill loses none and shards can share it.
type Folder struct {
	Files host.Files
	Name  string
}

func (f Folder) path(name string) string {
	return filepath.Join(f.Name, name)
}

func readJSON[Document any](files host.Files, path string) (Document, error) {
	var document Document
	file, err := files.Open(path)
	if err != nil {
		return document, err
	}
	defer func() { _ = file.Close() }()
	if err := json.NewDecoder(file).Decode(&document); err != nil {
		return document, fmt.Errorf("%s is damaged (%w); remove it and sweep again", path, err)
	}
	return document, nil
}

func (f Folder) readGrid() (Grid, error) {
	m, err := readJSON[manifest](f.Files, f.path(manifestName))
	if err != nil {
		return Grid{}, err
	}
	if m.Schema != report.Schema || !m.valid() {
		return Grid{}, fmt.Errorf("%s is not a sweep that this abrtui can read", f.path(manifestName))
	}
	return m.Grid, nil
}

// Claim makes the folder that of a sweep, or checks that it is already, and notes the shard.
func (f Folder) Claim(g Grid, shard Shard) error {
	if err := f.Files.MakeFolder(f.Name); err != nil {
		return err
	}
	// Of several shards that start at once, one writes the manifest and the others find it there.
	text := report.Marshal(manifest{Schema: report.Schema, Grid: g})
	err := f.Files.CreateNew(f.path(manifestName), []byte(text))
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	if err := f.checkHolds(g); err != nil {
		return err
	}
	return host.Write(f.Files, f.path(fmt.Sprintf(shardName, shard.Index, shard.Count)), "")
}

func (f Folder) checkHolds(g Grid) error {
	held, err := f.readGrid()
	if err != nil {
		return err
	}
	if held.Fingerprint != g.Fingerprint {
		return fmt.Errorf(
			"%s holds a different sweep: its scenario, --vary, --seeds or --window differ; use another folder", f.Name)
	}
	return nil
}

// Keep stores one run.
func (f Folder) Keep(index int, s score.Score) error {
	return host.Write(f.Files, f.path(fmt.Sprintf(runName, index+1)), report.Marshal(s))
}

// Load fills in the results that the folder holds, and returns the most shards that the sweep was split into.
func (f Folder) Load(results []*score.Score) (shards int, err error) {
	names, err := f.Files.List(f.Name)
	if err != nil {
		return 0, err
	}
	for _, name := range names {
		var shard Shard
		if _, err := fmt.Sscanf(name, shardName, &shard.Index, &shard.Count); err == nil {
			shards = max(shards, shard.Count)
			continue
		}
		var number int
		_, err := fmt.Sscanf(name, runPattern, &number)
		if err != nil || number < 1 || number > len(results) {
			continue // The file is not one of this sweep's runs.
		}
		results[number-1], err = f.readRun(name)
		if err != nil {
			return 0, err
		}
	}
	return shards, nil
}

func (f Folder) readRun(name string) (*score.Score, error) {
	s, err := readJSON[score.Score](f.Files, f.path(name))
	if err != nil {
		return nil, err
	}
	if len(s.Values) != len(score.Metrics()) {
		return nil, fmt.Errorf("%s is damaged; remove it and sweep again", f.path(name))
	}
	return &s, nil
}
