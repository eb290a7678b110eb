package maxmin

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// solver works by progressive filling: it raises one level for all flows, and freezes each when it meets a limit.
// It goes straight from one event to the next, in order of level.
type solver struct {
	flows    []Flow
	states   []flowState
	links    []linkState
	level    units.Rate
	unfrozen int
	events   queue.Heap[event]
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
	// fillsAt is the level at which the link fills, and eventAt that of its valid event, which may be lower.
	// Each is never if there is none.
	fillsAt, eventAt units.Rate
}

// never is a level that is not reached.
var never = units.Rate(math.Inf(1))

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
		s.links[i] = linkState{room: capacity[i] - passive[i], flows: s.links[i].flows, eventAt: never}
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
	for s.unfrozen = len(s.flows); s.unfrozen > 0; {
		s.handle(s.events.Pop())
		s.scheduleChangedLinks()
	}
	s.events.Clear()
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
		link := &s.links[e.index]
		if e.version != link.version {
			return
		}
		link.eventAt = never
		if link.fillsAt == e.level {
			s.freezeFlowsOf(e.index)
		} else {
			s.scheduleLink(e.index)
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
	s.unfrozen--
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
		switch {
		case link.risingFlows > 0:
			link.fillsAt = max(s.level, link.room/units.Rate(link.slope))
		case link.room <= 0:
			link.fillsAt = s.level
		default:
			link.fillsAt = never
		}
		s.scheduleLink(i)
	}
	s.changedLinks = s.changedLinks[:0]
}

// scheduleLink leaves an event that comes too early as it is. A link's level rises with each of its flows that
// freezes elsewhere, so one new event when that comes up saves one for each.
func (s *solver) scheduleLink(index int) {
	if link := &s.links[index]; link.fillsAt < link.eventAt {
		link.version++
		link.eventAt = link.fillsAt
		s.events.Push(event{level: link.fillsAt, kind: fillsLink, index: index, version: link.version})
	}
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
