// Package timeline is the part of the past that the charts show, and the cursor that reads it.
package timeline

import (
	"fmt"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

const (
	// secondsOnScreen is about how much real time a chart covers before any zoom.
	secondsOnScreen = 10
	samplesOnScreen = 500
	// shortestSample is the least real time between samples, in seconds.
	shortestSample = 0.0025

	// scrollSteps is how many steps take the cursor across a chart.
	scrollSteps = 50
	// deepestZoom is how many times the usual span can be magnified.
	deepestZoom = 100
	// widestZoom is how many times the run's length a chart can cover.
	widestZoom = 4
)

// Timeline is the time axis that all charts share.
type Timeline struct {
	// Span is the virtual time that a chart covers.
	Span units.Time
	// LogQueues puts queues on a logarithmic scale.
	LogQueues bool

	usualSpan units.Time
	pointing  bool
	cursor    units.Time
	frozenEnd units.Time // It is the charts' right edge while there is a cursor.
}

// New returns a timeline that follows the present, and suits a scenario at a speed.
func New(scenario *presets.Scenario, speed float64) Timeline {
	span := units.Second.Scale(units.RoundUp(speed * secondsOnScreen))
	if !scenario.Endless() && scenario.Duration() <= 2*span {
		span = scenario.Duration()
	}
	return Timeline{Span: span, usualSpan: span}
}

// UsualSpan is the span before any zoom. It tells how quickly things happen in the scenario.
func (t *Timeline) UsualSpan() units.Time { return t.usualSpan }

// Cursor returns the time pointed at, and false if the charts follow the present.
func (t *Timeline) Cursor() (at units.Time, pointing bool) { return t.cursor, t.pointing }

// Following reports whether the charts show the present, with no cursor.
func (t *Timeline) Following() bool { return !t.pointing }

// End is the charts' right edge.
func (t *Timeline) End(now units.Time) units.Time {
	if t.pointing {
		return t.frozenEnd
	}
	return now
}

// FrameAtCursor returns the frame under the cursor, or nil.
func (t *Timeline) FrameAtCursor(frames history.Frames) *history.Frame {
	if !t.pointing || len(frames) == 0 {
		return nil
	}
	return &frames[min(frames.From(t.cursor), len(frames)-1)]
}

// SampleInterval is fine enough for the charts, but never so fine that a fast run does nothing but sample.
func (t *Timeline) SampleInterval(speed float64) units.Time {
	forCharts := min(t.Span, t.usualSpan) / samplesOnScreen
	affordable := units.Second.Scale(speed * shortestSample)
	return max(1, forCharts, affordable)
}

// Format writes a time with the digits that the scenario's pace makes worth reading.
func (t *Timeline) Format(at units.Time) string {
	switch {
	case t.usualSpan <= 2*units.Millisecond:
		return fmt.Sprintf("%.3f ms", 1000*at.Seconds())
	case t.usualSpan <= 100*units.Millisecond:
		return fmt.Sprintf("%.2f ms", 1000*at.Seconds())
	}
	return fmt.Sprintf("%.3f s", at.Seconds())
}

// Follow takes the cursor away.
func (t *Timeline) Follow() { t.pointing = false }

// PointAt puts the cursor at a time, or takes it away if that is the present.
func (t *Timeline) PointAt(at, now units.Time) {
	if at >= now {
		t.Follow()
		return
	}
	end := t.End(now)
	t.pointing = true
	t.cursor = max(at, 0)
	// The charts move only as far as they must to keep the cursor in view.
	t.frozenEnd = min(max(end, t.cursor), t.cursor+t.Span)
}

// Scroll moves the cursor by so many steps, back in time if they are negative.
func (t *Timeline) Scroll(steps int, now units.Time) {
	from := now
	if t.pointing {
		from = t.cursor
	}
	step := max(1, t.Span/scrollSteps)
	t.PointAt(from+step*units.Time(steps), now)
}

// Zoom moves to the next span of the series 1, 2, 5, 10: the shorter one if direction is negative.
func (t *Timeline) Zoom(direction int, now units.Time) {
	// Neighbours in the series are at most 2.5 times apart, so these factors round to the next one.
	const justAbove, oneBelow = 1.01, 2.6
	seconds := units.RoundUp(t.Span.Seconds() * justAbove)
	if direction < 0 {
		seconds = units.RoundUp(units.RoundUp(t.Span.Seconds()) / oneBelow)
	}
	shortest := max(t.usualSpan/deepestZoom, units.Nanosecond)
	longest := min(max(widestZoom*now, t.usualSpan), units.MaxTime)
	t.Span = min(max(units.Second.Scale(seconds), shortest), longest)
	if t.pointing {
		t.frozenEnd = min(t.cursor+t.Span/2, now)
	}
}
