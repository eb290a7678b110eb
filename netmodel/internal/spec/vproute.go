package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// vpsOf finds the virtual paths that a VC names.
func (p VCParser) vpsOf(v values) ([]*VP, error) {
	if text := v.get(KeyVP).Text; text == "" || setting.Fold(text) == None {
		return nil, nil
	}
	var vps []*VP
	for _, name := range v.get(KeyVP).Names() {
		vp, err := p.Topology.FindVP(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(vps, vp) {
			return nil, fmt.Errorf("it names %s twice", vp.Name)
		}
		vps = append(vps, vp)
	}
	return vps, nil
}

// findPathWithVPs is findPath for a VC that may name virtual paths. Such a VC gets an explicit path,
// which has the virtual paths' ports in the place of the links' own.
func (p VCParser) findPathWithVPs(v values, own setting.List) (Path, *setting.Error) {
	vps, err := p.vpsOf(v)
	if err != nil {
		return Path{}, &setting.Error{Key: KeyVP.Name, Err: err}
	}
	if len(vps) == 0 {
		return p.findPath(v, own)
	}

	path := p.Topology.endsOf(vps)
	if v.given(KeyPath) || v.given(KeyFrom) || v.given(KeyTo) {
		var fault *setting.Error
		if path, fault = p.findPath(v, own); fault != nil {
			return Path{}, fault
		}
	}
	if path.Explicit == nil {
		path.Explicit, err = p.routeThrough(path, vps)
	} else {
		path.Explicit, err = p.Topology.enter(path.Explicit, vps)
	}
	if err != nil {
		return Path{}, &setting.Error{Key: KeyVP.Name, Err: err}
	}
	return path, nil
}

// endsOf returns the path from the start of the first of some virtual paths to the end of the last.
func (t *Topology) endsOf(vps []*VP) Path {
	stretches := t.inARow(vps)
	return Path{From: t.startOf(stretches[0]), To: t.endOf(stretches[len(stretches)-1])}
}

// inARow returns the route of each of some virtual paths, turned round where that makes it meet its neighbour.
func (t *Topology) inARow(vps []*VP) [][]PortID {
	stretches := make([][]PortID, len(vps))
	for i, vp := range vps {
		route := vp.Route
		var isBackward bool
		switch {
		case i > 0:
			isBackward = t.endOf(route) == t.endOf(stretches[i-1])
		case len(vps) > 1:
			next := []int{t.startOf(vps[1].Route), t.endOf(vps[1].Route)}
			isBackward = slices.Contains(next, t.startOf(route)) && !slices.Contains(next, t.endOf(route))
		}
		if isBackward {
			route = Reversed(route)
		}
		stretches[i] = route
	}
	return stretches
}

func (t *Topology) startOf(route []PortID) int { return t.Ports[route[0]].From }

func (t *Topology) endOf(route []PortID) int { return t.Ports[route[len(route)-1]].To }

// enter returns a copy of a route that goes inside some virtual paths. It must contain each of them, whole.
func (t *Topology) enter(carriers []PortID, vps []*VP) ([]PortID, error) {
	route := slices.Clone(carriers)
	for _, vp := range vps {
		inside := vp.Route
		at := indexOfRun(carriers, t.carriersOf(inside))
		if at < 0 {
			inside = Reversed(vp.Route)
			at = indexOfRun(carriers, t.carriersOf(inside))
		}
		if at < 0 {
			return nil, fmt.Errorf("the route %s does not contain %s, which goes along %s; a VC must take all of it",
				t.describe(carriers), vp.Name, t.describe(vp.Route))
		}
		for i, port := range inside {
			if other := t.Ports[route[at+i]].VP; other != nil {
				return nil, fmt.Errorf("%s and %s both cross %s, and a VC can be in only one at a time",
					other.Name, vp.Name, t.Ports[carriers[at+i]].Name)
			}
			route[at+i] = port
		}
	}
	return route, nil
}

// indexOfRun returns where in a route some ports follow each other, or -1. A route has no port twice.
func indexOfRun(route, run []PortID) int {
	at := slices.Index(route, run[0])
	if at < 0 || !slices.Equal(route[at:min(len(route), at+len(run))], run) {
		return -1
	}
	return at
}

// routeThrough returns the router's own route if that contains the virtual paths.
// Failing that, it returns the shorter of the ways through them forward and backward.
func (p VCParser) routeThrough(path Path, vps []*VP) ([]PortID, error) {
	if direct, found := p.Route(path); found {
		if route, err := p.Topology.enter(direct, vps); err == nil {
			return route, nil
		}
	}
	forward := p.Topology.inARow(vps)
	var backward [][]PortID
	for _, stretch := range slices.Backward(forward) {
		backward = append(backward, Reversed(stretch))
	}
	best := p.join(path, forward)
	if other := p.join(path, backward); best == nil || other != nil && len(other) < len(best) {
		best = other
	}
	if best == nil {
		var names []string
		for _, vp := range vps {
			names = append(names, vp.Name+" ("+p.Topology.describe(vp.Route)+")")
		}
		return nil, fmt.Errorf("found no route from %s to %s that contains %s; give path, or other ends",
			p.Topology.Switches[path.From], p.Topology.Switches[path.To], strings.Join(names, " and "))
	}
	return best, nil
}

// join has the router fill the gaps before, between and after some stretches of a route.
// It returns nil if that cannot be done, or would visit a switch twice.
func (p VCParser) join(path Path, stretches [][]PortID) []PortID {
	var route []PortID
	here := path.From
	visited := map[int]bool{here: true}
	follow := func(stretch []PortID) bool {
		for _, port := range stretch {
			here = p.Topology.Ports[port].To
			if visited[here] {
				return false
			}
			visited[here] = true
			route = append(route, port)
		}
		return true
	}
	reach := func(goal int) bool {
		gap, found := p.Route(Path{From: here, To: goal})
		return here == goal || found && follow(gap)
	}
	for _, stretch := range stretches {
		if !reach(p.Topology.startOf(stretch)) || !follow(stretch) {
			return nil
		}
	}
	if !reach(path.To) {
		return nil
	}
	return route
}

// Reversed returns the way back along a route.
func Reversed(route []PortID) []PortID {
	back := make([]PortID, 0, len(route))
	for _, port := range slices.Backward(route) {
		back = append(back, port.Reverse())
	}
	return back
}

// shortestRouteBy returns the least route of a VC that leaves by a port: the port alone, or all of its virtual path.
func (t *Topology) shortestRouteBy(port PortID) []PortID {
	switch vp := t.Ports[port].VP; {
	case vp == nil:
		return []PortID{port}
	case slices.Contains(vp.Route, port):
		return vp.Route
	default:
		return Reversed(vp.Route)
	}
}
