package routing

import (
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// linkSet says which links a search may use.
type linkSet bool

const (
	workingLinks linkSet = false
	allLinks     linkSet = true
)

func (s linkSet) has(trunk *spec.Trunk) bool { return s == allLinks || !trunk.Down }

// approach is the best way to a switch that the search has found so far.
type approach struct {
	lastPort spec.PortID
	// switches counts those on the way, both ends included. It is zero until the switch is reached.
	switches int
	delay    units.Time
}

// search is a breadth-first search. It keeps its memory, because a large network makes thousands of searches.
type search struct {
	topology *spec.Topology
	best     []approach
	reached  []int
}

// everySwitch is the goal of a search that goes on until it has reached all that it can.
const everySwitch = -1

// run returns the best approach to each switch, until the next run.
// Of two ways that tie in links and delay, it keeps the one found first.
func (s *search) run(from, to int, links linkSet) []approach {
	if s.best == nil {
		s.best = make([]approach, upToLastSwitch(s.topology))
	}
	best := s.best
	clear(best)
	best[from].switches = 1
	s.reached = append(s.reached[:0], from)

	// By the time the goal's turn comes, every switch that is one link nearer has been tried.
	for next := 0; next < len(s.reached) && s.reached[next] != to; next++ {
		here := s.reached[next]
		for _, port := range s.topology.Outgoing(here) {
			trunk := &s.topology.Ports[port]
			if trunk.To >= len(best) || !links.has(trunk) {
				continue
			}
			candidate := approach{
				lastPort: port,
				switches: best[here].switches + 1,
				delay:    min(best[here].delay+trunk.Delay, units.Never),
			}
			known := &best[trunk.To]
			if known.switches == 0 {
				*known = candidate
				s.reached = append(s.reached, trunk.To)
			} else if candidate.switches == known.switches && candidate.delay < known.delay {
				*known = candidate
			}
		}
	}
	return best
}
