package selection

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
)

// fewWaiting is the most VCs that have rows while they wait to start.
const fewWaiting = 24

// IsCrowded reports whether so many VCs come and go that only the live ones are listed, worst first.
func IsCrowded(now *netmodel.Snapshot) bool { return run.IsCrowded(now) }

// ListsWaiting reports whether the VCs that wait to start are few enough to have rows.
func ListsWaiting(now *netmodel.Snapshot) bool {
	if IsCrowded(now) {
		return false
	}
	waiting := 0
	for i := range now.VCs {
		if now.VCs[i].State == netmodel.Waiting {
			waiting++
		}
	}
	return waiting <= fewWaiting
}

// ListedVCs returns the live VCs and any few that wait, filtered and sorted.
// Once the run is over, the worst of the finished transfers follow them.
func (s *Selection) ListedVCs(now *netmodel.Snapshot) []*netmodel.VCState {
	filter := strings.ToLower(s.Filter)
	listsAll := ListsWaiting(now)
	var vcs []*netmodel.VCState
	for i := range now.VCs {
		vc := &now.VCs[i]
		belongs := s.moment.isLive(vc) || (listsAll && Exists(vc)) || (vc.ID == s.VC && s.needsOwnRow(vc))
		if belongs && matches(now, vc, filter) {
			vcs = append(vcs, vc)
		}
	}
	s.sort(vcs)
	for _, id := range s.ranking.finished {
		if vc := run.FindVC(now, id); vc != nil {
			vcs = append(vcs, vc)
		}
	}
	return vcs
}

// needsOwnRow keeps the selected VC in sight if it was chosen, or if only the time cursor would hide it.
func (s *Selection) needsOwnRow(vc *netmodel.VCState) bool {
	return (s.IsChosen() || vc.State == netmodel.Running) && !slices.Contains(s.ranking.finished, vc.ID)
}

// matches takes a filter in lower case.
func matches(now *netmodel.Snapshot, vc *netmodel.VCState, filter string) bool {
	if filter == "" {
		return true
	}
	bottleneck := ""
	if vc.Bottleneck != netmodel.NoPort {
		bottleneck = now.Ports[vc.Bottleneck].Name
	}
	description := vc.Name + " " + vc.Class.String() + " " + bottleneck
	return strings.Contains(strings.ToLower(description), filter)
}

// ListedPorts returns the ports that carry data or have had a queue, and the selected one.
// Among a crowd of VCs, many ports are in the order of their queues.
func (s *Selection) ListedPorts(now *netmodel.Snapshot) []netmodel.PortID {
	ports := make([]netmodel.PortID, 0, len(now.Ports))
	for i := range now.Ports {
		id := netmodel.PortID(i)
		if s.ranking.portOrder != nil {
			id = s.ranking.portOrder[i]
		}
		if run.IsNotable(&now.Ports[id]) || id == s.Port {
			ports = append(ports, id)
		}
	}
	return ports
}
