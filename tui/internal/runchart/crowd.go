package runchart

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// IsCrowd reports whether a run has too many VCs to follow each one.
func IsCrowd(now *netmodel.Snapshot) bool { return len(now.VCs) > mostRateLines }

// activeVCs lists the VCs that were active in some frames, stopping once they are a crowd.
func activeVCs(frames history.Frames) []netmodel.VCID {
	var ids []netmodel.VCID
	for i := range frames {
		for _, id := range frames[i].VCs() {
			at, known := slices.BinarySearch(ids, id)
			if known {
				continue
			}
			ids = slices.Insert(ids, at, id)
			if len(ids) > mostRateLines {
				return ids
			}
		}
	}
	return ids
}

// fewOfCrowd returns the selected VC, and those that are live at the cursor or else now.
// If many are live, the worst stands for them.
func fewOfCrowd(s *scene.Scene, frames history.Frames) []netmodel.VCID {
	frame := s.Timeline.FrameAtCursor(frames)
	if frame == nil {
		frame = &frames[len(frames)-1]
	}
	ids := frame.VCs()
	if len(ids) > mostRateLines {
		ids = furthestBelowTarget(frame)
	}
	if slices.Contains(ids, s.Selection.VC) {
		return ids
	}
	return append(slices.Clip(ids), s.Selection.VC)
}

// furthestBelowTarget returns the VC with the least part of its target, or none if all are near theirs or above.
func furthestBelowTarget(frame *history.Frame) []netmodel.VCID {
	var worst []netmodel.VCID
	// Parts are counted in steps of the tolerance, or VCs that are about as badly off would take turns.
	least := math.Round(1/netmodel.Tolerance) - 1
	for _, id := range frame.VCs() {
		rate, target := frame.Rate(id)
		// A VC that awaits its set-up has no rate yet.
		if steps := math.Floor(rate / target / netmodel.Tolerance); rate > 0 && steps < least {
			least = steps
			worst = append(worst[:0], id)
		}
	}
	return worst
}
