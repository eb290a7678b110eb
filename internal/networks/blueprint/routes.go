package blueprint

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// route is what matters here of the way from one switch to another.
type route struct {
	links   int
	delay   units.Time
	slowest units.Rate
}

// hostLinks is the links of a VC that are not between switches.
const hostLinks = 2

// cellHops is the work of sending along a route at some rate, or as fast as it allows if that is less.
func (r route) cellHops(rate units.Rate, span units.Time) float64 {
	return min(rate, r.slowest).Cells(span) * float64(r.links+hostLinks)
}

// roundTrip includes the time that slow links take to send a cell.
func (r route) roundTrip() units.Time {
	return 2 * (r.delay + r.slowest.CellTime()*units.Time(r.links))
}

// route is the way over just this link.
func (l Link) route() route { return route{links: 1, delay: l.Delay, slowest: l.Rate} }

// linksThatRoutesTake keeps, of each set of parallel links, the first with the least delay.
func (s *Scenario) linksThatRoutesTake() []Link {
	links := slices.Clone(s.Links)
	slices.SortStableFunc(links, func(a, b Link) int { return cmp.Compare(a.Delay, b.Delay) })
	isJoined := map[[2]SwitchID]bool{}
	return slices.DeleteFunc(links, func(link Link) bool {
		ends := [...]SwitchID{min(link.From, link.To), max(link.From, link.To)}
		isRepeat := isJoined[ends]
		isJoined[ends] = true
		return isRepeat
	})
}

// adjacency lists the links at each switch.
type adjacency [][]Link

func (s *Scenario) adjacency() adjacency {
	links := make(adjacency, len(s.Switches))
	for _, link := range s.Links {
		links[link.From] = append(links[link.From], link)
		links[link.To] = append(links[link.To], link)
	}
	return links
}

// routeBetween finds a route as the emulator will: the fewest links, then the least delay. There must be one.
func (a adjacency) routeBetween(from, to SwitchID) route {
	routes := make([]route, len(a))
	routes[from].slowest = units.MaxRate
	for queue := []SwitchID{from}; queue[0] != to; queue = queue[1:] {
		here := queue[0]
		for _, link := range a[here] {
			next := link.otherEnd(here)
			onward := route{
				links:   routes[here].links + 1,
				delay:   routes[here].delay + link.Delay,
				slowest: min(routes[here].slowest, link.rateFrom(here)),
			}
			switch known := routes[next]; {
			case known == route{}:
				routes[next] = onward
				queue = append(queue, next)
			case onward.links == known.links && onward.delay < known.delay:
				routes[next] = onward
			}
		}
	}
	return routes[to]
}

// Components returns the sets of switches that links join, the largest first.
func (s *Scenario) Components() [][]SwitchID {
	links := s.adjacency()
	isReached := make([]bool, len(s.Switches))
	var components [][]SwitchID
	for root := range SwitchID(len(s.Switches)) {
		if isReached[root] {
			continue
		}
		isReached[root] = true
		members := []SwitchID{root}
		// The list grows as it is read, so this is a breadth-first search.
		for i := 0; i < len(members); i++ {
			for _, link := range links[members[i]] {
				if next := link.otherEnd(members[i]); !isReached[next] {
					isReached[next] = true
					members = append(members, next)
				}
			}
		}
		components = append(components, members)
	}
	slices.SortStableFunc(components, func(a, b []SwitchID) int { return cmp.Compare(len(b), len(a)) })
	return components
}
