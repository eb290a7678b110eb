package run

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Window gives exact means between two snapshots. A zero Start is the start of the run.
type Window struct{ Start, End netmodel.Snapshot }

// Span is the window's length.
func (w *Window) Span() units.Time { return w.End.Time - w.Start.Time }

// FindVC returns the VC with an ID, or nil.
func FindVC(s *netmodel.Snapshot, id netmodel.VCID) *netmodel.VCState {
	at, found := slices.BinarySearchFunc(s.VCs, id, func(vc netmodel.VCState, id netmodel.VCID) int { return cmp.Compare(vc.ID, id) })
	if !found {
		return nil
	}
	return &s.VCs[at]
}

func (w *Window) before(vc *netmodel.VCState) netmodel.Counts {
	if earlier := FindVC(&w.Start, vc.ID); earlier != nil {
		return earlier.Counts
	}
	return netmodel.Counts{}
}

// MeanRate is the mean ACR of one of End's VCs; for another class, the rate at which it sent.
func (w *Window) MeanRate(vc *netmodel.VCState) units.Rate {
	if vc.Class != netmodel.ABR {
		return units.RateOf(float64(vc.Sent-w.before(vc).Sent), w.Span())
	}
	return units.RateOf(vc.Allowed-w.before(vc).Allowed, w.Span())
}

// Goodput is the rate of the data cells that arrived; with frames, of those in whole frames.
func (w *Window) Goodput(vc *netmodel.VCState) units.Rate {
	return units.RateOf(float64(vc.Useful-w.before(vc).Useful), w.Span())
}

func (w *Window) portBefore(port int) netmodel.PortCounts {
	if port < len(w.Start.Ports) {
		return w.Start.Ports[port].PortCounts
	}
	return netmodel.PortCounts{}
}

// MeanQueue is a port's mean queue, in cells.
func (w *Window) MeanQueue(port int) float64 {
	return (w.End.Ports[port].QueueArea - w.portBefore(port).QueueArea) / max(1, w.Span()).Seconds()
}

// Utilization is the part of the window that a port's line was busy.
func (w *Window) Utilization(port int) float64 {
	return float64(w.End.Ports[port].Busy-w.portBefore(port).Busy) / float64(max(1, w.Span()))
}

// MeanDelay is a VC's mean cell transfer delay since it began.
func MeanDelay(c *netmodel.Counts) units.Time {
	return units.Second.Scale(c.DelaySum / float64(max(1, c.Delivered)))
}

// LossRatio is the part of a VC's cells that were dropped.
func LossRatio(c *netmodel.Counts) float64 { return float64(c.Dropped()) / float64(max(1, c.Sent)) }

// Busiest returns the port that limits most VCs or, failing that, is crossed by most.
func Busiest(s *netmodel.Snapshot) netmodel.PortID {
	crossing := make([]int, len(s.Ports))
	for i := range s.VCs {
		for _, port := range s.VCs[i].Route {
			crossing[port]++
		}
	}
	best := 0
	for i := range s.Ports {
		if cmp.Or(s.Ports[i].Limits-s.Ports[best].Limits, crossing[i]-crossing[best]) > 0 {
			best = i
		}
	}
	return netmodel.PortID(best)
}
