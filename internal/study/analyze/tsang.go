package analyze

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// estimator applies Tsang's §5 to one phase after another. Its Table 7 counts
// transmission time on the way out, but on the way back only on a running VC's access link; so does this.
type estimator struct {
	last          netmodel.Snapshot
	queues, peaks []float64    // by port; a peak is negative until the port has been a bottleneck
	learned       []units.Time // by port: when it knows its new share, from the phase's start
}

// next returns the response time of each VC whose rate changes.
func (e *estimator) next(s *netmodel.Snapshot) map[netmodel.VCID]units.Time {
	if e.queues == nil {
		e.queues, e.peaks = make([]float64, len(s.Ports)), slices.Repeat([]float64{-1}, len(s.Ports))
	}
	e.hearOfChange(s)
	vcs := activeABR(s)
	// A higher share can be found only once the lower ones are known.
	slices.SortStableFunc(vcs, func(a, b *netmodel.VCState) int { return cmp.Compare(a.Target, b.Target) })
	responses, growth := map[netmodel.VCID]units.Time{}, make([]float64, len(s.Ports))
	for _, vc := range vcs {
		before, starting := vc.Rate, true
		if earlier := run.FindVC(&e.last, vc.ID); earlier != nil && earlier.Active {
			before, starting = earlier.Target, false
		}
		if !differs(before, vc.Target) {
			continue
		}
		if responses[vc.ID] = e.roundTrip(s, vc); !starting {
			responses[vc.ID] = e.respond(s, vc, before)
		}
		for hop, port := range vc.Route {
			growth[port] += (before - vc.Target).Cells(responses[vc.ID] + outward(s, vc, hop)) // equation 11
		}
	}
	for port := range s.Ports {
		if s.Ports[port].Limits > 0 {
			e.queues[port] = max(0, e.queues[port]+growth[port])
			e.peaks[port] = max(e.peaks[port], e.queues[port])
		}
	}
	e.last = *s
	return responses
}

// hearOfChange finds when each port first hears of the VCs that came or went.
func (e *estimator) hearOfChange(s *netmodel.Snapshot) {
	e.learned = make([]units.Time, len(s.Ports))
	for i := range s.VCs {
		vc := &s.VCs[i]
		if earlier := run.FindVC(&e.last, vc.ID); vc.Active != (earlier != nil && earlier.Active) {
			for hop, port := range vc.Route {
				e.learned[port] = max(e.learned[port], outward(s, vc, hop))
			}
		}
	}
}

// respond is equation 9. It also tells the VC's other ports when they hear of its new rate.
func (e *estimator) respond(s *netmodel.Snapshot, vc *netmodel.VCState, before units.Rate) units.Time {
	bottleneck := max(0, slices.Index(vc.Route, vc.Bottleneck))
	carried := e.learned[vc.Route[bottleneck]] + rmGap(vc, before)/2
	for hop, port := range vc.Route {
		if s.Ports[port].Level > s.Ports[vc.Route[bottleneck]].Level {
			distance := propagation(s, vc.Route[min(hop, bottleneck):max(hop, bottleneck)])
			e.learned[port] = max(e.learned[port], carried+distance)
		}
	}
	return carried + propagation(s, vc.Route[:bottleneck]) + outward(s, vc, 0)
}

// roundTrip is equation 8, with the queues left by earlier phases.
func (e *estimator) roundTrip(s *netmodel.Snapshot, vc *netmodel.VCState) units.Time {
	total := vc.RoundTrip - 2*vc.AccessRate.CellTime()
	for _, port := range vc.Route {
		total += s.Ports[port].Rate.CellTime().Scale(e.queues[port]) - s.Ports[port.Reverse()].Rate.CellTime()
	}
	return total
}

// outward is the time from the source to the switch of a hop.
func outward(s *netmodel.Snapshot, vc *netmodel.VCState, hop int) units.Time {
	total := vc.AccessDelay + vc.AccessRate.CellTime() + propagation(s, vc.Route[:hop])
	for _, port := range vc.Route[:hop] {
		total += s.Ports[port].Rate.CellTime()
	}
	return total
}

func propagation(s *netmodel.Snapshot, route []netmodel.PortID) (total units.Time) {
	for _, port := range route {
		total = min(total+s.Ports[port].Delay, units.MaxTime)
	}
	return total
}
