package run

import (
	"cmp"
	"slices"
	"sort"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// FindVC returns the VC with an ID, or nil.
func FindVC(s *netmodel.Snapshot, id netmodel.VCID) *netmodel.VCState {
	// This search goes by index, since one by value would copy a large VCState at each step.
	at, found := sort.Find(len(s.VCs), func(i int) int { return cmp.Compare(id, s.VCs[i].ID) })
	if !found {
		return nil
	}
	return &s.VCs[at]
}

// WasActive reports whether a VC's source was on in a frame.
func WasActive(vc *netmodel.VCState, frame *history.Frame) bool {
	_, found := slices.BinarySearch(frame.VCs(), vc.ID)
	return found
}

// MeanDelay is a VC's mean cell transfer delay since it began.
func MeanDelay(c *netmodel.Counts) units.Time {
	return units.Second.Scale(c.DelaySum / float64(max(1, c.Delivered)))
}

// LossRatio is the part of a VC's cells that were dropped.
func LossRatio(c *netmodel.Counts) float64 {
	return float64(c.Dropped()) / float64(max(1, c.Sent))
}

// Busiest returns the port that limits most VCs. Among equals, it is the first that most VCs cross.
func Busiest(s *netmodel.Snapshot) netmodel.PortID {
	crossing := make([]int, len(s.Ports))
	for i := range s.VCs {
		for _, port := range s.VCs[i].Route {
			crossing[port]++
		}
	}
	best := 0
	for i := range s.Ports {
		limitsMore := s.Ports[i].Limits > s.Ports[best].Limits
		limitsAsMany := s.Ports[i].Limits == s.Ports[best].Limits
		if limitsMore || (limitsAsMany && crossing[i] > crossing[best]) {
			best = i
		}
	}
	return netmodel.PortID(best)
}

// jitterQueue is the most cells that wait at a port merely because they arrived together.
const jitterQueue = 20

// IsNotable reports whether a port belongs in a list: it carries data, or RM cells have queued or been lost there.
func IsNotable(port *netmodel.PortState) bool {
	return port.Used || port.Peak > jitterQueue || port.Dropped > 0
}

// NotablePorts returns the ports that belong in a list.
func NotablePorts(s *netmodel.Snapshot) []netmodel.PortID {
	var ports []netmodel.PortID
	for i := range s.Ports {
		if IsNotable(&s.Ports[i]) {
			ports = append(ports, netmodel.PortID(i))
		}
	}
	return ports
}

// Backlog ranks ports by their trouble: it is the longest queue, and the cells that were lost.
func Backlog(port *netmodel.PortState) float64 {
	return float64(port.Peak) + float64(port.Dropped)
}
