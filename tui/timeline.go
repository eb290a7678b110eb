package tui

import (
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

const (
	// following is the cursor of charts that show the present.
	following units.Time = -1

	secondsOnScreen = 10
	samplesOnScreen = 500
	// shortestSample is the least real time between samples, in seconds.
	shortestSample = 0.0025
)

// timeline is the part of the past that the charts show.
type timeline struct {
	span, usualSpan units.Time
	cursor          units.Time
	frozenEnd       units.Time // the charts' right edge while there is a cursor
	logQueues       bool
	scratch         [2]history.Frames
}

func newTimeline(scenario *presets.Scenario, speed float64, logQueues bool) timeline {
	span := units.Second.Scale(units.RoundUp(speed * secondsOnScreen))
	if !scenario.Endless() && scenario.Duration() <= 2*span {
		span = scenario.Duration()
	}
	return timeline{span: span, usualSpan: span, cursor: following, logQueues: logQueues}
}

// retime samples finely enough for the charts, but never so often that a fast run does nothing else.
func (m *model) retime() {
	m.session.SetInterval(max(1, min(m.span, m.usualSpan)/samplesOnScreen, units.Second.Scale(m.speed*shortestSample)))
}

// zoom moves to the next round span: in if direction is negative.
func (m *model) zoom(direction int) {
	seconds := units.RoundUp(m.span.Seconds() * 1.01)
	if direction < 0 {
		seconds = units.RoundUp(units.RoundUp(m.span.Seconds()) / 2.6)
	}
	m.span = min(max(units.Second.Scale(seconds), m.usualSpan/100, units.Nanosecond), max(4*m.now.Time, m.usualSpan), units.MaxTime)
	m.retime()
	if m.cursor != following {
		m.frozenEnd = min(m.cursor+m.span/2, m.now.Time)
	}
}

func (m *model) chartEnd() units.Time {
	if m.cursor == following {
		return m.now.Time
	}
	return m.frozenEnd
}

// scroll moves the cursor by so many fiftieths of the chart.
func (m *model) scroll(steps int) {
	from := m.cursor
	if from == following {
		from = m.now.Time
	}
	m.pointAt(from + max(1, m.span/50)*units.Time(steps))
}

// pointAt puts the cursor at a time, or takes it away if that is the present.
func (m *model) pointAt(t units.Time) {
	m.frozenEnd = m.chartEnd()
	if m.cursor = max(t, 0); t >= m.now.Time {
		m.cursor = following
		return
	}
	m.frozenEnd = min(max(m.frozenEnd, m.cursor), m.cursor+m.span)
}

// pointed returns the frame under the cursor, or nil.
func (m *model) pointed(frames history.Frames) *history.Frame {
	if m.cursor == following || len(frames) == 0 {
		return nil
	}
	return &frames[min(frames.From(m.cursor), len(frames)-1)]
}
