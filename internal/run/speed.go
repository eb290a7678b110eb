package run

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Speed returns the scenario's own pace, or one at which its longest round
// trip takes about a third of a second, so that convergence can be watched.
func (r *Run) Speed() float64 {
	if speed := r.Scenario.Speed(); speed > 0 {
		return speed
	}
	return naturalSpeed(r.Snapshot())
}

func naturalSpeed(s netmodel.Snapshot) float64 {
	const cellsPerFeedback = 64 // on a short path, the gap between RM cells sets the pace
	loop := 0.0
	for _, port := range s.Ports {
		loop = max(loop, (2*port.Delay + cellsPerFeedback*port.Rate.CellTime()).Seconds())
	}
	for _, vc := range s.VCs {
		loop = max(loop, vc.RoundTrip.Seconds())
	}
	return min(max(units.RoundUp(2.4*loop), command.MinSpeed), 1)
}

// Faster returns the next of ... 0.1, 0.2, 0.5, 1 ... above a speed.
func Faster(speed float64) float64 { return min(units.RoundUp(speed*1.01), command.MaxSpeed) }

// Slower returns the next below it.
func Slower(speed float64) float64 {
	return max(units.RoundUp(units.RoundUp(speed)/2.6), command.MinSpeed)
}
