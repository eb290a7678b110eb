package edit

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// way is where a new VC is to go.
type way struct {
	// settings are path, or else from and to.
	settings setting.List
	// route is what they stand for, as far as that is known.
	route []netmodel.PortID
}

// wayAlong names each link of a route that starts at a switch.
func wayAlong(now *netmodel.Snapshot, first int, route []netmodel.PortID) way {
	steps := []string{now.Switches[first]}
	for _, port := range route {
		// A port's name ends as a path names its link, which for a parallel one is "B/2".
		_, step, _ := strings.Cut(now.Ports[now.Ports[port].Carrier].Name, ":")
		steps = append(steps, step)
	}
	return way{settings: setting.Pairs("path", strings.Join(steps, ",")), route: route}
}

// wayBetween leaves the route to the network.
func wayBetween(now *netmodel.Snapshot, from, to int) way {
	return way{settings: setting.Pairs("from", now.Switches[from], "to", now.Switches[to])}
}

// wayBy returns the least way of a VC that leaves by a port: the port alone, or all of its virtual path.
func wayBy(now *netmodel.Snapshot, port netmodel.PortID) way {
	for _, vp := range now.VPs {
		for _, route := range [][]netmodel.PortID{vp.Route, vp.WayBack()} {
			if slices.Contains(route, port) {
				return wayAlong(now, now.Ports[route[0]].From, route)
			}
		}
	}
	return wayAlong(now, now.Ports[port].From, []netmodel.PortID{port})
}

// wayOf returns the way of a VC that has some settings of its own. If the network chose its route,
// and either may change it or has hosts to choose between, a new VC gets only the same ends.
func wayOf(s *scene.Scene, vc *netmodel.VCState, own setting.List) way {
	config := s.Scenario.Config()
	_, hasPath := own.Get("path")
	_, hasEnd := config.Defaults.With(own...).Get("to")
	routing, _ := config.Settings.Get("routing")

	isRouted := !hasPath && (hasEnd || vc.Workload != "") && len(s.Now.VPsOn(vc.Route)) == 0
	mayMove := strings.EqualFold(routing, "reroute")
	endsAtHost := s.Now.Sites[vc.From].IsHost || s.Now.Sites[vc.To].IsHost
	if isRouted && (mayMove || endsAtHost) {
		return wayBetween(s.Now, vc.From, vc.To)
	}
	return wayAlong(s.Now, vc.From, vc.Route)
}

// wayWithoutModel crosses the selected port. With none selected it joins two hosts, or else crosses the busiest port.
func wayWithoutModel(s *scene.Scene) way {
	var hosts []int
	for node, site := range s.Now.Sites {
		if site.IsHost {
			hosts = append(hosts, node)
		}
	}
	if !s.Selection.OnPorts && len(hosts) > 1 {
		return wayBetween(s.Now, hosts[0], hosts[len(hosts)-1])
	}
	return wayBy(s.Now, targetPort(s))
}
