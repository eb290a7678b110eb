package history

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// coarsen frees a quarter of the frames. Among the older three quarters it merges
// the pairs that are shortest for their age, so that resolution falls off evenly.
// It leaves its argument untouched, since a reader may hold that.
func coarsen(frames Frames) Frames {
	now := frames[len(frames)-1].Time
	// Pair p is frames 2p+1 and 2p+2, and so begins at the time of frame 2p.
	pairs := len(frames) * 3 / 8
	costs := make([]float64, pairs)
	for p := range costs {
		began := frames[2*p].Time
		length := frames[2*p+2].Time - began
		costs[p] = float64(length) / float64(now-began+1)
	}
	// Merging two thirds of these pairs frees a quarter of all frames.
	highestCost := slices.Sorted(slices.Values(costs))[pairs*2/3]

	kept := make(Frames, 0, len(frames))
	kept = append(kept, frames[0])
	for p, cost := range costs {
		first := &frames[2*p+1]
		second := &frames[2*p+2]
		if cost <= highestCost {
			kept = append(kept, merge(frames[2*p].Time, first, second))
		} else {
			kept = append(kept, *first, *second)
		}
	}
	return append(kept, frames[2*pairs+1:]...)
}

// merge returns one frame for two that follow a time. It has the later rates, the higher queues and the mean loads.
func merge(began units.Time, first, second *Frame) Frame {
	merged := *second
	// The rates are copied too, or they would keep all of the old frame's numbers in memory.
	merged.rates = slices.Clone(second.rates)
	merged.queues = make([]float32, len(second.queues))
	merged.load = make([]float32, len(second.load))
	firstPart := float32(first.Time-began) / float32(max(1, second.Time-began))
	for i := range merged.queues {
		merged.queues[i] = max(first.queues[i], second.queues[i])
		merged.load[i] = second.load[i] + firstPart*(first.load[i]-second.load[i])
	}
	return merged
}
