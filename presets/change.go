package presets

import (
	"errors"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
)

// Change is an edit to a scenario. The zero Change does nothing.
type Change struct {
	apply func(*Scenario, *textfile.Problems)
	// early is true for a change that others depend on, and that is applied before them wherever it stands.
	early bool
}

// With returns a changed and checked copy.
func (s *Scenario) With(changes ...Change) (*Scenario, error) {
	if len(changes) == 0 {
		return s, nil
	}
	copied := *s
	copied.document = s.document.clone()
	var problems textfile.Problems
	copied.apply(changes, &problems)
	if copied.loadFiles(false, &problems) {
		copied.check(nil, &problems)
	}
	return copied.unlessAtFault(problems)
}

// unlessAtFault returns the scenario, or else what is wrong with it.
func (s *Scenario) unlessAtFault(problems textfile.Problems) (*Scenario, error) {
	if s.scriptFault != nil {
		return nil, errors.Join(problems.Err(), s.scriptFault)
	}
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return s, nil
}

// apply edits a scenario that nobody else has yet.
func (s *Scenario) apply(changes []Change, problems *textfile.Problems) {
	for _, change := range changes {
		if change.early {
			change.apply(s, problems)
		}
	}
	for _, change := range changes {
		if !change.early && change.apply != nil {
			change.apply(s, problems)
		}
	}
}

// edit returns the document for changing. From then on the text that was read no longer describes it.
func (s *Scenario) edit() *document {
	s.text = ""
	return &s.document
}

// WithAlgorithms sets the algorithms that the scenario, and every copy made from it, may name.
// It may stand anywhere among the changes. A nil catalogue stands for the built-in algorithms.
func WithAlgorithms(catalogue abr.Catalogue) Change {
	catalogue = slices.Clone(catalogue)
	return Change{early: true, apply: func(s *Scenario, _ *textfile.Problems) {
		s.catalogue = catalogue
	}}
}

// Within lowers the limits that the scenario, and its runs, must keep to.
func Within(limits netmodel.Limits) Change {
	return Change{apply: func(s *Scenario, _ *textfile.Problems) {
		s.limits = limits
	}}
}

// OnlyAlgorithm makes one algorithm run on every port for the whole run, whatever links and events say.
// It is meant for comparisons, so the settings of other algorithms draw no warning.
func OnlyAlgorithm(origin, name string) Change {
	return Change{apply: func(s *Scenario, problems *textfile.Problems) {
		Set(origin, algorithmKey.Name+"="+name).apply(s, problems)
		s.isCompared = true
		d := s.edit()
		for _, tables := range [][]tomldoc.Table{d.links, d.hosts} {
			for i := range tables {
				assign(&tables[i], newEntry(algorithmKey.Name, "", Place{}), nil)
			}
		}
		d.events = slices.DeleteFunc(d.events, switchesAlgorithm)
	}}
}

func switchesAlgorithm(event tomldoc.Table) bool {
	parsed, _ := command.Parse(textOf(event, doKey)) // The checker reports a command that is at fault.
	return parsed.Verb == command.Algorithm
}

// LaterSeed adds to the seed, as it stands after the changes before this one.
func LaterSeed(offset int) Change {
	return Change{apply: func(s *Scenario, problems *textfile.Problems) {
		if offset <= 0 {
			return
		}
		values, _ := Keys().Parse(s.document.top.Settings()) // The checker reports the faults.
		seed := values[seedKey.Name].Int() + offset
		Set("the seeds", seedKey.Name+"="+strconv.Itoa(seed)).apply(s, problems)
	}}
}
