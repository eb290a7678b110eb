package runchart

import (
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	// mostRateLines is how many VCs get a line each. With more, the selected one is drawn over the band of the rest.
	mostRateLines = 24
	// crowdHeadroom limits a crowd's scale to so many times the selected VC's rate.
	// The first few VCs of a crowd get rates that would flatten all that came after.
	crowdHeadroom = 8
)

// Rates makes charts of VCs' rates over their targets. The zero value is ready to use.
type Rates struct{ thinner Thinner }

// Chart returns a chart of some VCs of a run, or of all if none is given.
func (r *Rates) Chart(
	surface *ui.Surface, s *scene.Scene, area canvas.Rect, shown *scene.Run, ids ...netmodel.VCID,
) *chart.Chart {
	unit, unitName := label.RateUnit(shown.Now)
	ch := newChart(surface, s, area, canvas.Bold.Span("Rate"), canvas.Muted.Span(", "+unitName))
	frames := r.thinner.Thin(shown.History, ch.From, ch.To, ch.Columns)
	if len(ids) == 0 {
		ids = activeVCs(frames)
	}
	legend := "··· target"
	if len(ids) > mostRateLines {
		ids = []netmodel.VCID{s.Selection.VC}
		legend = "░ all VCs   ··· target"
		ch.High = columnsOf(ch, frames, func(f *history.Frame) float64 { return float64(f.High) / float64(unit) })
		ch.Low = columnsOf(ch, frames, func(f *history.Frame) float64 { return float64(f.Low) / float64(unit) })
	}
	ch.Note = canvas.Line{canvas.Muted.Span(legend)}

	selected := s.Selection.RememberedVC(s.Now)
	if selected != nil && len(shown.Now.VCs) > mostRateLines && s.Timeline.Following() {
		ch.AtMost = crowdHeadroom * float64(max(selected.Target, selected.Rate)) / float64(unit)
	}

	var targets []chart.Line
	for _, id := range ids {
		vc := run.FindVC(shown.Now, id)
		if vc == nil {
			continue
		}
		style := surface.VCStyle(id)
		line := chart.Line{Values: columnsOf(ch, frames, RateOf(id, unit)), Style: style, Label: vc.Name}
		if s.Selection.IsOnVC(id) {
			line.Style |= canvas.Bold
			ch.Lines = slices.Insert(ch.Lines, 0, line) // The first of several lines names the label that they share.
		} else {
			ch.Lines = append(ch.Lines, line)
		}
		if vc.Class == netmodel.ABR {
			values := columnsOf(ch, frames, targetOf(id, unit))
			targets = append(targets, chart.Line{Values: values, Style: style, Dotted: true})
		}
	}
	ch.Lines = append(ch.Lines, targets...)
	return ch
}

// activeVCs lists the VCs that were active in some frames, stopping once there are too many to draw.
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
