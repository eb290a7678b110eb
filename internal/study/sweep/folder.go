package sweep

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
)

const (
	// A later grid's directory is named by this prefix and so many digits of its fingerprint.
	gridPrefix = "grid-"
	gridDigits = 16
	// latestName is the file that says which grid was last asked for. A folder with only one grid has none.
	latestName = "latest.json"
)

type latestFile struct {
	Fingerprint string `json:"fingerprint"`
}

// Folder holds the sweeps of one scenario. It is itself the store of the first grid, and each later grid has a
// directory inside it. No run's file is ever moved or removed, so a sweep may be killed at any time.
type Folder struct {
	Files host.Files
	Name  string
}

func (f Folder) laterDirectory(fingerprint string) string {
	return filepath.Join(f.Name, gridPrefix+fingerprint[:gridDigits])
}

// Claim makes the folder that of a job's scenario, or checks that it is already.
func (f Folder) Claim(j *Job) error {
	_, err := f.claimFirst(j)
	return err
}

func (f Folder) claimFirst(j *Job) (*store, error) {
	first, err := claimStore(f.Files, f.Name, j.Grid)
	if err != nil {
		return nil, err
	}
	if !j.sharesScenarioWith(first.grid) {
		return nil, fmt.Errorf("%s holds a different sweep: only --vary and --seeds may change, but the scenario, "+
			"a script or other file, a flag that alters it, or --window differs; use another folder", f.Name)
	}
	return first, nil
}

// Resume gives a job every run in the folder that it needs, and has it keep its own there.
func (f Folder) Resume(ctx context.Context, j *Job) error {
	own, err := f.claimOwn(j)
	if err != nil {
		return err
	}
	if _, err := own.load(j.Results, j.request.Version); err != nil {
		return err
	}
	if err := errors.Join(own.noteShard(j.request.Shard), f.noteLatest(own)); err != nil {
		return err
	}
	j.store = own

	others, err := f.storesBeside(own)
	if err != nil {
		return err
	}
	return j.reuse(ctx, others)
}

// claimOwn returns the store of the job's own grid.
func (f Folder) claimOwn(j *Job) (*store, error) {
	s, err := f.claimFirst(j)
	if err == nil && s.grid.Fingerprint != j.Grid.Fingerprint {
		s, err = claimStore(f.Files, f.laterDirectory(j.Grid.Fingerprint), j.Grid)
	}
	if err != nil {
		return nil, err
	}
	if s.grid.Fingerprint != j.Grid.Fingerprint {
		return nil, fmt.Errorf("%s holds a different sweep; move it away and sweep again", s.directory)
	}
	return s, nil
}

// storesBeside opens the stores of all the other grids.
func (f Folder) storesBeside(own *store) ([]*store, error) {
	names, err := f.Files.List(f.Name)
	if err != nil {
		return nil, err
	}
	directories := []string{f.Name}
	for _, name := range names {
		if strings.HasPrefix(name, gridPrefix) && len(name) == len(gridPrefix)+gridDigits {
			directories = append(directories, filepath.Join(f.Name, name))
		}
	}
	var others []*store
	for _, directory := range directories {
		s, err := openStore(f.Files, directory)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			// Its sweep was killed as it began, or is only beginning.
		case err != nil:
			return nil, err
		case s.directory != own.directory:
			others = append(others, s)
		}
	}
	return others, nil
}

func (f Folder) noteLatest(s *store) error {
	if latest, err := f.latest(); err == nil && latest.directory == s.directory {
		return nil
	}
	return host.Write(f.Files, filepath.Join(f.Name, latestName), report.Marshal(latestFile{s.grid.Fingerprint}))
}

// latest opens the store of the grid that was last asked for.
func (f Folder) latest() (*store, error) {
	first, err := openStore(f.Files, f.Name)
	if err != nil {
		return nil, err
	}
	path := filepath.Join(f.Name, latestName)
	latest, err := readJSON[latestFile](f.Files, path)
	switch {
	case errors.Is(err, fs.ErrNotExist), err == nil && latest.Fingerprint == first.grid.Fingerprint:
		return first, nil
	case err != nil:
		return nil, err
	case !fingerprintPattern.MatchString(latest.Fingerprint):
		return nil, fmt.Errorf("%s is damaged; remove it and sweep again", path)
	}
	return openStore(f.Files, f.laterDirectory(latest.Fingerprint))
}
