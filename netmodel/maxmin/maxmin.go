// Package maxmin computes the global fair allocation that the switch
// algorithms try to reach. It is a pure function of capacities and flows.
package maxmin

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
)

// OwnDemand is the bottleneck of a flow that gets all it asks for.
const OwnDemand = -1

// Use is a flow's load on one link.
type Use struct {
	Link int
	// Share is the part of the flow's rate that the link carries: 1 for its data, 1/Nrm for its feedback.
	Share float64
	// Passive marks a load that takes capacity from the link but is never limited by it.
	Passive bool
}

// Flow is one claimant.
type Flow struct {
	Claim
	Demand units.Rate
	Uses   []Use
}

// Allocation is the fair rate of each flow and what limits it.
type Allocation struct {
	// Rates holds, per flow, its fair rate.
	Rates []units.Rate
	// Bottlenecks holds, per flow, the link that limits it, or OwnDemand.
	Bottlenecks []int
	// Levels holds, per link, the level at which it filled, or units.Unlimited if it has room to spare.
	Levels []units.Rate
}

// Passive loads depend on the allocation, so Solve repeats until they stand still. They are small, and settle fast.
const (
	// settledWithin is how far a load may move, as a part of capacity and load together, and count as still.
	settledWithin = 1e-12
	// From this round on, changes are halved, since large feedback shares can make the loads swing.
	firstDampedRound = 20
	lastRound        = 500
)

// Solve returns the max-min fair allocation. Where floors alone exceed a
// link's capacity, its flows get their floors.
func Solve(capacity []units.Rate, flows []Flow) Allocation { return new(Cache).Solve(capacity, flows) }

// solveAtOnce takes a problem as a whole.
func solveAtOnce(capacity []units.Rate, flows []Flow) Allocation {
	s := newSolver(len(capacity), flows)
	passive := make([]units.Rate, len(capacity))
	for round := 0; round <= lastRound; round++ {
		s.fill(capacity, passive)
		settled := true
		for link, load := range s.passiveLoads() {
			change := math.Abs(float64(load - passive[link]))
			if change > settledWithin*float64(capacity[link]+load) {
				settled = false
			}
			if round >= firstDampedRound {
				load = (load + passive[link]) / 2
			}
			passive[link] = load
		}
		if settled {
			break
		}
	}
	return s.result
}
