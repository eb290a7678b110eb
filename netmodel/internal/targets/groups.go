package targets

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/maxmin"
)

// group is running VCs that are alike, such as the members of a count. The solver takes them as one flow.
type group struct {
	vc      *spec.VC
	route   []spec.PortID
	on      bool
	members int
	claim   maxmin.Claim
	target  vctable.Target
}

func (g *group) isFlow() bool { return g.on && g.vc.Class == spec.ABR }

// likeness is what the members of a group have in common.
type likeness struct {
	vc *spec.VC
	// route stands for the whole slice, if the VC has left its planned one. A router shares it among connections.
	route *spec.PortID
	on    bool
}

// grouping sorts the running VCs into groups.
type grouping struct {
	// all is in the order in which the groups' first members started.
	all []*group
	// ofRunning holds the group of each running VC, in the order of the table.
	ofRunning []*group
}

func (gs *grouping) regroup(running []*vctable.Record) {
	gs.all = nil
	gs.ofRunning = gs.ofRunning[:0]
	known := map[likeness]*group{}
	var g *group
	for _, record := range running {
		// Members of a count mostly follow each other, which spares looking them up.
		if g == nil || record.Spec != g.vc || record.On != g.on || !slices.Equal(record.Route, g.route) {
			g = gs.groupFor(record, known)
		}
		g.members++
		gs.ofRunning = append(gs.ofRunning, g)
	}
}

func (gs *grouping) groupFor(record *vctable.Record, known map[likeness]*group) *group {
	if !record.Spec.HasMembers() || record.Spec.Workload {
		return gs.add(record)
	}
	like := likeness{vc: record.Spec, on: record.On}
	if len(record.Route) > 0 && !slices.Equal(record.Route, record.Spec.PlannedRoute) {
		like.route = &record.Route[0]
	}
	if known[like] == nil {
		known[like] = gs.add(record)
	}
	return known[like]
}

func (gs *grouping) add(first *vctable.Record) *group {
	g := &group{vc: first.Spec, route: first.Route, on: first.On, target: vctable.NoTarget}
	gs.all = append(gs.all, g)
	return g
}
