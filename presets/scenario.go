// Package presets reads and writes scenarios, and holds the built-in ones.
package presets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// formatVersion is the version of the scenario format that this release writes, and the newest that it reads.
const formatVersion = 1

var scenarioKeys = setting.Keys{
	{Name: "version", Kind: setting.Integer, Min: 1, Help: "of the format: 1"},
	{Name: "title", Kind: setting.Text, Help: "one line"},
	{Name: "description", Kind: setting.Text, Help: "what to watch and which key to try"},
	{Name: "duration", Kind: setting.Time, Min: float64(units.Nanosecond), Help: "if not given the UI runs on, and run stops at 2 s or 1 s after the last event, start or stop"},
	{Name: "speed", Kind: setting.Number, Min: command.MinSpeed, Max: command.MaxSpeed, Help: "virtual seconds per real second in the UI; if not given, to suit the round trips"},
}

// Keys declares the top-level keys of a scenario.
func Keys() setting.Keys {
	return append(scenarioKeys[:len(scenarioKeys):len(scenarioKeys)], netmodel.NetworkKeys()...)
}

// Scenario is a checked scenario. It never changes; With makes a changed copy.
type Scenario struct {
	name string
	text string // as it was read; empty once changed
	document
	catalogue abr.Catalogue // nil for the built-in algorithms

	// Derived by check.
	values       setting.Values
	config       netmodel.Config
	expectations []expect.Expectation
}

// document is a scenario as written, with the place of everything in it.
type document struct {
	top, defaults                       tomldoc.Table
	params, links, vcs, events, expects []tomldoc.Table
	limits                              netmodel.Limits
}

// Name is the preset's name, or the file's.
func (s *Scenario) Name() string { return s.name }

// Title is the scenario's title, or else its name.
func (s *Scenario) Title() string { return cmp.Or(s.values["title"].Text, setting.Printable(s.name)) }

// Description says what to watch, as one paragraph.
func (s *Scenario) Description() string {
	return strings.Join(strings.Fields(s.values["description"].Text), " ")
}

// Endless reports whether the scenario states no duration.
func (s *Scenario) Endless() bool { return !s.values["duration"].Given }

// Duration is the length of a run. An endless scenario has one too, for runs that must end.
func (s *Scenario) Duration() units.Time { return s.config.Duration }

// Algorithm is the name of the algorithm that the scenario starts with.
func (s *Scenario) Algorithm() string {
	spec, _ := s.Algorithms().Find(s.values["algorithm"].Text)
	return spec.Name
}

// Speed is the pace that the scenario asks of the UI, or zero.
func (s *Scenario) Speed() float64 { return s.values["speed"].Number }

// Algorithms returns the algorithms that the scenario may use: the built-in ones, unless WithAlgorithms gave others.
func (s *Scenario) Algorithms() abr.Catalogue {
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
