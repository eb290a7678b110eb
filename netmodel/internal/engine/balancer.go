package engine

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/partition"
	"github.com/abrtui/abrtui/netmodel/units"
)

// No single link of a data centre carries enough in its microsecond to pay for a hand-off, but all of them together
// do. So the balancer measures the traffic of a network that would run as one shard, and splits it in two ways:
// into parts, one for each core, and within those into a shard for each switch. Those take turns, each for a
// lookahead at a time. A switch then stays in the cache for many cells, where the whole network would not.

// These figures are in cells that leave a port.
const (
	// partWorth is what each part must have to do between two hand-offs, for a split to pay.
	partWorth = 500
	// turnWorth is the same for a shard, in each of its turns.
	turnWorth = 16
	// A review visits every port, so it comes after so many cells for each, and after some in any case.
	reviewAfterPerPort = 500
	reviewAfter        = 200_000
)

const (
	firstReview = 10 * units.Microsecond
	// reviewGrowth is how much longer the time to a review may be than the last.
	reviewGrowth = 4
	// mostQuanta brings a review sooner while there is a split, in case the traffic has ended.
	mostQuanta = 1000
)

// balancer decides whether to split a network, and where. Like any placement, that changes no result.
type balancer struct {
	layout     layout
	nextReview units.Time
	// These describe the time since the last review. Sent is what each port had sent then.
	since    units.Time
	sent     []int64
	advances int
}

// layout groups the switches and hosts. Both groupings are nil if the network runs as one.
type layout struct{ parts, shards partition.Groups }

func (l layout) sharesPart(a, b int) bool {
	return l.parts != nil && l.parts.Leader(a) == l.parts.Leader(b)
}

func (b *balancer) hasSplit() bool { return b.layout.parts != nil }

// review counts an advance that is about to begin. If it is time, it decides afresh, and reports whether
// the split has changed. Quantum is the shortest lookahead between the present shards.
func (b *balancer) review(f *Fabric, cores int, quantum units.Time) (hasChanged bool) {
	b.advances++
	if b.sent == nil {
		b.sent = make([]int64, len(f.Ports))
		b.nextReview = f.Now + firstReview
	}
	enough := float64(reviewAfter + reviewAfterPerPort*len(f.Ports))
	// Traffic may have begun since the time was set, and new calls stop the network often.
	if f.Now < b.nextReview && (b.advances%len(f.Ports) != 0 || b.cellsSince(f) < enough) {
		return false
	}

	span := f.Now - b.since
	cells := b.cellsSince(f)
	chosen := b.choose(f, cores, span, cells)
	hasChanged = !slices.Equal(chosen.parts, b.layout.parts) || !slices.Equal(chosen.shards, b.layout.shards)
	b.layout = chosen

	wait := max(firstReview, span.Scale(min(reviewGrowth, enough/(cells+1))))
	if b.hasSplit() {
		wait = min(wait, quantum.Scale(mostQuanta))
	}
	b.nextReview = min(f.Now+wait, units.Never)
	b.since = f.Now
	b.advances = 0
	for id, p := range f.Ports {
		b.sent[id] = p.port.CellsSent()
	}
	return hasChanged
}

func (b *balancer) cellsSince(f *Fabric) (cells float64) {
	for id, p := range f.Ports {
		cells += float64(p.port.CellsSent() - b.sent[id])
	}
	return cells
}

// choose returns the layout for a network that has moved so many cells in a span.
func (b *balancer) choose(f *Fabric, cores int, span units.Time, cells float64) layout {
	// A split pays only if there is enough to do between two stops, and within the lookahead of each link that it cuts.
	perAdvance := cells / float64(b.advances)
	linksFor := func(work float64) []partition.Link { return b.links(f, span.Scale(work/cells)) }

	var parts partition.Groups
	for count := min(cores, int(perAdvance/partWorth)); count > 1 && parts == nil; count = (count + 1) / 2 {
		parts = partition.Split(len(f.switches), linksFor(float64(count)*partWorth), count)
	}
	work := float64(turnWorth * f.countSwitches())
	if perAdvance < work {
		return layout{parts: parts, shards: parts}
	}

	if parts == nil {
		parts = make(partition.Groups, len(f.switches))
	}
	shards := partition.NewGroups(len(f.switches))
	for _, link := range linksFor(work) {
		if link.IsShort && parts.Leader(link.From) == parts.Leader(link.To) {
			shards.Merge(link.From, link.To)
		}
	}
	for node := range shards {
		shards[node] = shards.Leader(node)
	}
	return layout{parts: parts, shards: shards}
}

func (f *Fabric) isHost(node int) bool { return f.topology.Sites[node].IsHost }

// countSwitches leaves out the named hosts.
func (f *Fabric) countSwitches() (switches int) {
	for node := range f.switches {
		if !f.isHost(node) {
			switches++
		}
	}
	return switches
}

func (b *balancer) links(f *Fabric, leastLookahead units.Time) []partition.Link {
	links := make([]partition.Link, 0, len(f.Ports)/2)
	for id := 0; id < len(f.Ports); id += 2 {
		there, back := f.Ports[id], f.Ports[id+1]
		links = append(links, partition.Link{
			From:    there.from,
			To:      there.to,
			Load:    float64(there.port.CellsSent() - b.sent[id] + back.port.CellsSent() - b.sent[id+1]),
			IsShort: trunkOf(there, back).lookahead() < leastLookahead || f.isHost(there.from),
		})
	}
	return links
}
