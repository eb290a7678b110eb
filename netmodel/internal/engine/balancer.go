package engine

import (
	"runtime"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/partition"
	"github.com/abrtui/abrtui/netmodel/units"
)

// No single link of a data centre carries enough in its microsecond to pay for a hand-off, but all of them together
// do. So the balancer measures the traffic of a network that runs as one shard, and splits it among the cores.

// These figures are in cells that leave a port.
const (
	// partWorth is what each part must have to do between two hand-offs, for a split to pay.
	partWorth = 500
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
	// split is nil while the network runs as one.
	split      partition.Groups
	nextReview units.Time
	// These describe the time since the last review. Sent is what each port had sent then.
	since    units.Time
	sent     []int64
	advances int
}

func (b *balancer) hasSplit() bool { return b.split != nil }

// review counts an advance that is about to begin. If it is time, it decides afresh, and reports whether
// the split has changed. Quantum is the shortest lookahead between the present parts.
func (b *balancer) review(f *Fabric, quantum units.Time) (hasChanged bool) {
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
	split := b.choose(f, span, cells)
	hasChanged = !slices.Equal(split, b.split)
	b.split = split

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

// choose returns the split into the most parts that pay, or nil.
func (b *balancer) choose(f *Fabric, span units.Time, cells float64) partition.Groups {
	most := min(runtime.GOMAXPROCS(0), int(cells/float64(b.advances)/partWorth))
	for parts := most; parts > 1; parts = (parts + 1) / 2 {
		// A link can be cut only if all parts have enough to do within its lookahead.
		leastLookahead := span.Scale(float64(parts) * partWorth / cells)
		if split := partition.Split(len(f.switches), b.links(f, leastLookahead), parts); split != nil {
			return split
		}
	}
	return nil
}

func (b *balancer) links(f *Fabric, leastLookahead units.Time) []partition.Link {
	links := make([]partition.Link, 0, len(f.Ports)/2)
	for id := 0; id < len(f.Ports); id += 2 {
		there, back := f.Ports[id], f.Ports[id+1]
		links = append(links, partition.Link{
			From:    there.from,
			To:      there.to,
			Load:    float64(there.port.CellsSent() - b.sent[id] + back.port.CellsSent() - b.sent[id+1]),
			IsShort: trunkOf(there, back).lookahead() < leastLookahead,
		})
	}
	return links
}
