package plan

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/routing"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// mostAdapted bounds the copies that a plan keeps, where the rates of links are many or keep changing.
const mostAdapted = 4096

// adaptation is a VC, and what it takes from some route.
type adaptation struct {
	vc    *spec.VC
	rates spec.RouteRates
}

// ChooseRouter must follow the seed, which ECMP goes by.
func (p *Plan) ChooseRouter(ecmp bool) {
	p.ecmp = ecmp
	p.Router = routing.NewShortestPath(p.Topology)
	if ecmp {
		p.Router = routing.NewECMP(p.Topology, p.Seed)
	}
}

// SpreadsRoutes reports whether VCs between the same two nodes may take different routes.
func (p *Plan) SpreadsRoutes() bool { return p.ecmp }

// RouteOf returns the route that the VC of a name would take now.
func (p *Plan) RouteOf(path spec.Path, name string) (route []spec.PortID, found bool) {
	path.Name = name
	return p.Router.Route(path)
}

// Routed returns a VC, or its member of a name, as it would start now. If its route is not the planned one,
// that is a copy whose PlannedRoute is the new one. It reports false if the router has no route at all.
func (p *Plan) Routed(vc *spec.VC, name string) (*spec.VC, bool) {
	route, found := p.RouteOf(vc.Path, name)
	if !found || slices.Equal(route, vc.PlannedRoute) {
		return vc, found
	}
	return p.adapt(vc, route), true
}

// Transfer returns one of a workload's transfers as it would start now. Its ends are connected.
func (p *Plan) Transfer(workload *spec.VC, name string, from, to int, bytes int64) *spec.VC {
	path := workload.Path
	path.From = from
	path.To = to
	route, _ := p.RouteOf(path, name)
	return p.resolvedFor(workload, route).TransferOf(bytes, path, route)
}

// adapt shares one copy among the members that take one route, since those are one flow to the solver of the targets.
func (p *Plan) adapt(vc *spec.VC, route []spec.PortID) *spec.VC {
	resolved := p.resolvedFor(vc, route)
	if slices.Equal(resolved.PlannedRoute, route) {
		return resolved
	}
	rerouted := *resolved
	rerouted.PlannedRoute = route
	return &rerouted
}

// resolvedFor returns a copy of a VC for a route, or for another with the same rates. Resolving one afresh is slow.
func (p *Plan) resolvedFor(vc *spec.VC, route []spec.PortID) *spec.VC {
	if !vc.HasMembers() {
		return p.parser().Reroute(vc, route)
	}
	key := adaptation{vc: vc, rates: p.Topology.RatesAlong(route)}
	if p.adapted[key] == nil {
		if len(p.adapted) == mostAdapted {
			clear(p.adapted)
		}
		p.adapted[key] = p.parser().Reroute(vc, route)
	}
	return p.adapted[key]
}
