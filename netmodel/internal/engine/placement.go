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
	trunkWorth = 400
	hostWorth  = 128
	fullBatch  = 700 // beyond this, larger batches gain nothing
	mostParts  = 4
)

// link is both directions between two nodes.
type link struct {
	there, back *lane
	near, far   *shard     // there runs from near to far
	traffic     units.Rate // expected
}

func (l link) lookahead() units.Time { return min(l.there.out.latency, l.back.out.latency) }

func (l link) cells() float64 { return l.traffic.Cells(l.lookahead()) }

// period is the time between batches: as many quanta as fit the lookahead, or down to a quarter
// of that while a batch still pays for itself. Each end keeps room for a batch, so smaller ones save memory.
func (l link) period(quantum units.Time) units.Time {
	most := l.lookahead() / quantum
	parts := min(max(units.Time(l.cells()/fullBatch), 1), mostParts)
	return (most + parts - 1) / parts * quantum
}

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
	f.placed, f.drift, f.shards = true, 0, nil
	links := f.placeSwitches()
	for _, call := range f.calls {
		call.destination.egress.clear = false // until its inlet finds it so
		for _, l := range f.hostLinks(call) {
			if f.separatesHost(l) {
				l.near = f.newShard()
			}
			links = append(links, l)
		}
	}
	// Every period is a multiple of one quantum, so that a shard's exchanges fall together.
	quantum := units.Never
	for _, l := range links {
		if l.near != l.far {
			quantum = min(quantum, l.lookahead())
		}
	}
	for _, l := range links {
		l.attach(l.period(quantum))
	}
	if f.goroutines = len(f.shards); f.placement == Single || f.goroutines == 1 {
		f.goroutines = 1
		f.crew.resize(0)
	} else {
		f.crew.resize(f.goroutines)
	}
}

// drifted counts a call that came or went. Placing everything afresh each
// time would take time in the square of the VCs, so it waits for a quarter of them to change.
func (f *Fabric) drifted(hasOwnShard bool) {
	f.drift++
	f.placed = f.placed && !hasOwnShard && 4*f.drift < len(f.calls)
}

// placeCall puts a new call's hosts with their switches, if that is where they belong.
func (f *Fabric) placeCall(call *Call) {
	if !f.placed {
		return
	}
	links := f.hostLinks(call)
	if f.drifted(f.separatesHost(links[0]) || f.separatesHost(links[1])); f.placed {
		links[0].attach(0)
		links[1].attach(0)
	}
}

func (f *Fabric) newShard() *shard {
	f.shards = append(f.shards, newShard(f))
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

// hostLinks returns a call's two links, with each host in its switch's shard.
func (f *Fabric) hostLinks(call *Call) [2]link {
	traffic, route := call.vc.Rate, call.route
	for _, port := range route {
		traffic = min(traffic, f.Ports[port].config.Rate/units.Rate(f.Ports[port].calls))
	}
	first, last := f.switches[f.Ports[route[0]].from], f.switches[f.Ports[route[len(route)-1].Reverse()].from]
	return [2]link{{&call.access, &call.feedback, first, first, traffic}, {&call.turnaround, &call.egress, last, last, traffic}}
}

// attach gives each shard its side of a link. Links must be attached in a fixed order, which breaks ties.
func (l link) attach(period units.Time) {
	for _, lane := range []*lane{l.there, l.back} {
		lane.rewire(l.near == l.far)
	}
	l.near.add(l.there, l.back.in)
	l.far.add(l.back, l.there.in)
	if l.near != l.far {
		l.near.addBorder(period, border{out: l.there, in: l.back, lookahead: l.lookahead()})
		l.far.addBorder(period, border{out: l.back, in: l.there, lookahead: l.lookahead()})
	}
}

func (l *lane) rewire(local bool) {
	if l.filling != nil { // messages sent since the last advance
		l.in.wire.take(&l.filling.wire)
	}
	if l.in.isLocal = local; local {
		l.out.wire, l.out.local = &l.in.wire, l.in
		l.in.source, _ = l.sender.(*source)
		l.in.port, _ = l.sender.(*Port)
		return
	}
	if l.filling == nil {
		l.batches = batches{make(chan batch, channelDepth), new(parcel)}
	}
	l.out.wire, l.out.local, l.in.source, l.in.port = &l.filling.wire, nil, nil, nil
}

func (s *shard) addBorder(period units.Time, b border) {
	at := slices.IndexFunc(s.beats, func(b beat) bool { return b.period == period })
	if at < 0 {
		at, s.beats = len(s.beats), append(s.beats, beat{period: period})
	}
	s.beats[at].borders = append(s.beats[at].borders, b)
}
