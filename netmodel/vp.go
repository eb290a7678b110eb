package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// VP is a virtual path of a [Design]: capacity set aside along a route, for the VCs that name it.
type VP struct {
	Name string
	// Path names the switches, in order.
	Path []string
	// Rate is what it takes of each link, in both directions. A percentage is of the slowest.
	Rate Share
}

func (vp VP) settings() setting.List {
	var list setting.List
	put(&list, spec.KeyVPName, vp.Name)
	put(&list, spec.KeyVPPath, joinPath(vp.Path))
	put(&list, spec.KeyVPRate, vp.Rate.text)
	return list
}

// SetVP returns the command that resizes the virtual path of that Name. Its Path cannot change.
func SetVP(changes VP) command.Command {
	settings := changes.settings().Without(spec.KeyVPName.Name)
	return command.Command{Verb: command.SetVP, Subject: changes.Name, Settings: settings}
}

// VPKeys declares the settings of a virtual path.
func VPKeys() setting.Keys { return slices.Clone(spec.VPKeys) }

// ResizeKeys declares the settings of a virtual path that the vp command can change.
func ResizeKeys() setting.Keys { return slices.Clone(spec.ResizeKeys) }

// VPState is one virtual path in a Snapshot.
type VPState struct {
	Name string
	Rate units.Rate
	// Route holds its own ports, in the direction in which it was declared.
	Route []PortID
}

// WayBack returns its ports in the other direction, from its last switch to its first.
func (vp *VPState) WayBack() []PortID { return spec.Reversed(vp.Route) }

func (n *Network) vpStates() []VPState {
	var states []VPState
	topology := n.plan.Topology
	for _, vp := range topology.VPs {
		states = append(states, VPState{Name: vp.Name, Rate: topology.Ports[vp.Route[0]].Rate, Route: vp.Route})
	}
	return states
}

func nameOf(vp *spec.VP) string {
	if vp == nil {
		return ""
	}
	return vp.Name
}

// Links counts the links between switches, and to named hosts.
// Their ports come first in Ports, before those of the virtual paths.
func (s *Snapshot) Links() int {
	if len(s.VPs) == 0 {
		return len(s.Ports) / 2
	}
	return int(s.VPs[0].Route[0]) / 2
}

// VPsOn names the virtual paths that a route goes through, in order.
func (s *Snapshot) VPsOn(route []PortID) []string {
	if len(s.VPs) == 0 {
		return nil
	}
	var names []string
	for _, port := range route {
		if name := s.Ports[port].VP; name != "" {
			names = append(names, name)
		}
	}
	return slices.Compact(names)
}

// VCsIn returns the VCs that go, or went, through a virtual path, in either direction.
func (s *Snapshot) VCsIn(vp *VPState) []*VCState {
	var inside []*VCState
	// A VC takes all of a virtual path or none, so its first link tells.
	first := vp.Route[0]
	for i := range s.VCs {
		if vc := &s.VCs[i]; slices.Contains(vc.Route, first) || slices.Contains(vc.Route, first.Reverse()) {
			inside = append(inside, vc)
		}
	}
	return inside
}

// SwitchesOn names the switches that a route crosses, in order. SwitchesOf also knows the single one of an empty route.
func (s *Snapshot) SwitchesOn(route []PortID) []string {
	if len(route) == 0 {
		return nil
	}
	names := []string{s.Switches[s.Ports[route[0]].From]}
	for _, port := range route {
		names = append(names, s.Switches[s.Ports[port].To])
	}
	return names
}
