package tui

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const keptEvents = 500

// notes is the words under the view.
type notes struct {
	flash       []canvas.Span // until the next key
	caption     string
	introducing bool // the caption is the scenario's description, and goes at the person's first change
	events      []netmodel.Entry
	seen        int // entries of the journal
}

func (m *model) inform(text string) { m.flash = []canvas.Span{styled(canvas.Accent, text)} }

func (m *model) complain(err error) {
	if err != nil {
		m.flash = []canvas.Span{styled(canvas.Bad, "✗ "+strings.ReplaceAll(err.Error(), "\n", "; "))}
	}
}

func (m *model) record(entry netmodel.Entry) {
	switch c := entry.Command; {
	case c.Verb == command.Mark:
		m.caption, m.introducing = c.Subject, false
	case c.ChangesNetwork() || entry.Refused != "":
		if len(m.events) == keptEvents {
			m.events = slices.Delete(m.events, 0, keptEvents/4)
		}
		m.events = append(m.events, entry)
	}
	if m.introducing && len(m.session.Main.Commands) > 0 {
		m.caption, m.introducing = "", false
	}
}

// marks returns the times of the events in the charts, unless there are too many to tell apart.
func (m *model) marks(from, to units.Time) (times []units.Time) {
	const most = 24
	for _, e := range m.events {
		if e.Time >= from && e.Time <= to && e.Refused == "" {
			times = append(times, e.Time)
		}
	}
	if len(times) > most {
		return nil
	}
	return times
}

// noteLines returns what matters most, in few rows: a message, the cursor, a warning, the caption, the latest events.
func (m *model) noteLines(width int) (lines [][]canvas.Span) {
	wrap := func(text string, style canvas.Style) {
		for _, line := range canvas.Wrap(text, width) {
			lines = append(lines, []canvas.Span{styled(style, line)})
		}
	}
	if len(m.flash) == 1 {
		wrap(m.flash[0].Text, m.flash[0].Style)
	} else if m.flash != nil {
		lines = append(lines, m.flash)
	}
	if m.cursor != following {
		lines = append(lines, []canvas.Span{styled(canvas.Accent|canvas.Bold, "Values at "+m.clock(m.cursor)), muted("   ← → move   z Z zoom   esc back to now")})
	}
	if len(m.now.Notices) > 0 {
		wrap("! "+m.now.Notices[0], canvas.Warn)
	}
	rows := min(2+m.size.Rows/30, m.size.Rows/8)
	if !m.introducing {
		wrap(m.caption, canvas.Bold)
	} else if description := canvas.Wrap(m.caption, width); len(lines) == 0 && m.view == overviewView && len(description) <= rows+1 && m.now.Time < 2*m.usualSpan {
		rows = max(rows, len(description))
		wrap(m.caption, canvas.Plain)
	}
	if events := m.eventsLine(width); len(lines) == 0 || events != nil && !m.showsEventsPanel() {
		lines = append(lines, events)
	}
	// A captioned scenario keeps its rows, so that the charts do not jump at each caption.
	for m.caption != "" && !m.introducing && len(lines) < rows {
		lines = append(lines, nil)
	}
	return lines[:min(len(lines), rows)]
}

func eventStyle(e netmodel.Entry) canvas.Style {
	if e.Refused != "" {
		return canvas.Bad
	}
	return canvas.Plain
}

// eventsLine lists the latest events, newest first, as far as they fit.
func (m *model) eventsLine(width int) (spans []canvas.Span) {
	if m.showsEventsPanel() {
		return nil
	}
	for _, e := range slices.Backward(m.events) {
		event := []canvas.Span{styled(canvas.Warn, "▴ "), muted(m.clock(e.Time) + " "), styled(eventStyle(e), e.String()+"   ")}
		if len(spans) > 0 && canvas.SpansWidth(spans...)+canvas.SpansWidth(event...) > width {
			break
		}
		spans = append(spans, event...)
	}
	return spans
}

func (m *model) drawEvents(area canvas.Rect) {
	inner := m.canvas.Box(area, canvas.Border, heading("Events")).Inset(1, 0)
	if len(m.events) == 0 {
		m.drawLines(inner, "None yet. Each change, by key or by script, is listed here and marked ▴ in the charts.", canvas.Muted)
	}
	for _, e := range slices.Backward(m.events) {
		if inner.H == 0 {
			return
		}
		_, text := inner.SplitLeft(m.canvas.Text(inner.X, inner.Y, inner.W, m.clock(e.Time)+" ", canvas.Muted) - inner.X)
		rest := m.drawLines(text, e.String(), eventStyle(e))
		inner.Y, inner.H = rest.Y, rest.H
	}
}
