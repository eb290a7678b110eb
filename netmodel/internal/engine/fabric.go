// Package engine moves cells: hosts, switches, ports and the links between
// them, each node with private state. It knows nothing of commands or targets.
// Everything exported here may be called only between advances.
package engine

import (
	"hash/fnv"
	"math/rand/v2"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Fabric is a whole network of nodes, all standing at one time.
type Fabric struct {
	Ports []*Port // by spec.PortID
	Now   units.Time

	seed     uint64
	switches []*shard // where each runs
	topology *spec.Topology
	calls    []*Call // in order of connection
	routes   routeTable
	spare    map[int][]label // freed runs of labels, by length
	pastHops int64           // of calls that are gone

	placement  Placement
	drift      int // calls that came or went since
	placed     bool
	shards     []*shard
	goroutines int
	crew       crew
}

// New builds the switches and their links. Each port needs an algorithm before the first advance.
func New(topology *spec.Topology, seed uint64, placement Placement) *Fabric {
	f := &Fabric{
		seed: seed, placement: placement, topology: topology, switches: make([]*shard, len(topology.Switches)),
		routes: routeTable{{}}, // label 0 is what the first VC's source sends
		spare:  map[int][]label{},
	}
	for _, trunk := range topology.Ports {
		f.Ports = append(f.Ports, newPort(f, trunk))
	}
	return f
}

// Stream returns the random numbers of one named thing, which no other's draws disturb.
func Stream(seed uint64, name string) *rand.Rand {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	// PCG starts alike from seeds that are alike, so stir them first.
	mixer := rand.NewPCG(seed, hash.Sum64())
	mixer.Uint64()
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}

// Advance runs every node until just before a time.
func (f *Fabric) Advance(to units.Time) *Crash {
	f.place()
	if crash := f.crew.advance(f.shards, f.Now, to); crash != nil {
		return crash
	}
	f.Now = to
	return nil
}

// Close ends the goroutines.
func (f *Fabric) Close() {
	f.crew.resize(0)
	f.placed = true
}

// Nodes counts the switches and hosts.
func (f *Fabric) Nodes() int { return len(f.switches) + 2*len(f.calls) }

// Goroutines counts the goroutines that run them.
func (f *Fabric) Goroutines() int {
	f.place()
	return f.goroutines
}

// CellHops counts how often a cell has set out across a link.
func (f *Fabric) CellHops() int64 {
	hops := f.pastHops
	for _, p := range f.Ports {
		for _, cells := range p.sent {
			hops += cells
		}
	}
	for _, call := range f.calls {
		hops += call.hostHops()
	}
	return hops
}

// Census counts each call's forward cells by looking into every queue and link.
func (f *Fabric) Census() map[*Call]int64 {
	byLabel := make([]int64, len(f.routes))
	count := func(h header) {
		if !h.is(backward | signal) {
			byLabel[h.label()]++
		}
	}
	for _, p := range f.Ports {
		p.buffer.each(count)
		p.lane.each(count)
	}
	census := make(map[*Call]int64, len(f.calls))
	for _, call := range f.calls {
		call.egress.each(count)
		call.access.each(func(h header) { count(h + 1) })
		for i := range call.hops {
			census[call] += byLabel[int(call.first)+i]
		}
	}
	return census
}

func (l *lane) each(visit func(header)) {
	l.in.wire.each(visit)
	if l.filling != nil {
		l.filling.each(visit)
	}
}

// Room reports whether there are labels left for so many more hops.
func (f *Fabric) Room(hops int) bool { return len(f.routes)+hops < int(labelMask) }

func (f *Fabric) allocateLabels(n int) label {
	if spare := f.spare[n]; len(spare) > 0 {
		f.spare[n] = spare[:len(spare)-1]
		return spare[len(spare)-1]
	}
	f.routes = append(f.routes, make(routeTable, n)...)
	return label(len(f.routes) - n)
}

// receiverOf names the node that an inlet leads to.
func (f *Fabric) receiverOf(in *inlet) string {
	name := func(i int) string { return "switch " + f.topology.Switches[i] }
	for i, p := range f.Ports {
		if p.lane.in == in {
			return name(f.topology.Ports[i].To)
		}
	}
	for _, c := range f.calls {
		switch route := c.route; in {
		case c.access.in:
			return name(f.topology.Ports[route[0]].From)
		case c.turnaround.in:
			return name(f.topology.Ports[route[len(route)-1]].To)
		case c.feedback.in:
			return c.source.nodeName()
		case c.egress.in:
			return "the destination of " + c.name
		}
	}
	return "a node"
}
