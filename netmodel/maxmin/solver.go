package maxmin

import (
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// solver works by progressive filling: it raises one level for all flows, and freezes each when it meets a limit.
// It goes straight from one event to the next, in order of level.
type solver struct {
	flows  []Flow
	states []flowState
	links  []linkState
	level  units.Rate
	events queue.Heap[event]
	// changedLinks lists the links that need a new fillsLink event.
	changedLinks []int
	result       Allocation
}

type flowState uint8

const (
	atFloor flowState = iota
	rising
	frozen
)

type linkState struct {
	// flows lists the flows that the link may limit.
	flows []int
	// room is the capacity, less the load that does not depend on the level.
	room units.Rate
	// slope is the load that the link gains per unit of level.
	slope       float64
	risingFlows int
	// changed is true while the link is in solver.changedLinks.
	changed bool
	// version numbers the link's fillsLink events. Only the newest is valid.
	version int
}

// eventKind says what happens at a level. Events of one level are handled in the order of these constants.
type eventKind uint8

const (
	reachesDemand eventKind = iota
	fillsLink
	leavesFloor
)

type event struct {
	level units.Rate
	kind  eventKind
	// index is that of a link for fillsLink, and otherwise that of a flow.
	index   int
	version int
}

func eventBefore(a, b event) bool {
	switch {
	case a.level != b.level:
		return a.level < b.level
	case a.kind != b.kind:
		return a.kind < b.kind
	default:
		return a.index < b.index
	}
}

func newSolver(links int, flows []Flow) *solver {
	s := &solver{
		flows:  flows,
		states: make([]flowState, len(flows)),
		links:  make([]linkState, links),
		result: Allocation{
			Rates:       make([]units.Rate, len(flows)),
			Bottlenecks: make([]int, len(flows)),
			Levels:      make([]units.Rate, links),
		},
	}
	s.events.Before = eventBefore
	for i, flow := range flows {
		for _, use := range flow.Uses {
			if !use.Passive {
				s.links[use.Link].flows = append(s.links[use.Link].flows, i)
			}
		}
	}
	return s
}

// fill finds the allocation of what some passive loads leave of the capacities.
func (s *solver) fill(capacity, passive []units.Rate) {
	s.level = 0
	for i := range s.links {
		s.links[i] = linkState{room: capacity[i] - passive[i], flows: s.links[i].flows}
		s.result.Levels[i] = units.Unlimited
	}
	for i, flow := range s.flows {
		s.states[i] = atFloor
		s.addLoad(i, flow.Floor, 0)
		if flow.Floor > flow.Base {
			s.events.Push(event{level: flow.Level(0), kind: leavesFloor, index: i})
		} else {
			s.startRising(i)
		}
		s.events.Push(event{level: flow.Level(flow.Demand), kind: reachesDemand, index: i})
	}
	s.scheduleChangedLinks()
	for s.events.Len() > 0 {
		s.handle(s.events.Pop())
		s.scheduleChangedLinks()
	}
}

func (s *solver) handle(e event) {
	s.level = max(s.level, e.level)
	switch e.kind {
	case leavesFloor:
		if s.states[e.index] == atFloor {
			s.startRising(e.index)
		}
	case reachesDemand:
		flow := &s.flows[e.index]
		if s.states[e.index] != frozen {
			s.freeze(e.index, max(flow.Demand, flow.Floor), OwnDemand)
		}
	case fillsLink:
		if e.version == s.links[e.index].version {
			s.freezeFlowsOf(e.index)
		}
	}
}

func (s *solver) startRising(flow int) {
	s.states[flow] = rising
	s.addLoad(flow, s.flows[flow].Base-s.flows[flow].Floor, +1)
}

// freezeFlowsOf makes a full link the bottleneck of those of its flows that have none yet.
func (s *solver) freezeFlowsOf(link int) {
	for _, flow := range s.links[link].flows {
		if s.states[flow] != frozen {
			s.result.Levels[link] = s.level
			s.freeze(flow, s.flows[flow].At(s.level), link)
		}
	}
}

func (s *solver) freeze(flow int, rate units.Rate, bottleneck int) {
	if s.states[flow] == rising {
		s.addLoad(flow, rate-s.flows[flow].Base, -1)
	}
	s.states[flow] = frozen
	s.result.Rates[flow] = rate
	s.result.Bottlenecks[flow] = bottleneck
}

// addLoad adds to a flow's fixed load on its links.
// A risingChange of +1 or -1 also counts it in or out of their rising flows.
func (s *solver) addLoad(flow int, fixed units.Rate, risingChange int) {
	for _, use := range s.flows[flow].Uses {
		if use.Passive {
			continue
		}
		link := &s.links[use.Link]
		link.room -= fixed.Scale(use.Share)
		link.slope += float64(risingChange) * s.flows[flow].Weight * use.Share
		link.risingFlows += risingChange
		if link.risingFlows == 0 {
			link.slope = 0 // This drops the rounding that the sum has gathered.
		}
		if !link.changed {
			link.changed = true
			s.changedLinks = append(s.changedLinks, use.Link)
		}
	}
}

// scheduleChangedLinks works out again the level at which each changed link fills.
func (s *solver) scheduleChangedLinks() {
	for _, i := range s.changedLinks {
		link := &s.links[i]
		link.changed = false
		link.version++
		full := event{level: s.level, kind: fillsLink, index: i, version: link.version}
		switch {
		case link.risingFlows > 0:
			full.level = max(s.level, link.room/units.Rate(link.slope))
			s.events.Push(full)
		case link.room <= 0:
			s.events.Push(full)
		}
	}
	s.changedLinks = s.changedLinks[:0]
}

// passiveLoads returns the passive load on each link that may limit some flow.
func (s *solver) passiveLoads() []units.Rate {
	loads := make([]units.Rate, len(s.links))
	for i, flow := range s.flows {
		for _, use := range flow.Uses {
			if use.Passive && len(s.links[use.Link].flows) > 0 {
				loads[use.Link] += s.result.Rates[i].Scale(use.Share)
			}
		}
	}
	return loads
}
