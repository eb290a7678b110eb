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

// timeFor returns a round time in which a rate over so many links makes no more than some cell-hops.
func timeFor(cellHops float64, rate units.Rate, links int) units.Time {
	seconds := cellHops / (rate.Cells(units.Second) * float64(links))
	return units.Time(roundDown(float64(min(max(units.Second.Scale(seconds), units.Nanosecond), longestRun))))
}

// RunUntilSettled sets the duration, unless there is one, for VCs that share the route between two switches.
func (s *Scenario) RunUntilSettled(from, to SwitchID, vcs int) {
	if s.Duration > 0 {
		return
	}
	shared := s.adjacency().routeBetween(from, to)
	needed := max(shared.settlingTime(vcs), shortestRun)
	s.Duration = min(needed, timeFor(cellHopBudget, shared.slowest, shared.links+hostLinks))
	if s.Duration < shared.settlingTime(vcs) {
		s.noteShortRun("the VCs may need " + needed.Short() + " to settle")
	}
}

// RunWorkloadBriefly sets a duration that takes seconds to run. The workload's paths have up to so many links.
func (s *Scenario) RunWorkloadBriefly(links int) {
	const (
		// Setting up and ending so many VCs takes more time than their cells do.
		workloadBudget = cellHopBudget / 3
		mostTransfers  = 20_000
		// fewestTurns is how many times over a run should last what one transfer takes alone.
		fewestTurns = 10
	)
	var offered units.Rate
	for _, hosts := range s.Hosts {
		offered += hosts.Rate.Scale(float64(hosts.Count) * s.Workload.Load)
	}
	cells, err := units.ParseCells(s.Workload.Sizes)
	if err != nil { // The sizes are in a file.
		s.Duration = timeFor(workloadBudget, offered, links)
		return
	}
	cells = max(cells, 1)
	s.Duration = timeFor(min(workloadBudget, mostTransfers*cells*float64(links)), offered, links)
	if alone := s.Hosts[0].Rate.CellTime().Scale(cells); s.Duration < alone.Scale(fewestTurns) {
		s.noteShortRun("a transfer takes " + alone.Short() + ", so many will not finish")
	}
}

func (s *Scenario) noteShortRun(effect string) {
	s.Notes = append(s.Notes, "The duration is short, so that a run takes seconds: "+effect)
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
