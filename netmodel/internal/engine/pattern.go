package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/gcra"
	"github.com/abrtui/abrtui/netmodel/units"
)

// pattern is the state of a source without feedback: CBR, VBR or UBR.
type pattern struct {
	offeredAt       units.Time // when the application produced the next cell, which the shaper or the line may hold back
	burst, left     int        // cells in a VBR source's present burst, and those still to come
	peak, sustained gcra.Schedule
}

// restartPattern begins again from a time, and returns when the first cell goes.
func (s *source) restartPattern(from units.Time) units.Time {
	vc := s.call.vc
	s.offeredAt = from
	if !vc.Shape {
		return from
	}
	s.peak.Increment = vc.PCR.CellTime()
	if vc.Class.Variable() {
		s.sustained.Increment, s.sustained.Limit = vc.SCR.CellTime(), gcra.BurstTolerance(vc.PCR, vc.SCR, vc.MBS)
	}
	return max(from, s.peak.Earliest(), s.sustained.Earliest())
}

// nextOpenLoop returns the time of the cell after the one sent now.
func (s *source) nextOpenLoop(now units.Time) units.Time {
	vc := s.call.vc
	switch {
	case vc.Poisson:
		s.offeredAt += s.pace.whole.Scale(s.random.ExpFloat64())
	case vc.Class.Variable():
		s.offeredAt = s.pace.after(s.offeredAt) + s.silence()
	case vc.Shape:
		s.offeredAt = s.pace.after(s.offeredAt)
	default:
		return s.pace.after(now)
	}
	at := max(s.offeredAt, now+s.feedback.pace.whole) // the access link takes one cell at a time
	if vc.Shape {
		s.peak.Charge(now)
		s.sustained.Charge(now)
		at = max(at, s.peak.Earliest(), s.sustained.Earliest())
	}
	return min(at, units.Never)
}

// silence returns the pause after a VBR cell: none within a burst, and after it one that brings the mean down to SCR.
func (s *source) silence() units.Time {
	vc := s.call.vc
	if s.left == 0 {
		s.burst = 1 + s.random.IntN(vc.MBS)
		s.left = s.burst
	}
	if s.left--; s.left > 0 {
		return 0
	}
	return (vc.SCR.CellTime() - s.pace.whole).Scale(float64(s.burst) * s.random.ExpFloat64())
}
