// Package presets reads and writes scenarios, and holds the built-in ones.
package presets

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Scenario is a checked scenario. It never changes; With makes a changed copy.
type Scenario struct {
	name string
	// isPreset is true if the files that its text names are built in.
	isPreset bool
	// text is the file as it was read. It is empty once the document has been changed.
	text     string
	document document
	// catalogue is nil for the built-in algorithms.
	catalogue abr.Catalogue
	open      opener
	data      dataFiles
	scripts   scripts
	// scriptFault is the first fault in the text of a script. A scenario that has one is never returned.
	scriptFault error
	limits      netmodel.Limits
	// isCompared is true if the scenario is one of several that differ only in their algorithm.
	isCompared bool

	// The checker derives these from the document. The values are those of the top-level keys.
	values       setting.Values
	config       netmodel.Config
	expectations []expect.Expectation
	warnings     []Warning
}

// Name is the preset's name, or the file's.
func (s *Scenario) Name() string { return s.name }

// Title is the scenario's title, or else its name.
func (s *Scenario) Title() string {
	if title := s.values[titleKey.Name].Text; title != "" {
		return title
	}
	return setting.Printable(s.name)
}

// Description says what to watch, as one paragraph.
func (s *Scenario) Description() string {
	words := strings.Fields(s.values[descriptionKey.Name].Text)
	return strings.Join(words, " ")
}

// Endless reports whether the scenario states no duration.
func (s *Scenario) Endless() bool { return !s.values[durationKey.Name].Given }

// Duration is the length of a run. An endless scenario has one too, for runs that must end.
func (s *Scenario) Duration() units.Time { return s.config.Duration }

// Algorithm is the name of the algorithm that the scenario starts with.
func (s *Scenario) Algorithm() string {
	spec, _ := s.Algorithms().Find(s.values[algorithmKey.Name].Text) // The scenario is checked, so it is there.
	return spec.Name
}

// Speed is the pace that the scenario asks of the UI, or zero.
func (s *Scenario) Speed() float64 { return s.values[speedKey.Name].Number }

// Algorithms returns the algorithms that the scenario may use: the built-in ones, unless WithAlgorithms gave others,
// and then its Scripts.
func (s *Scenario) Algorithms() abr.Catalogue { return s.scripts.after(s.ownAlgorithms()) }

// ownAlgorithms returns those of the program.
func (s *Scenario) ownAlgorithms() abr.Catalogue {
	if s.catalogue == nil {
		return algorithms.All()
	}
	return slices.Clone(s.catalogue)
}

// Config returns the network, with the scenario's algorithms.
func (s *Scenario) Config() netmodel.Config {
	config := s.config
	config.Algorithms = s.Algorithms()
	return config
}

// Expectations returns the [[expect]] entries.
func (s *Scenario) Expectations() []expect.Expectation { return s.expectations }
