package spec

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// planRoute sets the VC's path and the route that it would take now.
func (p VCParser) planRoute(vc *VC, v values) *setting.Error {
	path, fault := p.findPathWithVPs(v, vc.Settings)
	if fault != nil {
		return fault
	}
	if path.From == path.To && p.Topology.Sites[path.From].IsHost {
		return &setting.Error{Err: fmt.Errorf("%s would send to itself", p.Topology.Switches[path.From])}
	}
	path.Name = vc.Name
	route, found := p.Route(path)
	if !found {
		err := fmt.Errorf("no path of links leads from %s to %s", v.get(KeyFrom).Text, v.get(KeyTo).Text)
		return &setting.Error{Key: KeyTo.Name, Err: err}
	}
	vc.Path = path
	vc.PlannedRoute = route
	return nil
}

// findPath reads path, or from and to. Whichever the VC sets itself wins over the other in the defaults.
func (p VCParser) findPath(v values, own setting.List) (Path, *setting.Error) {
	setsAnEnd := Sets(own, KeyFrom) || Sets(own, KeyTo)
	switch {
	case setsAnEnd && Sets(own, KeyPath):
		return p.pathBetweenHosts(v, own)
	case v.given(KeyPath) && !setsAnEnd:
		return p.pathThrough(v.get(KeyPath).Names())
	case v.given(KeyFrom) && v.given(KeyTo):
		return p.pathBetween(v.get(KeyFrom).Text, v.get(KeyTo).Text)
	}
	return Path{}, &setting.Error{Err: errors.New("it has no route; give path, or both from and to")}
}

// pathBetweenHosts reads a path of switches, with a host before it, after it or both.
func (p VCParser) pathBetweenHosts(v values, own setting.List) (Path, *setting.Error) {
	for _, end := range []setting.Key{KeyFrom, KeyTo} {
		id, err := p.Topology.findSwitch(v.get(end).Text)
		if Sets(own, end) && (err != nil || !p.Topology.Sites[id].IsHost) {
			err := errors.New("give path, or from and to, not both; beside a path, those can only name hosts")
			return Path{}, &setting.Error{Key: KeyPath.Name, Err: err}
		}
	}
	nodes := v.get(KeyPath).Names()
	if from := setting.Clean(v.get(KeyFrom).Text); Sets(own, KeyFrom) && nodes[0] != from {
		nodes = append([]string{from}, nodes...)
	}
	if to := setting.Clean(v.get(KeyTo).Text); Sets(own, KeyTo) && nodes[len(nodes)-1] != to {
		nodes = append(nodes, to)
	}
	return p.pathThrough(nodes)
}

func (p VCParser) pathThrough(switches []string) (Path, *setting.Error) {
	path, err := p.Topology.pathAlong(switches)
	if err != nil {
		return Path{}, &setting.Error{Key: KeyPath.Name, Err: err}
	}
	return path, nil
}

func (p VCParser) pathBetween(fromName, toName string) (Path, *setting.Error) {
	from, err := p.Topology.findSwitch(fromName)
	if err != nil {
		return Path{}, &setting.Error{Key: KeyFrom.Name, Err: err}
	}
	to, err := p.Topology.findSwitch(toName)
	if err != nil {
		return Path{}, &setting.Error{Key: KeyTo.Name, Err: err}
	}
	return Path{From: from, To: to}, nil
}
