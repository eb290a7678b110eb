package selection

import (
	"cmp"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// mostFinished is how many finished transfers are listed. The filter finds any other.
	mostFinished = 100
	// fewPorts is the most that keep their own order, however crowded the run.
	fewPorts = 8
)

// ranking is what was worst a moment ago. It is made afresh and never changed, so copies of a Selection may share it.
type ranking struct {
	at      units.Time
	crowded bool
	// distances has how far each live VC of a crowd was from its target. One that has come since has none.
	distances map[netmodel.VCID]float64
	// finished lists transfers, worst first. It is empty until the run is over.
	finished []netmodel.VCID
	// portPlaces gives each port its place, by its queue. It is nil if the ports keep their own order.
	portPlaces []int
}

// isDue reports whether the ranking has been held for long enough.
func (r *ranking) isDue(now *netmodel.Snapshot, m Moment) bool {
	age := now.Time - r.at
	return m.Past != nil || m.Ended || age < 0 || age >= m.Hold || r.isOvertaken(now)
}

// isOvertaken reports whether some queue has grown far longer than that of the port in first place.
func (r *ranking) isOvertaken(now *netmodel.Snapshot) bool {
	const factor, margin = 2, 20 // The margin is in cells, and keeps jitter from moving the rows.
	first := slices.Index(r.portPlaces, 0)
	isFarLonger := func(port netmodel.PortState) bool { return port.Queue > factor*now.Ports[first].Queue+margin }
	return first >= 0 && slices.ContainsFunc(now.Ports, isFarLonger)
}

func (s *Selection) rank(now *netmodel.Snapshot) {
	fresh := ranking{at: now.Time, crowded: IsCrowded(now)}
	if fresh.crowded {
		fresh.distances = distancesOf(now, s.moment)
		fresh.portPlaces = s.ranking.portPlaces
		// The ports stay in their places while the cursor moves among them.
		if !s.OnPorts {
			fresh.portPlaces = placesOfPorts(now, s.moment)
		}
	}
	if s.moment.Past == nil && isOver(now, s.moment) {
		fresh.finished = worstFinished(now, strings.ToLower(s.Filter))
	}
	s.ranking = fresh
}

func distancesOf(now *netmodel.Snapshot, m Moment) map[netmodel.VCID]float64 {
	distances := map[netmodel.VCID]float64{}
	for i := range now.VCs {
		if vc := &now.VCs[i]; m.isLive(vc) {
			distances[vc.ID] = m.Read(vc).OffTarget()
		}
	}
	return distances
}

// placesOfPorts puts the longest queues first, and among equals those that have been longest.
func placesOfPorts(now *netmodel.Snapshot, m Moment) []int {
	ports := run.NotablePorts(now)
	if len(ports) <= fewPorts {
		return nil
	}
	slices.SortStableFunc(ports, func(a, b netmodel.PortID) int {
		byQueue := cmp.Compare(m.Queue(now, b), m.Queue(now, a))
		return cmp.Or(byQueue, cmp.Compare(now.Ports[b].Peak, now.Ports[a].Peak))
	})
	places := slices.Repeat([]int{len(ports)}, len(now.Ports))
	for place, id := range ports {
		places[id] = place
	}
	return places
}

// isOver reports whether the scenario has ended, or has no VC left to run. More random arrivals may always come.
func isOver(now *netmodel.Snapshot, m Moment) bool {
	if m.Ended {
		return true
	}
	for i := range now.VCs {
		if vc := &now.VCs[i]; Exists(vc) || (vc.Transient && vc.Size > 0) {
			return false
		}
	}
	return true
}

func worstFinished(now *netmodel.Snapshot, filter string) []netmodel.VCID {
	var finished []*netmodel.VCState
	for i := range now.VCs {
		if vc := &now.VCs[i]; vc.State == netmodel.Left && vc.Size > 0 && matches(now, vc, filter) {
			finished = append(finished, vc)
		}
	}
	var ids []netmodel.VCID
	for _, vc := range run.First(finished, mostFinished, run.WorstServed) {
		ids = append(ids, vc.ID)
	}
	return ids
}

func (r *ranking) sortPorts(ports []netmodel.PortID) {
	if r.portPlaces != nil {
		slices.SortStableFunc(ports, func(a, b netmodel.PortID) int { return r.portPlaces[a] - r.portPlaces[b] })
	}
}
