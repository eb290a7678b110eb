package routing

import "github.com/abrtui/abrtui/netmodel/internal/spec"

// A host has only one link, so routers search between switches. There are far fewer pairs of those.

// switchesOf returns the first and the last switch of a path.
func switchesOf(t *spec.Topology, path spec.Path) (from, to int) {
	return switchOf(t, path.From), switchOf(t, path.To)
}

func switchOf(t *spec.Topology, node int) int {
	if t.Sites[node].IsHost {
		return t.Ports[t.Uplink(node)].To
	}
	return node
}

// withHostLinks completes the route between those two.
func withHostLinks(t *spec.Topology, path spec.Path, between []spec.PortID) []spec.PortID {
	fromHost, toHost := t.Sites[path.From].IsHost, t.Sites[path.To].IsHost
	if !fromHost && !toHost {
		return between
	}
	route := make([]spec.PortID, 0, len(between)+2)
	if fromHost {
		route = append(route, t.Uplink(path.From))
	}
	route = append(route, between...)
	if toHost {
		route = append(route, t.Uplink(path.To).Reverse())
	}
	return route
}

// upToLastSwitch counts the nodes that a search must know of. As a rule the hosts all come after those.
func upToLastSwitch(t *spec.Topology) int {
	nodes := len(t.Sites)
	for nodes > 0 && t.Sites[nodes-1].IsHost {
		nodes--
	}
	return nodes
}
