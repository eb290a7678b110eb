package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// minAutoThreshold bounds a threshold that follows the line's rate, in cells.
// Below it, the phase of arriving cells would pass for congestion.
const minAutoThreshold = 20

// queueThreshold is a length of queue that is either given, or follows the line's rate.
type queueThreshold struct {
	// given is in cells, and zero for auto.
	given int
	// autoDelay is how long the line takes to send the queue that auto chooses.
	autoDelay units.Time
}

func (t queueThreshold) cells(port abr.Port) int {
	if t.given > 0 {
		return t.given
	}
	return max(minAutoThreshold, int(port.LineRate().Cells(t.autoDelay)))
}
