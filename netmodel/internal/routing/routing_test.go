package routing_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/routing"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// link has a delay in milliseconds.
type link struct {
	from, to string
	delay    units.Time
}

func topologyOf(t *testing.T, links []link) *spec.Topology {
	t.Helper()
	topology := &spec.Topology{}
	for _, l := range links {
		port := spec.Port{Delay: l.delay * units.Millisecond}
		if err := topology.Add(spec.Link{From: l.from, To: l.to, Port: port, Back: port}); err != nil {
			t.Fatal(err)
		}
	}
	return topology
}

func between(topology *spec.Topology, from, to string) spec.Path {
	return spec.Path{From: slices.Index(topology.Switches, from), To: slices.Index(topology.Switches, to)}
}

func describe(topology *spec.Topology, route []spec.PortID) string {
	var names []string
	for _, port := range route {
		names = append(names, topology.Ports[port].Name)
	}
	return strings.Join(names, " ")
}

func TestTheRouteHasTheFewestLinksAndThenTheLeastDelay(t *testing.T) {
	for name, c := range map[string]struct {
		links []link
		want  string
	}{
		"fewer links beat less delay": {
			links: []link{{"A", "B", 1}, {"B", "Z", 1}, {"A", "Z", 50}},
			want:  "A:Z",
		},
		"the whole delay counts": {
			links: []link{{"A", "B", 1}, {"B", "Z", 5}, {"A", "C", 2}, {"C", "Z", 3}, {"A", "D", 5}, {"D", "Z", 1}},
			want:  "A:C C:Z",
		},
		"a tie goes to the link added first": {
			links: []link{{"A", "C", 1}, {"A", "B", 1}, {"B", "Z", 1}, {"C", "Z", 1}},
			want:  "A:C C:Z",
		},
		"a link carries both directions": {
			links: []link{{"Z", "B", 1}, {"B", "A", 1}},
			want:  "A:B B:Z",
		},
		"nothing joins separate parts": {
			links: []link{{"A", "B", 1}, {"C", "Z", 1}},
		},
	} {
		topology := topologyOf(t, c.links)
		route, found := routing.NewShortestPath(topology).Route(between(topology, "A", "Z"))
		if got := describe(topology, route); got != c.want || found != (c.want != "") {
			t.Errorf("%s: the route is %q, found: %v; want %q", name, got, found, c.want)
		}
	}
}

func TestAnExplicitPathIsFollowedHoweverLong(t *testing.T) {
	topology := topologyOf(t, []link{{"A", "B", 1}, {"B", "Z", 1}, {"A", "Z", 1}})
	router := routing.NewShortestPath(topology)
	free := between(topology, "A", "Z")
	explicit := free
	explicit.Explicit = []spec.PortID{0, 2}

	// Neither answer may leak into the other through what the router remembers.
	for range 2 {
		if route, _ := router.Route(explicit); describe(topology, route) != "A:B B:Z" {
			t.Errorf("the explicit path is routed %s", describe(topology, route))
		}
		if route, _ := router.Route(free); describe(topology, route) != "A:Z" {
			t.Errorf("the free path is routed %s", describe(topology, route))
		}
	}
}

func TestTheRouteFromASwitchToItselfHasNoPort(t *testing.T) {
	topology := topologyOf(t, []link{{"A", "B", 1}})
	if route, found := routing.NewShortestPath(topology).Route(between(topology, "A", "A")); !found || len(route) > 0 {
		t.Errorf("it has the route %v, and found is %v", route, found)
	}
}

func TestEachPairOfEndsIsSearchedOnce(t *testing.T) {
	topology := topologyOf(t, []link{{"A", "B", 1}, {"B", "C", 1}})
	router := routing.NewShortestPath(topology)
	there := between(topology, "A", "C")
	router.Route(there)
	if allocations := testing.AllocsPerRun(10, func() { router.Route(there) }); allocations > 0 {
		t.Errorf("asking again makes %v allocations", allocations)
	}
	if back, _ := router.Route(between(topology, "C", "A")); describe(topology, back) != "C:B B:A" {
		t.Errorf("the way back is %s", describe(topology, back))
	}
}
