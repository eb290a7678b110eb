package endsystem

import (
	"github.com/abrtui/abrtui/netmodel/internal/gcra"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// shaper holds a source's cells back until they conform to its contract. It runs the test that a policer does.
type shaper struct {
	// sustained stays unused, and so holds nothing back, unless the class is VBR.
	peak, sustained gcra.Schedule
}

// configure takes on a contract. The cells that were sent before still count.
func (s *shaper) configure(vc *spec.VC) {
	s.peak.Increment = vc.PCR.CellTime()
	if vc.Class.Variable() {
		s.sustained.Increment = vc.SCR.CellTime()
		s.sustained.Limit = gcra.BurstTolerance(vc.PCR, vc.SCR, vc.MBS)
	}
}

// earliest returns the first time at which the next cell conforms.
func (s *shaper) earliest() units.Time { return max(s.peak.Earliest(), s.sustained.Earliest()) }

// charge accounts for a cell that is sent now.
func (s *shaper) charge(now units.Time) {
	s.peak.Charge(now)
	s.sustained.Charge(now)
}
