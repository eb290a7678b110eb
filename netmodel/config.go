// Package netmodel emulates an ATM network cell by cell, in virtual time.
//
// Describe a network in a Config, make it with New, and alternate Advance with
// Apply and Snapshot. A run is a pure function of its Config and its timed
// commands: neither the placement of goroutines nor where time was cut into
// advances changes one bit of it.
package netmodel

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Algorithm is what controls one port. Package abr declares all that it can see.
type Algorithm = abr.Algorithm

// Placement says which nodes share a goroutine.
type Placement = engine.Placement

// The placements.
const (
	Auto    = engine.Auto    // a goroutine per node, except across links too short to pay for one
	PerNode = engine.PerNode // a goroutine per node
	Single  = engine.Single  // one goroutine
)

// Config describes a network with the keys of a scenario file, so that files,
// commands and programs share one vocabulary and one set of checks.
type Config struct {
	Algorithms abr.Catalogue
	Settings   setting.List // NetworkKeys
	Params     []Params
	Defaults   setting.List   // VCKeys
	Links      []setting.List // LinkKeys
	VCs        []setting.List // VCKeys
	Events     []command.Event

	// Duration, if known, lets New refuse a scenario that would make endless changes. Advance ignores it.
	Duration  units.Time
	Placement Placement // Auto if empty
	Limits    Limits
}

// Params are the parameters of one algorithm.
type Params struct {
	Algorithm string
	Settings  setting.List
}

// Limits lower the built-in limits. A zero field keeps the built-in one.
type Limits struct {
	Cells    int64 // held at once; 50 million
	VCs      int   // at once; 100,000
	Switches int   // 10,000
	Hops     int   // switches on all VCs' paths together; 4 million
}

var (
	fairnessKeys = setting.Keys{
		{Name: "fairness", Kind: setting.Word, Default: string(maxmin.MCROrEqual), Help: "what a fair share is", Words: []string{
			string(maxmin.Equal), string(maxmin.MCRPlusEqual), string(maxmin.MCROrEqual), string(maxmin.Proportional), string(maxmin.Weighted),
		}},
		{Name: "fairness_blend", Kind: setting.Number, Default: "1", Min: 0.001, Max: 1, Needs: "fairness=weighted", Help: "below 1, weights lean toward each VC's MCR"},
	}
	admissionKey = setting.Key{Name: "admission", Kind: setting.Bool, Default: "false", Help: "refuse a VC whose CBR rate, SCR or MCR does not fit"}
	networkKeys  = append(setting.Keys{
		{Name: "seed", Kind: setting.Integer, Default: "1", Max: 1 << 53, Help: "of all random numbers"},
		{Name: "algorithm", Kind: setting.Text, Default: "erica-plus", Help: "of every port whose link names none"},
		admissionKey,
	}, fairnessKeys...)
)

// NetworkKeys declares the settings of a whole network.
func NetworkKeys() setting.Keys { return slices.Clone(networkKeys) }

// LinkKeys declares the settings of a link.
func LinkKeys() setting.Keys { return slices.Clone(spec.LinkKeys) }

// PortKeys declares the settings of a link that the link command can change.
func PortKeys() setting.Keys { return slices.Clone(spec.PortKeys) }

// VCKeys declares the settings of a VC.
func VCKeys() setting.Keys { return slices.Clone(spec.VCKeys) }

// VCKeyScope tells which classes have a key (nil for all), and whether vc set can change it.
func VCKeyScope(key string) (classes []Class, changeable bool) { return spec.Scope(key) }

// Section is a part of a Config.
type Section string

// The sections, named as in a scenario file.
const (
	InSettings Section = ""
	InParams   Section = "params"
	InDefaults Section = "defaults"
	InLinks    Section = "link"
	InVCs      Section = "vc"
	InEvents   Section = "event"
)

// Fault is one thing wrong with a Config, and where it is.
type Fault struct {
	Section Section
	Index   int // within Params, Links, VCs or Events
	Cause   setting.Error
}

func (f Fault) Error() string {
	switch f.Section {
	case InSettings:
		return f.Cause.Error()
	case InDefaults:
		return fmt.Sprintf("%s: %v", f.Section, f.Cause)
	default:
		return fmt.Sprintf("%s %d: %v", f.Section, f.Index+1, f.Cause)
	}
}
