package blueprint

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
)

// cellHopBudget is the work that a run may take, so that it ends within seconds. A cell-hop is one cell on one link.
const cellHopBudget = 30e6

const (
	// settlingTrips is the round trips that a run allows its VCs to reach their shares, with room to spare.
	settlingTrips = 20
	// settlingCells is the same in cells of each VC, which is what counts on a slow link.
	settlingCells = 3000
	shortestRun   = 50 * units.Millisecond
	longestRun    = 5 * units.Second
)

// settlingTime is how long so many VCs that share a route need, within reason.
func (r route) settlingTime(vcs int) units.Time {
	needed := max(r.roundTrip().Scale(settlingTrips), r.slowest.CellTime().Scale(float64(settlingCells*vcs)))
	return roundUpTime(min(needed, longestRun))
}

// AffordableTime is the longest run that takes only seconds, if some rate flows over so many links.
func AffordableTime(rate units.Rate, links int) units.Time {
	return timeFor(cellHopBudget, rate, links)
}

// timeFor returns a round time in which a rate over so many links makes no more than some cell-hops.
func timeFor(cellHops float64, rate units.Rate, links int) units.Time {
	seconds := cellHops / (rate.Cells(units.Second) * float64(links))
	return units.Time(roundDown(float64(min(units.Second.Scale(seconds), longestRun))))
}

// RunUntilSettled sets the duration, unless there is one, for VCs that share the route between two switches.
func (s *Scenario) RunUntilSettled(from, to SwitchID, vcs int) {
	if s.Duration > 0 {
		return
	}
	shared := s.adjacency().routeBetween(from, to)
	needed := max(shared.settlingTime(vcs), shortestRun)
	s.Duration = min(needed, AffordableTime(shared.slowest, shared.links+hostLinks))
	if s.Duration < shared.settlingTime(vcs) {
		note := "So that a run takes seconds, it is short; the VCs may need " + needed.Short() + " to settle"
		s.Notes = append(s.Notes, note)
	}
}

// roundDown returns the greatest of ... 1, 2, 5, 10 ... that is at most x, which must be at least 1.
func roundDown(x float64) float64 {
	decade := math.Pow10(int(math.Log10(x)))
	for _, step := range [...]float64{10, 5, 2} {
		if step*decade <= x {
			return step * decade
		}
	}
	return decade
}

// roundUpTime returns the least of ... 1, 2, 5, 10 ... ms that is at least t.
func roundUpTime(t units.Time) units.Time { return units.Time(math.Round(units.RoundUp(float64(t)))) }
