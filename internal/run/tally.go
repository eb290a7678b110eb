package run

import (
	"cmp"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// A run may have so many finite transfers, and so many VCs that it adds and ends by itself, and be no crowd.
const (
	fewTransfers  = 8
	fewTransients = 24
)

// IsCrowded reports whether so many VCs come and go that they are better summed up than listed.
// It counts those that wait or have left too, so that the answer does not change back and forth.
func IsCrowded(now *netmodel.Snapshot) bool {
	transfers, transients := 0, 0
	for i := range now.VCs {
		if now.VCs[i].Size > 0 {
			transfers++
		}
		if now.VCs[i].Transient {
			transients++
		}
		if transfers > fewTransfers || transients > fewTransients {
			return true
		}
	}
	return false
}

// Tally sums up VCs that are too many to list. Each is in one count.
type Tally struct {
	// Live VCs are running, and Draining ones are transfers that have left with cells still on their way.
	Live, Waiting, Draining int
	Complete, Incomplete    int
	// Left counts the other VCs that have gone.
	Left, Refused int
	// Forgotten counts those that the network no longer lists, unless it knows them to be incomplete.
	Forgotten int

	completions []units.Time
}

// TallyOf sums up the VCs of a snapshot. Given a frame of the same run, it tells how they stood at that time.
func TallyOf(s *netmodel.Snapshot, past *history.Frame) Tally {
	t := Tally{Incomplete: s.ForgottenIncomplete, Forgotten: s.ForgottenVCs - s.ForgottenIncomplete}
	t.completions = make([]units.Time, 0, len(s.VCs))
	for i := range s.VCs {
		if past == nil {
			t.Add(&s.VCs[i])
		} else {
			t.addAsOf(&s.VCs[i], past)
		}
	}
	return t
}

// Add counts a VC.
func (t *Tally) Add(vc *netmodel.VCState) {
	switch vc.State {
	case netmodel.Running:
		t.Live++
	case netmodel.Waiting:
		t.Waiting++
	case netmodel.Refused:
		t.Refused++
	case netmodel.Left:
		t.addDeparted(vc)
	}
}

func (t *Tally) addDeparted(vc *netmodel.VCState) {
	switch outcome := OutcomeOf(vc); {
	case outcome == TransferComplete:
		t.Complete++
		t.completions = append(t.completions, vc.Completion)
	case outcome == TransferIncomplete:
		t.Incomplete++
	case IsDraining(vc):
		t.Draining++
	default:
		t.Left++
	}
}

// addAsOf counts a refused VC at any time, since a snapshot does not say when it was refused.
func (t *Tally) addAsOf(vc *netmodel.VCState, past *history.Frame) {
	switch {
	case vc.State == netmodel.Refused:
		t.Refused++
	case vc.Started > past.Time:
		t.Waiting++
	case WasActive(vc, past):
		t.Live++
	case vc.Completion < units.Never && vc.Started+vc.Completion > past.Time:
		t.Draining++
	default:
		t.Add(vc)
	}
}

// Completion returns the mean and the 99th percentile, by nearest rank, of the times of the complete transfers.
// Both are zero if there are none.
func (t *Tally) Completion() (mean, p99 units.Time) {
	if len(t.completions) == 0 {
		return 0, 0
	}
	seconds := 0.0
	for _, taken := range t.completions {
		seconds += taken.Seconds()
	}
	const percent = 100
	longestFirst := func(a, b units.Time) int { return cmp.Compare(b, a) }
	longest := First(t.completions, len(t.completions)/percent+1, longestFirst)
	return units.Second.Scale(seconds / float64(len(t.completions))), longest[len(longest)-1]
}
