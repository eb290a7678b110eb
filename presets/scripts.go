package presets

import (
	"errors"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/script"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// ScriptFile is an algorithm that a scenario has as Starlark text.
type ScriptFile struct {
	// Name is the algorithm's: the file's name, after as many of its folders as tell it from the others.
	Name string
	// Path is where it was read. It is empty if the scenario carries it, in a [[file]].
	Path string
	// Versions holds the text of each, from number 1 on.
	Versions []string
}

// scriptAlgorithm is a script with its versions compiled. Copies of a scenario share its slices.
type scriptAlgorithm struct {
	ScriptFile
	specs []abr.Spec
}

// withVersion returns a copy with one more version.
func (a scriptAlgorithm) withVersion(text string) (scriptAlgorithm, error) {
	spec, err := script.Compile(a.Name, text)
	a.Versions = append(slices.Clip(a.Versions), text)
	a.specs = append(slices.Clip(a.specs), spec)
	return a, err
}

// scripts is the part of a scenario that has to do with algorithms in Starlark.
type scripts struct {
	// all is replaced, never edited, since copies of the scenario share it.
	all []scriptAlgorithm
	// refusal, if not nil, says why no script may run.
	refusal error
	// wanted holds what the changes have asked for, until it is read.
	wanted []mention
}

func (s *scripts) index(name string) int {
	return slices.IndexFunc(s.all, func(a scriptAlgorithm) bool { return setting.Fold(a.Name) == setting.Fold(name) })
}

// put adds a script, or replaces the one of its name.
func (s *scripts) put(algorithm scriptAlgorithm) {
	s.all = slices.Clone(s.all)
	if at := s.index(algorithm.Name); at >= 0 {
		s.all[at] = algorithm
	} else {
		s.all = append(s.all, algorithm)
	}
}

// withStem returns the scripts whose files are called so, before the extension.
func (s *scripts) withStem(stem string) []scriptAlgorithm {
	return slices.DeleteFunc(slices.Clone(s.all), func(a scriptAlgorithm) bool {
		return setting.Fold(script.Stem(a.Name)) != setting.Fold(stem)
	})
}

// after returns a catalogue with the scripts added. Each is also known by its stem, unless that means something else.
func (s *scripts) after(catalogue abr.Catalogue) abr.Catalogue {
	for _, algorithm := range s.all {
		spec := algorithm.specs[0]
		spec.Revisions = algorithm.specs[1:]
		stem := script.Stem(algorithm.Name)
		_, isUnknown := catalogue.Find(stem)
		if isUnknown != nil && len(s.withStem(stem)) == 1 && stem != "" && !script.IsPath(stem) {
			spec.Aliases = []string{stem}
		}
		catalogue = append(catalogue, spec)
	}
	return catalogue
}

// checkRoomFor refuses a text with which the scenario, once saved, could not be read again.
func (s *scripts) checkRoomFor(text string, dataBytes int) error {
	const mostBytes = textfile.MaxSize / 2
	versions, bytes := 1, len(text)
	for _, algorithm := range s.all {
		for _, earlier := range algorithm.Versions {
			versions++
			bytes += len(earlier)
		}
	}
	if versions > mostScripts || bytes > mostBytes {
		return fmt.Errorf("the run is past the limit of %d versions, or 4 MiB of them; restart it", mostScripts)
	}
	if bytes+dataBytes > mostBytesWithData {
		return errTooMuchData
	}
	return nil
}

// Scripts lists the scenario's algorithms in Starlark. They are the last of its Algorithms.
func (s *Scenario) Scripts() []ScriptFile {
	files := make([]ScriptFile, len(s.scripts.all))
	for i, algorithm := range s.scripts.all {
		files[i] = algorithm.ScriptFile
		files[i].Versions = slices.Clone(algorithm.Versions)
	}
	return files
}

// ReadScript returns what the file of one of the scenario's Scripts holds now.
func (s *Scenario) ReadScript(file ScriptFile) (string, error) { return s.open.read(file.Path) }

// WithoutScripts refuses every script, for a reason. It is for scenarios from people who are not trusted.
func WithoutScripts(reason string) Change {
	return Change{early: true, apply: func(s *Scenario, _ *textfile.Problems) {
		s.scripts.refusal = errors.New(reason)
	}}
}

// WithScript reads a script, so that later changes can name it by its path without the file being read again.
func WithScript(origin, path string) Change {
	return Change{apply: func(s *Scenario, _ *textfile.Problems) {
		wanted := mention{path: setting.Clean(path), at: textfile.Place{Source: origin}}
		s.scripts.wanted = append(slices.Clip(s.scripts.wanted), wanted)
	}}
}

// Revised adds a version to one of the scenario's Scripts. The reload command brings it in.
func Revised(name, text string) Change {
	return Change{apply: func(s *Scenario, problems *textfile.Problems) {
		at := s.scripts.index(name)
		if at < 0 {
			problems.Add(textfile.Place{Source: s.name}, fmt.Errorf("there is no script called %q to revise", name))
			return
		}
		if err := s.scripts.checkRoomFor(text, s.data.bytes()); err != nil {
			problems.Add(textfile.Place{Source: name}, err)
			return
		}
		revised, err := s.scripts.all[at].withVersion(text)
		if err != nil {
			s.scriptFault = err
			return
		}
		s.edit()
		s.scripts.put(revised)
	}}
}

// WithAlgorithmsOf gives a scenario all the algorithms of another, and its files.
// A script that was read from a file starts afresh, with its last version as its first.
func WithAlgorithmsOf(other *Scenario) Change {
	return Change{early: true, apply: func(s *Scenario, _ *textfile.Problems) {
		s.catalogue = other.catalogue
		s.open = other.open
		s.scripts.refusal = other.scripts.refusal
		for _, algorithm := range other.scripts.all {
			if last := len(algorithm.Versions) - 1; algorithm.Path != "" {
				algorithm.Versions = algorithm.Versions[last:]
				algorithm.specs = algorithm.specs[last:]
			}
			s.scripts.put(algorithm)
		}
	}}
}
