package verify

import (
	"math"
	"slices"
)

// This file holds the metrics that follow a port's queue through the window, by samples.

const (
	// emptyBelow allows for the few cells that collide even at a line that is not full.
	emptyBelow = 10
	// drainedPart is how much of the way down counts as drained. The last part can take arbitrarily long.
	drainedPart = 0.9
)

// queuesOf returns the samples of a port's queue.
func (o *observation) queuesOf(port int) []float64 {
	queues := make([]float64, len(o.queues))
	for i, sample := range o.queues {
		queues[i] = float64(sample[port])
	}
	return queues
}

func leastQueue(o *observation, port int) float64 {
	return slices.Min(o.queuesOf(port))
}

func queueSwing(o *observation, port int) float64 {
	queues := o.queuesOf(port)
	return (slices.Max(queues) - slices.Min(queues)) / 2
}

func emptyTime(o *observation, port int) float64 {
	samples := 0
	for _, queue := range o.queuesOf(port) {
		if queue < emptyBelow {
			samples++
		}
	}
	return float64(samples) * o.step.Seconds()
}

// drainTime is the time that a queue takes to fall from its peak, most of the way to its last value.
// A queue that ends near its peak has not drained.
func drainTime(o *observation, port int) float64 {
	queues := o.queuesOf(port)
	peak, last := slices.Max(queues), queues[len(queues)-1]
	if last >= drainedPart*peak {
		return math.Inf(1)
	}
	drained := peak - drainedPart*(peak-last)
	fromPeak := queues[slices.Index(queues, peak):]
	samples := slices.IndexFunc(fromPeak, func(queue float64) bool { return queue <= drained })
	return float64(samples) * o.step.Seconds()
}
