package blueprint

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/units"
)

// MostVCs is the most that AddTraffic may be asked for. Each takes a search of the network.
const MostVCs = 1000

// Algorithm is the one for these scenarios. It needs no tuning to rates or delays, and settles in a few round trips.
const Algorithm = "waterline"

const (
	// rivals is how many VCs fill one link, where it would take too long to fill them all.
	rivals = 2
	// rivalsPart is their part of the work.
	rivalsPart = 0.7
)

// AddTraffic adds long-lived VCs between random switches that links join. The scenario must have a link.
// If it has no duration yet, it gets one in which they settle.
//
// Filling links of gigabits for many round trips would take minutes. So there the VCs get a peak rate,
// and the last two fill just one link, for just long enough.
func (s *Scenario) AddTraffic(count, seed int) {
	routes := s.addRandomVCs(count, seed)
	if s.Duration == 0 {
		s.Duration = durationFor(routes)
	}
	if work(routes, units.MaxRate, s.Duration) <= cellHopBudget {
		return
	}
	budget := float64(cellHopBudget)
	if count > rivals && s.makeRivals(s.VCs[count-rivals:]) {
		routes = routes[:count-rivals]
		budget *= 1 - rivalsPart
	}
	peak := units.MaxRate
	for work(routes, peak, s.Duration) > budget && peak > units.MinLinkRate {
		peak = units.Rate(roundDown(float64(peak - 1)))
	}
	for i, route := range routes {
		if route.slowest > peak {
			s.VCs[i].PCR = peak
		}
	}
	s.Notes = append(s.Notes, fmt.Sprintf(
		"So that a run takes seconds, VCs keep to %s; lift that with --set 'vc.*.pcr='", peak.Short()))
}

func (s *Scenario) addRandomVCs(count, seed int) []route {
	// Each switch that has a link is as likely a source as any other.
	type source struct {
		component []SwitchID
		index     int
	}
	var sources []source
	for _, component := range s.Components() {
		for index := range component {
			if len(component) > 1 {
				sources = append(sources, source{component: component, index: index})
			}
		}
	}
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	links := s.adjacency()
	var routes []route
	for number := 1; number <= count; number++ {
		picked := sources[random.IntN(len(sources))]
		size := len(picked.component)
		from := picked.component[picked.index]
		to := picked.component[(picked.index+1+random.IntN(size-1))%size]
		name := "vc" + strconv.Itoa(number)
		s.VCs = append(s.VCs, VC{Name: name, From: s.Switches[from].Name, To: s.Switches[to].Name})
		routes = append(routes, links.routeBetween(from, to))
	}
	return routes
}

func durationFor(routes []route) units.Time {
	duration := shortestRun
	for _, route := range routes {
		duration = max(duration, route.settlingTime(1))
	}
	return duration
}

// work is the most cell-hops that VCs with some peak rate can make. They make fewer where they share a link.
func work(routes []route, peak units.Rate, duration units.Time) float64 {
	total := 0.0
	for _, route := range routes {
		total += route.cellHops(peak, duration)
	}
	return total
}

// makeRivals moves some VCs to the link that takes the least work to fill, and reports whether one can be afforded.
// They start late, so that they are still there for the report at the end.
func (s *Scenario) makeRivals(vcs []VC) bool {
	cost := func(link Link) float64 { return link.route().cellHops(link.Rate, link.route().settlingTime(rivals)) }
	cheapest := slices.MinFunc(s.linksThatRoutesTake(), func(a, b Link) int { return cmp.Compare(cost(a), cost(b)) })
	needed := cheapest.route().settlingTime(rivals)
	affordable := timeFor(rivalsPart*cellHopBudget, cheapest.Rate, 1+hostLinks)
	if needed > min(affordable, s.Duration) {
		return false
	}
	// The report's means cover the last tenth of a run, so they should have settled by then.
	span := max(needed, min(affordable, s.Duration/5))
	for i := range vcs {
		vcs[i] = VC{
			Name:  "greedy" + strconv.Itoa(i+1),
			From:  s.Switches[cheapest.From].Name,
			To:    s.Switches[cheapest.To].Name,
			Start: s.Duration - span,
		}
	}
	return true
}
