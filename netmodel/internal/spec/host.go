package spec

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// A named host is one more node, whose link is like any other: it has two ports, each with a buffer and an algorithm.
// So its VCs share that link, and the targets count it, with no further rule. Their sources and destinations sit
// inside the node, where a cell takes no time to reach the port.

// The keys that only a host has.
var (
	KeyHostName = setting.Key{
		Name: "name", Kind: setting.Text,
		Help: "required, and unique among hosts and switches",
	}
	KeyHostCount = setting.Key{
		Name: "count", Kind: setting.Integer, Default: "1", Min: 1, Max: MaxSwitches,
		Help: "so many hosts, numbered from 1",
	}
	KeyHostSwitch = setting.Key{
		Name: "switch", Kind: setting.Text,
		Help: "what its link leads to; required; naming it creates it",
	}
)

// HostKeys are the keys of a [[host]]. It has those of a link, which leads from the host to its switch.
var HostKeys = slices.Concat(setting.Keys{KeyHostName, KeyHostCount, KeyHostSwitch}, lineKeys)

// Host describes a named host, or several alike.
type Host struct {
	Names []string
	// Link leads to their switch. It has no From.
	Link Link
}

var hostDefaults = values{HostKeys.Defaults()}

// ParseHost checks the settings of a host. Its names and its switch are filled in even if other keys are at fault.
func ParseHost(list setting.List, traces Traces) (Host, setting.Errors) {
	v := hostDefaults.clone()
	faults := HostKeys.ParseInto(v.byName, list)
	name := nodeName(v, KeyHostName, &faults)
	switchName := nodeName(v, KeyHostSwitch, &faults)
	host := Host{Link: linkOf(v, list, traces, &faults)}
	host.Link.To = switchName
	switch count := v.get(KeyHostCount).Int(); {
	case name == "":
	case count == 1:
		host.Names = []string{name}
	default:
		for i := range count {
			host.Names = append(host.Names, name+strconv.Itoa(i+1))
		}
	}
	return host, faults
}

// AddHost adds the host at the start of a link, after all links between switches.
func (t *Topology) AddHost(link Link) error {
	if id, known := t.switchByName[link.From]; known && t.Sites[id].IsHost {
		return fmt.Errorf("another host is called %q; rename one", link.From)
	} else if known || link.From == link.To {
		return fmt.Errorf("a switch is called %q; rename one. A host has only its own link", link.From)
	}
	if id, known := t.switchByName[link.To]; known && t.Sites[id].IsHost {
		return fmt.Errorf("%s is a host, and a host's link leads to a switch", link.To)
	}
	// The switch comes first, so that a list of the nodes has it before its hosts.
	t.addSwitch(link.To)
	id := t.addSwitch(link.From)
	t.Sites[id].IsHost = true
	return t.Add(link)
}

// Uplink returns the port by which a host sends.
func (t *Topology) Uplink(host int) PortID { return t.outgoing[host][0] }
