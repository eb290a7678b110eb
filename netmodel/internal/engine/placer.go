package engine

import (
	"runtime"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/shard"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// placer shares a fabric's nodes out among shards, and keeps a goroutine for each.
type placer struct {
	fabric *Fabric
	policy Placement
	shards []*shard.Shard
	// teams holds the shards of each goroutine.
	teams [][]*shard.Shard
	// shardOf is indexed by switch. It is nil for one that nothing crosses.
	shardOf []*shard.Shard
	pool    shard.Pool
	// isStale is true if the nodes must be placed afresh before the next advance.
	isStale bool
	// changes counts the calls that have come, gone, started or stopped since they last were.
	changes int
	// isCrowded is true once the network has to stop for each of very many calls. Each stop costs every shard
	// a hand-off with all its neighbours, so all nodes then share one, apart from what the balancer splits off.
	isCrowded bool
	balancer  balancer
	// quantum is the shortest lookahead between shards, or units.Never.
	quantum units.Time
}

// prepare places the nodes for an advance, and returns the time beyond which that must not go.
func (p *placer) prepare() units.Time {
	p.place()
	// Where links are long enough to part the switches by themselves, there is nothing to add.
	if p.policy == PerNode || len(p.shards) > 1 && !p.balancer.hasSplit() {
		return units.Never
	}
	if p.balancer.review(p.fabric, p.cores(), p.quantum) {
		p.invalidate()
		p.place()
	}
	return p.balancer.nextReview
}

func (p *placer) advance(from, to units.Time, ending shard.Ending) *shard.Crash {
	return p.pool.Advance(p.teams, from, to, ending)
}

func (p *placer) goroutines() int {
	p.place()
	return len(p.teams)
}

// cores returns how many goroutines the balancer may use.
func (p *placer) cores() int {
	if p.policy == Single {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

// close ends the goroutines, and keeps a later look at the fabric from starting them again.
func (p *placer) close() {
	p.pool.Resize(0)
	p.isStale = false
}

func (p *placer) invalidate() { p.isStale = true }

func (p *placer) expectCrowd() {
	if !p.isCrowded && p.policy != PerNode {
		p.isCrowded = true
		p.invalidate()
	}
}

// goesByLinks reports whether each link is judged by itself, for whether its ends run apart.
func (p *placer) goesByLinks() bool { return !p.isCrowded && !p.balancer.hasSplit() }

// add puts a new call's hosts in their switches' shards, if its links are all in one already.
func (p *placer) add(call *Call) {
	isOutside := func(id spec.PortID) bool { return !p.fabric.Ports[id].isJoined }
	p.countChange(p.policy == PerNode || slices.ContainsFunc(call.route, isOutside))
	if p.isStale || p.shardOf[call.from.link.attachedTo] == nil {
		p.invalidate()
		return
	}
	for _, l := range p.hostLinks(call) {
		l.join(units.Never)
	}
}

// setSilent says whether a call's source is expected to send.
func (p *placer) setSilent(call *Call, isSilent bool) {
	if call.isSilent == isSilent {
		return
	}
	call.isSilent = isSilent
	if p.isStale || !p.goesByLinks() || p.policy == PerNode {
		return
	}
	links := p.hostLinks(call)
	p.countChange(call.hasOwnShard() || p.separatesHost(links[0]) || p.separatesHost(links[1]))
}

// remove notes that a call is gone. If its hosts shared their switches' shards, its idle links can stay for a while.
func (p *placer) remove(call *Call) { p.countChange(call.hasOwnShard()) }

func (c *Call) hasOwnShard() bool {
	return !c.from.link.toSwitch.IsLocal() || !c.to.link.toSwitch.IsLocal()
}

// countChange counts a change to a call. Placing everything afresh each time would take time in the square
// of the calls. So that waits until a quarter of them have changed, unless a shard must come or go.
func (p *placer) countChange(changesShards bool) {
	p.changes++
	size := len(p.fabric.calls)
	if !p.goesByLinks() {
		// Only the links of calls that are gone need clearing away, which is in no hurry.
		size = 4*size + len(p.fabric.Ports) + leastCrowdSize
	}
	if changesShards || 4*p.changes >= size {
		p.invalidate()
	}
}

// leastCrowdSize keeps a small network from being placed afresh for every few calls.
const leastCrowdSize = 128

func (p *placer) separatesHost(l duplex) bool { return p.goesByLinks() && p.policy.separatesHost(l) }

// place makes new shards, if the old ones are out of date, and joins every link to them.
func (p *placer) place() {
	if !p.isStale {
		return
	}
	// A port whose link comes to join two shards must have sent all that is due.
	p.fabric.Settle()
	p.isStale = false
	p.changes = 0
	p.shards = nil

	links := p.placeSwitches()
	links = slices.Grow(links, 2*len(p.fabric.calls))
	for _, call := range p.fabric.calls {
		for _, l := range p.hostLinks(call) {
			if p.separatesHost(l) {
				l.near.shard = p.newShard()
			}
			links = append(links, l)
		}
	}
	for _, port := range p.fabric.Ports {
		if !port.isJoined {
			p.shards[0].Adopt(port.link.Sender())
		} else if port.creditLink != nil {
			p.shardOf[port.from].JoinLoop(port.creditLink)
		}
	}
	p.quantum = quantumOf(links)
	for _, l := range links {
		l.join(p.quantum)
	}
	p.teams = p.formTeams()
	p.pool.Resize(len(p.teams) - 1)
}

// formTeams says which shards share a goroutine.
func (p *placer) formTeams() (teams [][]*shard.Shard) {
	if p.policy == Single {
		return [][]*shard.Shard{p.shards}
	}
	if !p.balancer.hasSplit() {
		return slices.Collect(slices.Chunk(p.shards, 1))
	}
	layout := p.balancer.layout
	teamOf := map[int]int{}
	for node, own := range p.shardOf {
		if own == nil || layout.shards.Leader(node) != node {
			continue
		}
		part := layout.parts.Leader(node)
		if _, isKnown := teamOf[part]; !isKnown {
			teamOf[part] = len(teams)
			teams = append(teams, nil)
		}
		teams[teamOf[part]] = append(teams[teamOf[part]], own)
	}
	return teams
}

func (p *placer) newShard() *shard.Shard {
	fresh := shard.New(p.fabric.table, p.fabric.shortcuts)
	p.shards = append(p.shards, fresh)
	return fresh
}

// placeSwitches gives a shard to each group of switches that run together, and returns their links.
// It leaves out the links and the switches that no call crosses, so that those cost nothing.
func (p *placer) placeSwitches() []duplex {
	f := p.fabric
	takesAll := p.policy == PerNode || !p.goesByLinks()
	groups := p.groupSwitches()
	p.shardOf = make([]*shard.Shard, len(f.switches))
	shardOf := func(node int) *shard.Shard {
		leader := groups.Leader(node)
		if p.shardOf[leader] == nil {
			p.shardOf[leader] = p.newShard()
		}
		p.shardOf[node] = p.shardOf[leader]
		return p.shardOf[node]
	}

	var links []duplex
	for ports := range slices.Chunk(f.Ports, 2) {
		there, back := ports[0], ports[1]
		there.isJoined = takesAll || there.calls+back.calls > 0
		back.isJoined = there.isJoined
		if there.isJoined {
			l := trunkOf(there, back)
			l.near.shard = shardOf(there.from)
			l.far.shard = shardOf(there.to)
			l.isInTeam = p.balancer.layout.sharesPart(there.from, there.to)
			links = append(links, l)
		}
	}
	for _, call := range f.calls {
		shardOf(call.from.link.attachedTo)
	}
	if len(p.shards) == 0 {
		p.newShard()
	}
	return links
}

// trunkOf returns the link of two opposite ports, with no shards yet. It is expected to be full.
func trunkOf(there, back *Port) duplex {
	return duplex{
		near:    end{side: shard.Side{Out: there.link, In: back.link, Usage: shard.Busy}},
		far:     end{side: shard.Side{Out: back.link, In: there.link, Usage: shard.Busy}},
		traffic: max(there.port.Rate(), back.port.Rate()),
	}
}

// hostLinks returns a call's two links, with each host in its switch's shard.
// The call is expected to get an equal part of each port on its route.
func (p *placer) hostLinks(call *Call) [2]duplex {
	var traffic units.Rate
	if p.goesByLinks() {
		traffic = call.expectedRate(func(shared *Port) int { return shared.calls })
	}
	var links [2]duplex
	for i, l := range [2]hostLink{call.from.link, call.to.link} {
		home := p.shardOf[l.attachedTo]
		links[i] = duplex{
			near:    end{side: l.hostSide(), shard: home},
			far:     end{side: l.switchSide(), shard: home},
			traffic: traffic,
		}
	}
	return links
}
