// Package runchart turns a run's history into the two charts that the views share: rates and queues.
package runchart

import (
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	labelWidth = 9
	// mostMarks is how many events a chart marks. With more, they could not be told apart.
	mostMarks = 24
)

// newChart lays out an empty chart on the scene's timeline. A click in it reads a time, and the wheel zooms.
func newChart(surface *ui.Surface, s *scene.Scene, area canvas.Rect, title ...canvas.Span) *chart.Chart {
	ch := chart.New(&surface.Canvas, area, s.ChartEnd(), s.Timeline.Span, labelWidth)
	ch.Title = title
	ch.Marks = marks(s.Events, ch.From, ch.To)
	if cursor, pointing := s.Timeline.Cursor(); pointing {
		ch.Cursor = cursor
	}
	surface.OnClickFunc(ch.Plot(), func(x int) ui.Request { return ui.PointAt{Time: ch.TimeAt(x)} })
	surface.OnWheel(ch.Plot(), zoom)
	return ch
}

func zoom(steps int) ui.Request { return ui.Zoom{Direction: steps} }

// marks returns the times of the events that took effect in a span of time, unless there are too many.
func marks(events []netmodel.Entry, from, to units.Time) []units.Time {
	var times []units.Time
	for _, event := range events {
		if event.Time >= from && event.Time <= to && event.Refused == "" {
			times = append(times, event.Time)
		}
	}
	if len(times) > mostMarks {
		return nil
	}
	return times
}

// columnsOf returns a value for each of a chart's columns of dots.
func columnsOf(ch *chart.Chart, frames history.Frames, value func(*history.Frame) float64) []float64 {
	values := make([]float64, ch.Columns)
	frames.Columns(values, ch.From, ch.To, value)
	return values
}

// Thinner picks about two frames for each column of a chart. Rates change slowly enough for that; queues do not.
// It keeps its buffer from one frame to the next.
type Thinner struct{ buffer history.Frames }

// Thin returns frames that are good until the next call.
func (t *Thinner) Thin(frames history.Frames, from, to units.Time, columns int) history.Frames {
	wanted := units.Time(max(1, 2*columns))
	step := max(1, (to-from)/wanted)
	t.buffer = frames.Between(from, to).Thin(step, t.buffer)
	return t.buffer
}

// RateOf returns a function that reads a VC's rate from a frame, in some unit.
func RateOf(id netmodel.VCID, unit units.Rate) func(*history.Frame) float64 {
	return func(f *history.Frame) float64 {
		rate, _ := f.Rate(id)
		return rate / float64(unit)
	}
}

func targetOf(id netmodel.VCID, unit units.Rate) func(*history.Frame) float64 {
	return func(f *history.Frame) float64 {
		_, target := f.Rate(id)
		return target / float64(unit)
	}
}
