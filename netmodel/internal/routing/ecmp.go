package routing

import (
	"hash/fnv"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// mostKeptDistances bounds the memory of an ECMP router to some tens of megabytes.
const mostKeptDistances = 1 << 20

// ECMP is equal-cost multipath: the Router that spreads VCs over all the ways that ShortestPath would rank first.
//
// Each switch draws a number for each of its equally good ports, from the seed, the VC's name and the port's,
// and takes the highest. So a link that goes down moves no VC that can do without it, and each returns when it does.
type ECMP struct {
	topology *spec.Topology
	seed     uint64
	search   search
	// toward holds the distances of all switches from a goal, for one version of the topology.
	toward  map[goal][]approach
	version int
	// portHashes is indexed by port, once there has been a route.
	portHashes []uint64
}

type goal struct {
	to    int
	links linkSet
}

// NewECMP returns a router for a topology, which must have all its links before the first Route.
func NewECMP(topology *spec.Topology, seed uint64) *ECMP {
	return &ECMP{topology: topology, seed: seed, search: search{topology: topology}, toward: map[goal][]approach{}}
}

// Route implements Router.
func (r *ECMP) Route(path spec.Path) (route []spec.PortID, found bool) {
	if path.Explicit != nil {
		return path.Explicit, true
	}
	from, to := switchesOf(r.topology, path)
	for _, links := range []linkSet{workingLinks, allLinks} {
		if distances := r.distances(goal{to: to, links: links}); distances[from].switches > 0 {
			return withHostLinks(r.topology, path, r.descend(from, distances, links, hashOf(path.Name))), true
		}
	}
	return nil, false
}

// distances searches from the goal. A link is as long, and as much up, in one direction as in the other.
func (r *ECMP) distances(g goal) []approach {
	version := r.topology.Version()
	if version != r.version || len(r.toward)*len(r.search.best) > mostKeptDistances {
		r.version = version
		clear(r.toward)
	}
	if r.toward[g] == nil {
		r.toward[g] = slices.Clone(r.search.run(g.to, everySwitch, g.links))
	}
	return r.toward[g]
}

// descend goes from a switch to the goal, one link nearer at each step.
func (r *ECMP) descend(here int, distances []approach, links linkSet, vcHash uint64) []spec.PortID {
	route := make([]spec.PortID, 0, distances[here].switches-1)
	for distances[here].switches > 1 {
		var best spec.PortID
		var highest uint64
		for _, port := range r.topology.Outgoing(here) {
			trunk := &r.topology.Ports[port]
			if r.topology.Sites[trunk.To].IsHost {
				continue
			}
			next := distances[trunk.To]
			isNearer := next.switches == distances[here].switches-1
			if !isNearer || !links.has(trunk) || min(next.delay+trunk.Delay, units.Never) != distances[here].delay {
				continue
			}
			if draw := mix(mix(r.seed^vcHash) ^ r.portHash(port)); draw >= highest {
				best = port
				highest = draw
			}
		}
		route = append(route, best)
		here = r.topology.Ports[best].To
	}
	return route
}

func (r *ECMP) portHash(port spec.PortID) uint64 {
	for len(r.portHashes) <= int(port) {
		r.portHashes = append(r.portHashes, hashOf(r.topology.Ports[len(r.portHashes)].Name))
	}
	return r.portHashes[port]
}

func hashOf(name string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return mix(hash.Sum64())
}

// mix is the last step of SplitMix64, after which each bit depends on all that came in.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
