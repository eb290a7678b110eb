package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/shard"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Placement says which nodes share a goroutine. It never changes a result.
type Placement string

const (
	// Auto gives each node a goroutine, except across links that are too short to pay for one.
	Auto Placement = "auto"
	// PerNode gives each node a goroutine.
	PerNode Placement = "node"
	// Single has one goroutine take the groups of switches in turn.
	Single Placement = "single"
)

// A hand-off between goroutines costs about as much as some tens of cells, and a host that runs
// apart also loses the shortcuts of a local one. These figures are all in cells per lookahead.
const (
	// trunkWorth is the traffic from which it pays to run the two switches of a link apart.
	trunkWorth = 400
	// hostWorth is the traffic from which it pays to run a host apart from its switch.
	hostWorth = 128
	// fullBatch is the size beyond which a larger batch gains nothing.
	fullBatch = 700
)

func (p Placement) separatesSwitches(l duplex) bool {
	return p == PerNode || l.cellsPerLookahead() >= trunkWorth
}

func (p Placement) separatesHost(l duplex) bool {
	if l.lookahead() == spec.InsideHost {
		return false
	}
	return p == PerNode || p == Auto && l.cellsPerLookahead() >= hostWorth
}

// duplex is both directions of a link, and the shards of the nodes at its ends. A host is always at the near end.
type duplex struct {
	near, far end
	// traffic is the rate that the link is expected to carry.
	traffic units.Rate
	// isInTeam is true if the balancer has given both ends to one goroutine, even if not to one shard.
	isInTeam bool
}

// end is one end of a duplex link.
type end struct {
	side  shard.Side
	shard *shard.Shard
}

func (l duplex) isLocal() bool { return l.near.shard == l.far.shard }

func (l duplex) lookahead() units.Time { return l.near.side.Lookahead() }

func (l duplex) cellsPerLookahead() float64 { return l.traffic.Cells(l.lookahead()) }

// period returns the time between batches, in whole quanta. That is as many as fit in the lookahead, or fewer
// while a batch still pays for itself. Each end keeps room for a batch, so smaller ones save memory.
func (l duplex) period(quantum units.Time) units.Time {
	quanta := l.lookahead() / quantum
	batches := units.Time(l.cellsPerLookahead() / fullBatch)
	batches = min(max(batches, 1), shard.MaxBatchesPerLookahead)
	return (quanta + batches - 1) / batches * quantum
}

// join gives each shard its side of the link. Links must join in a fixed order, since that breaks ties.
func (l duplex) join(quantum units.Time) {
	for _, end := range []end{l.near, l.far} {
		switch {
		case l.isLocal():
			end.shard.Join(end.side)
		case l.isInTeam:
			end.shard.JoinNeighbour(end.side)
		default:
			end.shard.JoinRemote(end.side, l.period(quantum))
		}
	}
}

// quantumOf returns the shortest lookahead between shards. With every period a multiple of that, a shard's
// exchanges fall together. Otherwise each would cut its time ever finer.
func quantumOf(links []duplex) units.Time {
	quantum := units.Never
	for _, l := range links {
		if !l.isLocal() {
			quantum = min(quantum, l.lookahead())
		}
	}
	return quantum
}
