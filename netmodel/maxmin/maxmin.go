// Package maxmin computes the global fair allocation that the switch
// algorithms try to reach. It is a pure function of capacities and flows.
package maxmin

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/internal/queue"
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
	Rates       []units.Rate
	Bottlenecks []int // per flow: a link, or OwnDemand
	// Levels holds, per link, the level at which it filled, or units.Unlimited if it has room to spare.
	Levels []units.Rate
}

// Solve returns the max-min fair allocation. Where floors alone exceed a
// link's capacity, its flows get their floors.
func Solve(capacity []units.Rate, flows []Flow) Allocation {
	s := newSolver(len(capacity), flows)
	passive := make([]units.Rate, len(capacity))
	// Passive loads depend on the answer, so repeat until they stand still. They are small, and settle fast.
	for round := 0; ; round++ {
		s.fill(capacity, passive)
		moved := false
		for link, load := range s.passiveLoads() {
			moved = moved || math.Abs(float64(load-passive[link])) > 1e-12*float64(capacity[link]+load)
			if round >= 20 {
				load = (load + passive[link]) / 2 // damps a loop of large feedback shares
			}
			passive[link] = load
		}
		if !moved || round == 500 {
			return s.Allocation
		}
	}
}

type linkState struct {
	room    units.Rate // capacity less the load that no longer rises
	slope   float64    // load gained per unit of level
	rising  int
	version int // spots queued events that have gone stale
	flows   []int
}

type eventKind uint8

const (
	reachesDemand eventKind = iota
	fillsLink
	leavesFloor
)

type event struct {
	level          units.Rate
	kind           eventKind
	index, version int
}

type flowState uint8

const (
	atFloor flowState = iota
	rising
	frozen
)

// solver raises one level for all flows, and freezes each when it meets a limit.
type solver struct {
	Allocation
	flows  []Flow
	states []flowState
	links  []linkState
	events queue.Heap[event]
	level  units.Rate
	dirty  []int // links whose fill level has moved
}

func newSolver(links int, flows []Flow) *solver {
	s := &solver{
		Allocation: Allocation{make([]units.Rate, len(flows)), make([]int, len(flows)), make([]units.Rate, links)},
		flows:      flows, states: make([]flowState, len(flows)), links: make([]linkState, links),
	}
	s.events.Before = func(a, b event) bool {
		if a.level != b.level {
			return a.level < b.level
		}
		return a.kind < b.kind || a.kind == b.kind && a.index < b.index
	}
	for i, flow := range flows {
		for _, use := range flow.Uses {
			if !use.Passive {
				s.links[use.Link].flows = append(s.links[use.Link].flows, i)
			}
		}
	}
	return s
}

func (s *solver) fill(capacity, passive []units.Rate) {
	s.level = 0
	for i := range s.links {
		s.links[i] = linkState{room: capacity[i] - passive[i], flows: s.links[i].flows}
		s.Levels[i] = units.Unlimited
	}
	for i, flow := range s.flows {
		s.states[i] = atFloor
		s.shift(i, flow.Floor, 0)
		if flow.Floor > flow.Base {
			s.events.Push(event{level: flow.Level(0), kind: leavesFloor, index: i})
		} else {
			s.rise(i)
		}
		s.events.Push(event{level: flow.Level(flow.Demand), kind: reachesDemand, index: i})
	}
	for s.requeue(); s.events.Len() > 0; s.requeue() {
		s.handle(s.events.Pop())
	}
}

func (s *solver) handle(e event) {
	s.level = max(s.level, e.level)
	switch {
	case e.kind == leavesFloor && s.states[e.index] == atFloor:
		s.rise(e.index)
	case e.kind == reachesDemand:
		s.freeze(e.index, max(s.flows[e.index].Demand, s.flows[e.index].Floor), OwnDemand)
	case e.kind == fillsLink && e.version == s.links[e.index].version:
		for _, i := range s.links[e.index].flows {
			if s.states[i] != frozen {
				s.Levels[e.index] = s.level
				s.freeze(i, s.flows[i].At(s.level), e.index)
			}
		}
	}
}

func (s *solver) rise(i int) {
	s.states[i] = rising
	s.shift(i, s.flows[i].Base-s.flows[i].Floor, 1)
}

func (s *solver) freeze(i int, rate units.Rate, bottleneck int) {
	switch s.states[i] {
	case frozen:
		return
	case rising:
		s.shift(i, rate-s.flows[i].Base, -1)
	case atFloor:
	}
	s.states[i], s.Rates[i], s.Bottlenecks[i] = frozen, rate, bottleneck
}

// shift adds to flow i's fixed load on its links, and counts it in or out of their rising flows.
func (s *solver) shift(i int, fixed units.Rate, rising int) {
	for _, use := range s.flows[i].Uses {
		if use.Passive {
			continue
		}
		link := &s.links[use.Link]
		link.room -= fixed.Scale(use.Share)
		link.slope += float64(rising) * s.flows[i].Weight * use.Share
		if link.rising += rising; link.rising == 0 {
			link.slope = 0
		}
		if link.version%2 == 0 { // odd while listed as dirty
			link.version++
			s.dirty = append(s.dirty, use.Link)
		}
	}
}

func (s *solver) requeue() {
	for _, i := range s.dirty {
		link := &s.links[i]
		link.version++
		switch {
		case link.rising > 0:
			s.events.Push(event{max(s.level, link.room/units.Rate(link.slope)), fillsLink, i, link.version})
		case link.room <= 0:
			s.events.Push(event{s.level, fillsLink, i, link.version})
		}
	}
	s.dirty = s.dirty[:0]
}

// passiveLoads returns the passive load on each link that limits some flow's choice.
func (s *solver) passiveLoads() []units.Rate {
	loads := make([]units.Rate, len(s.links))
	for i, flow := range s.flows {
		for _, use := range flow.Uses {
			if use.Passive && len(s.links[use.Link].flows) > 0 {
				loads[use.Link] += s.Rates[i].Scale(use.Share)
			}
		}
	}
	return loads
}
