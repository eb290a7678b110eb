package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Switch is a switch of a [Design] that has a place on the map, or no link.
type Switch struct {
	Name string
	// Latitude and Longitude are in degrees.
	Latitude, Longitude *float64
}

func (s Switch) settings() setting.List {
	var list setting.List
	put(&list, spec.KeySwitchName, s.Name)
	putOptional(&list, spec.KeyLatitude, s.Latitude)
	putOptional(&list, spec.KeyLongitude, s.Longitude)
	return list
}

// Host is a named host of a [Design], or several alike. All its VCs share its link.
type Host struct {
	Name string
	// Count makes so many hosts, numbered from 1.
	Count  int
	Switch string
	// Link leads from the host to the switch. Leave its From and To empty.
	Link Link
}

func (h Host) settings() setting.List {
	var list setting.List
	put(&list, spec.KeyHostName, h.Name)
	put(&list, spec.KeyHostCount, h.Count)
	put(&list, spec.KeyHostSwitch, h.Switch)
	return append(list, h.Link.settings()...)
}

// SwitchKeys declares the settings of a switch.
func SwitchKeys() setting.Keys { return slices.Clone(spec.SwitchKeys) }

// HostKeys declares the settings of a named host: its own, and then those of its link.
func HostKeys() setting.Keys { return slices.Clone(spec.HostKeys) }

// Site says whether one of a Snapshot's Switches is in fact a named host, and where it is.
type Site = spec.Site

// SwitchesOf names the switches and named hosts that a VC crosses, in order.
func (s *Snapshot) SwitchesOf(vc *VCState) []string {
	if len(vc.Route) == 0 {
		return []string{s.Switches[vc.From]}
	}
	return s.SwitchesOn(vc.Route)
}
