// Package netmodel emulates an ATM network cell by cell, in virtual time.
//
// Describe a network in a [Design] or a [Config], make it with [New], and
// alternate Advance with Apply and Snapshot. A run is a pure function of its
// Config and its timed commands: neither the placement of goroutines nor where
// time was cut into advances changes one bit of it.
package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Algorithm is what controls one port. Package abr declares all that it can see.
type Algorithm = abr.Algorithm

// Placement says which nodes share a goroutine.
type Placement = engine.Placement

// The placements.
const (
	// Auto gives each node a goroutine, except across links too short to pay for one.
	Auto = engine.Auto
	// PerNode gives each node a goroutine.
	PerNode = engine.PerNode
	// Single runs all nodes in one goroutine.
	Single = engine.Single
)

// Config describes a network with the keys of a scenario file, so that files,
// commands and programs share one vocabulary and one set of checks.
// A Design writes one from typed values.
type Config struct {
	Algorithms abr.Catalogue
	// Settings takes the NetworkKeys.
	Settings setting.List
	Params   []Params
	// Defaults takes the VCKeys.
	Defaults setting.List
	// Each of the Switches takes the SwitchKeys, and each of the Hosts the HostKeys.
	Switches, Hosts []setting.List
	// Each of the Links takes the LinkKeys.
	Links []setting.List
	// Each of the VPs takes the VPKeys.
	VPs []setting.List
	// Each of the VCs takes the VCKeys.
	VCs []setting.List
	// Each of the Workloads takes the WorkloadKeys.
	Workloads []setting.List
	Events    []command.Event
	// Traces and Sizes hold what the keys trace, reverse_trace and sizes name, by the text of their values.
	Traces map[string]LinkTrace
	Sizes  map[string]SizeCDF

	// Duration, if known, lets New refuse a scenario that would make endless changes,
	// and warn of what comes too late. Advance ignores it.
	Duration units.Time
	// OpenEnded says that the run may go on past its Duration, so that nothing comes too late.
	OpenEnded bool
	// Rivals names the algorithms under which the same scenario is also run, as in a comparison.
	// A setting that has an effect under one of them draws no warning.
	Rivals []string
	// Placement is Auto if empty.
	Placement Placement
	Limits    Limits
}

// Params are the parameters of one algorithm.
type Params struct {
	Algorithm string
	Settings  setting.List
}

// Limits lower the built-in limits. A zero field keeps the built-in one.
type Limits struct {
	// Cells bounds the cells held at once. The built-in limit is 50 million.
	Cells int64
	// VCs bounds the VCs that exist at once. The built-in limit is 100,000.
	VCs int
	// Switches bounds the switches and named hosts. The built-in limit is 10,000.
	Switches int
	// Hops bounds the switches on all VCs' paths together. The built-in limit is 4 million.
	Hops int
}

// NetworkKeys declares the settings of a whole network.
func NetworkKeys() setting.Keys { return slices.Clone(spec.NetworkKeys) }

// LinkKeys declares the settings of a link.
func LinkKeys() setting.Keys { return slices.Clone(spec.LinkKeys) }

// PortKeys declares the settings of a link that the link command can change.
func PortKeys() setting.Keys { return slices.Clone(spec.PortKeys) }

// VCKeys declares the settings of a VC.
func VCKeys() setting.Keys { return slices.Clone(spec.VCKeys) }

// VCKeyScope tells which classes have a key (nil for all), and whether vc set can change it.
func VCKeyScope(key string) (classes []Class, changeable bool) { return spec.Scope(key) }
