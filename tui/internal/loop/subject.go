package loop

import (
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/selection"
)

// Subject returns the selected VC, or one through the selected port. It is nil if there is none.
func Subject(s *scene.Scene) *netmodel.VCState {
	remembered := s.Selection.RememberedVC(s.Now)
	if !s.Selection.OnPorts {
		return remembered
	}
	port := s.Selection.Port
	if remembered != nil && slices.Contains(remembered.Route, port) {
		return remembered
	}
	var best *netmodel.VCState
	for i := range s.Now.VCs {
		vc := &s.Now.VCs[i]
		if !selection.Exists(vc) || !slices.Contains(vc.Route, port) {
			continue
		}
		if best == nil || interest(vc, port) > interest(best, port) {
			best = vc
		}
	}
	return best
}

// interest ranks the VCs through a port: best are those that it limits, and then those that have a loop.
func interest(vc *netmodel.VCState, port netmodel.PortID) int {
	switch {
	case vc.Bottleneck == port:
		return 2
	case vc.Class == netmodel.ABR:
		return 1
	}
	return 0
}

// subject stays with a followed VC even once it has left, and the selection has moved on.
func (v *View) subject(s *scene.Scene) *netmodel.VCState {
	if v.follower == nil {
		return Subject(s)
	}
	if vc := run.FindVC(s.Now, v.follower.vc.ID); vc != nil {
		return vc
	}
	return &v.follower.vc
}

func whyNoSubject(s *scene.Scene) string {
	if s.Selection.OnPorts {
		return "No VC leaves by " + s.SelectedPort().Name + ". ↑ and ↓ choose a VC."
	}
	return "There is no VC to show. n adds one."
}

// placeOf returns the listed VCs, and the place of one among them, or -1.
func placeOf(s *scene.Scene, id netmodel.VCID) (listed []*netmodel.VCState, place int) {
	listed = s.ListedVCs()
	return listed, slices.IndexFunc(listed, func(vc *netmodel.VCState) bool { return vc.ID == id })
}
