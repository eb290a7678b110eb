package selection

import (
	"cmp"
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
)

// choice is how the cursor came to its VC.
type choice int

const (
	// automatic means that the program put it there.
	automatic choice = iota
	// chosen means that a person or a script did. If the VC had already left, the cursor stays on it for good.
	chosen
	// chosenAlive means that the VC has existed since it was chosen. The choice ends when it leaves.
	chosenAlive
)

// IsChosen reports whether a person or a script put the cursor on its VC.
func (s *Selection) IsChosen() bool { return s.choice != automatic }

// Update takes in the run's present, and the moment that the lists are to show.
func (s *Selection) Update(now *netmodel.Snapshot, moment Moment) {
	// A ranking of the past, or of a run that was over, must not be held into the present.
	wasFixed := s.moment.Past != nil || len(s.ranking.finished) > 0 && !isOver(now, moment)
	s.moment = moment
	if wasFixed || s.ranking.isDue(now, moment) {
		s.rank(now)
	}
	s.keepListed(now)
	if s.ranking.portOrder != nil && !s.OnPorts && !s.portChosen {
		s.Port = s.ListedPorts(now)[0]
	}
}

// keepListed moves the cursor only when its VC has left or is not listed.
func (s *Selection) keepListed(now *netmodel.Snapshot) {
	vc := s.RememberedVC(now)
	switch {
	case vc != nil && s.choice == chosen:
		s.choice = chosenAlive
	case vc == nil && s.choice == chosenAlive && s.moment.Lingers && isTransfer(run.FindVC(now, s.VC)):
		s.choice = chosen
	case vc == nil && s.choice == chosenAlive:
		s.choice = automatic
	}
	if s.Filter == "" && vc != nil && vc.State == netmodel.Running {
		return // This is the usual case, and it needs no list.
	}
	vcs := s.ListedVCs(now)
	candidates := slices.DeleteFunc(slices.Clone(vcs), func(vc *netmodel.VCState) bool { return !Exists(vc) })
	hasJustLeft := vc == nil && s.choice == automatic && s.moment.Past == nil && len(candidates) > 0
	if len(vcs) == 0 || (s.VCRow(vcs) >= 0 && !hasJustLeft) {
		return
	}
	s.choice = automatic
	switch {
	case len(candidates) == 0:
		s.VC = vcs[0].ID
	case IsCrowded(now):
		s.VC = slices.MaxFunc(candidates, byLifeLeft).ID
	default:
		s.VC = neighbour(candidates, s.VC)
	}
}

func isTransfer(vc *netmodel.VCState) bool { return vc != nil && vc.Size > 0 }

// byLifeLeft orders VCs by how long they are likely to stay, so that the cursor has to move as seldom as it can.
func byLifeLeft(a, b *netmodel.VCState) int { return cmp.Compare(cellsLeft(a), cellsLeft(b)) }

// cellsLeft is nothing for a VC with no size that the run will end, since a snapshot does not say when.
func cellsLeft(vc *netmodel.VCState) int64 {
	switch {
	case vc.Size > 0:
		return max(1, vc.Size-vc.Sent)
	case vc.Transient:
		return 0
	default:
		return math.MaxInt64
	}
}

// neighbour returns the first VC of a list that was declared after one, or else the last.
func neighbour(vcs []*netmodel.VCState, id netmodel.VCID) netmodel.VCID {
	next := slices.IndexFunc(vcs, func(vc *netmodel.VCState) bool { return vc.ID > id })
	if next < 0 {
		next = len(vcs) - 1
	}
	return vcs[next].ID
}
