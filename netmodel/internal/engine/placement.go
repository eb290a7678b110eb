package engine

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Placement says which nodes share a goroutine. It never changes a result.
type Placement string

// The placements.
const (
	Auto    Placement = "auto"
	PerNode Placement = "node"
	Single  Placement = "single"
)

// A hand-off costs about as much as some tens of cells, and a host in its own
// goroutine also loses the short cuts of a local one. These are the cells per
// lookahead from which a link pays for that.
const (
	trunkWorth = 256
	hostWorth  = 128
)

// link is both directions between two nodes.
type link struct {
	there, back *lane
	near, far   *shard     // there runs from near to far
	traffic     units.Rate // expected
}

func (l link) lookahead() units.Time { return min(l.there.out.latency, l.back.out.latency) }

func (l link) cells() float64 { return l.traffic.Cells(l.lookahead()) }

func (f *Fabric) separatesSwitches(l link) bool {
	return f.placement == PerNode || l.cells() >= trunkWorth
}

func (f *Fabric) separatesHost(l link) bool {
	return f.placement == PerNode || f.placement == Auto && l.cells() >= hostWorth
}

// place shares the nodes out among shards and wires up their links.
func (f *Fabric) place() {
	if f.placed {
		return
	}
	f.placed, f.shards = true, nil
	links := f.placeSwitches()
	links = f.placeHosts(links)
	// Every period is a multiple of one quantum, so that a shard's exchanges fall together.
	quantum := units.Never
	for _, l := range links {
		if l.near != l.far {
			quantum = min(quantum, l.lookahead())
		}
	}
	for _, l := range links {
		period := l.lookahead() / quantum * quantum
		l.near.attach(l.there, l.back, l.far, period, l.lookahead())
		l.far.attach(l.back, l.there, l.near, period, l.lookahead())
	}
	for _, s := range f.shards {
		s.waiting.Before = waiter.before
		for _, in := range s.minors {
			if in.waits = !in.wire.empty(); in.waits {
				s.waiting.Push(waiter{in.next(), in.leaf, in})
			}
		}
	}
	if f.goroutines = len(f.shards); f.placement == Single || f.goroutines == 1 {
		f.goroutines = 1
		f.crew.resize(0)
	} else {
		f.crew.resize(f.goroutines)
	}
}

func (f *Fabric) newShard() *shard {
	f.shards = append(f.shards, &shard{direct: make([]shortcut, 0, 8), routes: f.routes, fabric: f})
	return f.shards[len(f.shards)-1]
}

func (f *Fabric) placeSwitches() []link {
	leaders := make([]int, len(f.switches))
	for i := range leaders {
		leaders[i] = i
	}
	leader := func(i int) int {
		for leaders[i] != i {
			leaders[i] = leaders[leaders[i]]
			i = leaders[i]
		}
		return i
	}
	links := make([]link, 0, len(f.Ports)/2+2*len(f.calls))
	for pair := range slices.Chunk(f.Ports, 2) {
		l := link{there: &pair[0].lane, back: &pair[1].lane, traffic: min(pair[0].config.Rate, pair[1].config.Rate)}
		if !f.separatesSwitches(l) {
			leaders[leader(pair[0].from)] = leader(pair[1].from)
		}
		links = append(links, l)
	}
	clear(f.switches)
	for i := range f.switches {
		if f.switches[leader(i)] == nil {
			f.switches[leader(i)] = f.newShard()
		}
		f.switches[i] = f.switches[leader(i)]
	}
	for i := range links {
		links[i].near, links[i].far = f.switches[f.Ports[2*i].from], f.switches[f.Ports[2*i+1].from]
	}
	return links
}

func (f *Fabric) placeHosts(links []link) []link {
	sharers := make([]int, len(f.Ports))
	for _, call := range f.calls {
		for _, port := range call.vc.Route {
			sharers[port]++
		}
	}
	for _, call := range f.calls {
		call.destination.egress.clear = false // until its inlet finds it so
		traffic, route := call.vc.Rate, call.vc.Route
		for _, port := range route {
			traffic = min(traffic, f.Ports[port].config.Rate/units.Rate(sharers[port]))
		}
		first, last := f.switches[f.Ports[route[0]].from], f.switches[f.Ports[route[len(route)-1].Reverse()].from]
		for _, l := range []link{{&call.access, &call.feedback, first, first, traffic}, {&call.turnaround, &call.egress, last, last, traffic}} {
			if f.separatesHost(l) {
				l.near = f.newShard()
			}
			links = append(links, l)
		}
	}
	return links
}

// attach gives the shard its side of a link. Links must be attached in a fixed order, which breaks ties.
func (s *shard) attach(out, in *lane, other *shard, period, lookahead units.Time) {
	if in.in.shard, in.in.isLocal = s, other == s; in.in.minor {
		in.in.leaf, s.minors = int32(len(s.minors)), append(s.minors, in.in)
	} else {
		in.in.leaf, s.inlets, s.direct = int32(len(s.inlets)), append(s.inlets, in.in), append(s.direct, shortcut{})
	}
	if out.sender != nil {
		s.senders = append(s.senders, out.sender)
	}
	if out.filling != nil { // messages sent since the last advance
		out.in.wire.take(&out.filling.wire)
	}
	if other == s {
		out.out.wire, out.out.local = &out.in.wire, out.in
		out.in.source, _ = out.sender.(*source)
		out.in.port, _ = out.sender.(*Port)
		return
	}
	if out.filling == nil {
		out.batches = batches{make(chan batch, channelDepth), make(chan *parcel, channelDepth), new(parcel)}
	}
	out.out.wire, out.out.local, out.in.source, out.in.port = &out.filling.wire, nil, nil, nil
	at := slices.IndexFunc(s.beats, func(b beat) bool { return b.period == period })
	if at < 0 {
		at, s.beats = len(s.beats), append(s.beats, beat{period: period})
	}
	s.beats[at].borders = append(s.beats[at].borders, border{out: out, in: in, lookahead: lookahead})
}
