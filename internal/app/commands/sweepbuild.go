package commands

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/abrtui/abrtui/internal/study/sweep"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

// An added algorithm keeps its name while its author changes its code, so the same sweep of it can give other
// results after each build. A folder with such runs therefore has a file that says which build made them.
const (
	buildFile      = "build"
	longestBuildID = 256
)

// mayRunAdded reports whether a sweep mentions an added algorithm. It must, in order to run one.
func (p Program) mayRunAdded(base *presets.Scenario, vary []string) bool {
	text := setting.Fold(base.Canonical() + strings.Join(vary, "\n"))
	for _, spec := range p.Added {
		for _, name := range append([]string{spec.Name}, spec.Aliases...) {
			if strings.Contains(text, setting.Fold(name)) {
				return true
			}
		}
	}
	return false
}

// claimForBuild makes a folder that of this build, or checks that it is already.
func claimForBuild(folder sweep.Folder, program Program) error {
	ours, err := program.BuildID()
	if err != nil {
		return fmt.Errorf("cannot tell which build of %s this is: %w", program.Name, err)
	}
	err = folder.Files.CreateNew(filepath.Join(folder.Name, buildFile), []byte(ours+"\n"))
	if !errors.Is(err, fs.ErrExist) {
		return err
	}
	theirs, err := buildOf(folder)
	if err != nil {
		return err
	}
	if theirs != ours {
		return fmt.Errorf("%s holds runs by another build of %s, whose algorithms may differ; use another folder",
			folder.Name, program.Name)
	}
	return nil
}

// checkOneBuild refuses to merge the runs of different builds.
func checkOneBuild(folders []sweep.Folder) error {
	first, err := buildOf(folders[0])
	if err != nil {
		return err
	}
	for _, folder := range folders[1:] {
		build, err := buildOf(folder)
		if err != nil {
			return err
		}
		if build != first {
			return fmt.Errorf("%s and %s hold runs by different builds, whose algorithms may differ; "+
				"run every shard with one binary", folders[0].Name, folder.Name)
		}
	}
	return nil
}

// buildOf returns the build that made a folder's runs, or "" if they use only built-in algorithms.
func buildOf(folder sweep.Folder) (string, error) {
	file, err := folder.Files.Open(filepath.Join(folder.Name, buildFile))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	id, err := io.ReadAll(io.LimitReader(file, longestBuildID))
	return strings.TrimSpace(string(id)), err
}
