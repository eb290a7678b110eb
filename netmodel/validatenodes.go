package netmodel

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// readNodes reads the switches, the links and the hosts. It reports whether it made a topology
// that VCs can be checked against. Common is the algorithm of the links that name none.
func (r *reader) readNodes(c Config, common plan.Choice) bool {
	if len(c.Links) == 0 && len(c.Hosts) == 0 {
		r.faults.add(InSettings, 0, "", errors.New("there is no link; add a [[link]] with from, to and rate"))
		return false
	}
	if len(c.Links) > spec.MaxLinks {
		r.faults.add(InLinks, spec.MaxLinks, "", errTooManyLinks)
		return false
	}
	readLink := func(i int, list setting.List) { r.readLink(i, list, common) }
	readHost := func(i int, list setting.List) { r.readHost(i, list, common) }
	return r.readEach(InSwitches, c.Switches, r.readSwitch) && r.readEach(InLinks, c.Links, readLink) &&
		r.readEach(InHosts, c.Hosts, readHost) && len(r.plan.Topology.Ports) > 0
}

var errTooManyLinks = fmt.Errorf("past the limit of %s links", units.Grouped(spec.MaxLinks))

// readEach reads the tables of a section, and reports whether the network has stayed within its limits.
func (r *reader) readEach(section Section, lists []setting.List, read func(int, setting.List)) bool {
	topology := r.plan.Topology
	for i, list := range lists {
		read(i, list)
		if limit := r.plan.Limits.Switches; len(topology.Switches) > limit {
			nodes := "switches"
			if section == InHosts {
				nodes = "switches and hosts"
			}
			r.faults.add(section, i, "", fmt.Errorf("past the limit of %s %s", units.Grouped(int64(limit)), nodes))
			return false
		}
		if len(topology.Ports)/2 > spec.MaxLinks {
			r.faults.add(section, i, "", errTooManyLinks)
			return false
		}
		if r.faults.full() {
			return false
		}
	}
	return true
}

func (r *reader) readSwitch(index int, list setting.List) {
	described, faults := spec.ParseSwitch(list)
	r.faults.addAll(InSwitches, index, faults)
	if described.Name == "" {
		return
	}
	if err := r.plan.Topology.AddSwitch(described); err != nil {
		r.faults.add(InSwitches, index, spec.KeySwitchName.Name, err)
	}
}

// readLink lets even a faulty link join its switches, so that its VCs are not blamed for it.
func (r *reader) readLink(index int, list setting.List, common plan.Choice) {
	link, faults := spec.ParseLink(list, r.data.trace)
	r.faults.addAll(InLinks, index, faults)
	if link.From == "" || link.To == "" || link.From == link.To {
		return
	}
	standIn(&link, faults)
	if err := r.plan.AddLink(link, r.algorithmOf(InLinks, index, link, common)); err != nil {
		r.faults.add(InLinks, index, spec.KeyLinkTo.Name, err)
	}
}

func (r *reader) readHost(index int, list setting.List, common plan.Choice) {
	host, faults := spec.ParseHost(list, r.data.trace)
	r.faults.addAll(InHosts, index, faults)
	r.hostLinks = append(r.hostLinks, len(host.Names))
	if host.Link.To == "" {
		return
	}
	standIn(&host.Link, faults)
	algorithm := r.algorithmOf(InHosts, index, host.Link, common)
	for _, name := range host.Names {
		host.Link.From = name
		if err := r.plan.AddHost(host.Link, algorithm); err != nil {
			r.faults.add(InHosts, index, spec.KeyHostName.Name, err)
			return
		}
	}
}

// standIn gives a link a rate, if a fault may have left it with none.
func standIn(link *spec.Link, faults setting.Errors) {
	if len(faults) > 0 && link.Port.Rate == 0 {
		link.Port.Rate = units.Gbps
		link.Back.Rate = units.Gbps
	}
}

func (r *reader) algorithmOf(section Section, index int, link spec.Link, common plan.Choice) plan.Choice {
	if link.Algorithm == "" {
		return common
	}
	own, err := r.plan.Algorithms.Choose(link.Algorithm, nil)
	if err != nil {
		r.faults.add(section, index, spec.KeyLinkAlgorithm.Name, err)
	}
	return own
}
