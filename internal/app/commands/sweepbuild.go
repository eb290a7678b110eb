package commands

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/study/sweep"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/presets"
)

// An added algorithm keeps its name while its author changes its code, so the same sweep of it can give other
// results after each build. A folder with such runs therefore has a file that says which build made them.
const (
	buildFile      = "build"
	longestBuildID = 256
)

// runsAdded reports whether a scenario ever puts an added algorithm on a port.
func (p Program) runsAdded(scenario *presets.Scenario) bool {
	config := scenario.Config()
	names := []string{scenario.Algorithm()}
	for _, link := range slices.Concat(config.Links, config.Hosts) {
		if name, given := link.Get("algorithm"); given {
			names = append(names, name)
		}
	}
	for _, event := range config.Events {
		if event.Command.Verb == command.Algorithm {
			names = append(names, event.Command.Subject)
		}
	}
	return slices.ContainsFunc(names, func(name string) bool {
		_, err := p.Added.Find(name)
		return err == nil
	})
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
