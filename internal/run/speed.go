package run

import (
	"math"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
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
	return NextSpeed(3.5*loop/math.Sqrt(2.2), 1)
}

// NextSpeed returns the next of ... 0.1, 0.2, 0.5, 1 ... above a speed, or below it if direction is negative.
func NextSpeed(speed float64, direction int) float64 {
	below := command.MinSpeed
	for exponent := -6; exponent <= 4; exponent++ {
		for _, digit := range []float64{1, 2, 5} {
			switch step := min(digit*math.Pow10(exponent), command.MaxSpeed); {
			case direction > 0 && step > speed*1.001:
				return step
			case step < speed*0.999:
				below = step
			}
		}
	}
	if direction > 0 {
		return command.MaxSpeed
	}
	return below
}
