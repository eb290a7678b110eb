// Package routing chooses the ports that a connection's cells leave by.
package routing

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// Router gives each connection its route when it is set up.
type Router interface {
	// Route returns the ports from the start of a path to its end. There are none if that is a single switch.
	// Connections may share the slice, so nobody may change it.
	Route(path spec.Path) (route []spec.PortID, found bool)
}

// mostKnownRoutes bounds the memory of a ShortestPath, where a workload asks for ever more pairs.
const mostKnownRoutes = 1 << 17

// ShortestPath is the Router that follows an explicit path, and otherwise takes
// the fewest links and, among those, the least delay. It avoids the links that are down.
// If that leaves no way, it takes the one that would be best with all links up.
type ShortestPath struct {
	topology *spec.Topology
	search   search
	// known spares a search for each member of a count. It holds nil where no route exists.
	known map[ends][]spec.PortID
	// version is that of the topology for which the known routes hold.
	version int
}

type ends struct{ from, to int }

// NewShortestPath returns a router for a topology, which must have all its links before the first Route.
func NewShortestPath(topology *spec.Topology) *ShortestPath {
	return &ShortestPath{topology: topology, search: search{topology: topology}, known: map[ends][]spec.PortID{}}
}

// Route implements Router.
func (r *ShortestPath) Route(path spec.Path) (route []spec.PortID, found bool) {
	if path.Explicit != nil {
		return path.Explicit, true
	}
	if version := r.topology.Version(); version != r.version || len(r.known) > mostKnownRoutes {
		r.version = version
		clear(r.known)
	}
	from, to := switchesOf(r.topology, path)
	between, searched := r.known[ends{from, to}]
	if !searched {
		between = r.find(from, to, workingLinks)
		if between == nil {
			between = r.find(from, to, allLinks)
		}
		r.known[ends{from, to}] = between
	}
	if between == nil {
		return nil, false
	}
	return withHostLinks(r.topology, path, between), true
}

// find returns nil if there is no way, and no port if the two switches are one.
func (r *ShortestPath) find(from, to int, links linkSet) []spec.PortID {
	best := r.search.run(from, to, links)
	if best[to].switches == 0 {
		return nil
	}
	route := make([]spec.PortID, 0, best[to].switches-1)
	for here := to; here != from; {
		port := best[here].lastPort
		route = append(route, port)
		here = r.topology.Ports[port].From
	}
	slices.Reverse(route)
	return route
}
