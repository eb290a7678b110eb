package tui

import (
	"fmt"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// View implements tea.Model.
func (m *model) View() string {
	if m.failure != nil {
		return "" // the network may be in no state to be read
	}
	m.draw()
	return m.canvas.Render(m.palette)
}

// draw lays out the frame:
//
//	header
//	the view
//	notes: a message, a caption or the latest events
//	footer, or the prompt
func (m *model) draw() {
	c := &m.canvas
	c.Reset(m.size.Columns, m.size.Rows)
	m.regions = m.regions[:0]
	if least, _ := SizeLimits(); m.size.Columns < least.Columns || m.size.Rows < least.Rows {
		m.drawLines(c.Bounds(), fmt.Sprintf("The window is too small: abrtui needs %dx%d. q quits.", least.Columns, least.Rows), canvas.Warn)
		return
	}
	header, rest := c.Bounds().SplitTop(1)
	rest, footer := rest.SplitTop(rest.H - 1)
	notes := m.noteLines(rest.W - 2)
	body, below := rest.SplitTop(rest.H - len(notes))
	m.drawHeader(header)
	m.drawFooter(footer)
	for i, line := range notes {
		c.Spans(1, below.Y+i, below.W-2, line...)
	}
	switch m.view {
	case overviewView:
		m.drawOverview(body)
	case topologyView:
		m.drawTopology(body)
	case inspectorView:
		m.drawInspector(body)
	case compareView:
		m.drawCompare(body)
	}
	if m.overlay != nil {
		m.regions = append(m.regions[:0], region{area: c.Bounds(), click: func(int) { m.overlay = nil }})
		m.overlay.draw(m, c.Bounds())
	} else if m.session.Busy() {
		m.drawProgress(body)
	}
}

// drawLines wraps text into an area, and returns the area left under it.
func (m *model) drawLines(area canvas.Rect, text string, style canvas.Style) canvas.Rect {
	lines := canvas.Wrap(text, area.W)
	for i, line := range lines[:min(len(lines), area.H)] {
		m.canvas.Text(area.X, area.Y+i, area.W, line, style)
	}
	_, rest := area.SplitTop(len(lines))
	return rest
}

// dialog clears and frames an area for an overlay, and returns its inside.
func (m *model) dialog(area canvas.Rect, title, keys string) canvas.Rect {
	m.canvas.Fill(area, ' ', canvas.Plain)
	m.regions = append(m.regions, region{area: area, click: func(int) {}})
	inner := m.canvas.Box(area, canvas.Accent, heading(title))
	m.canvas.Note(area.Right()-1, area.Bottom()-1, area.W-2, muted(keys))
	return inner.Inset(1, 0)
}

func (m *model) drawProgress(area canvas.Rect) {
	inner := m.dialog(area.Centre(50, 3), m.task, "esc cancels")
	bar, label := inner.SplitLeft(inner.W - 5)
	done, left := bar.SplitLeft(int(m.session.Progress() * float64(bar.W)))
	m.canvas.Fill(done, '█', canvas.Accent)
	m.canvas.Fill(left, '░', canvas.Border)
	m.canvas.TextRight(label.Right(), label.Y, label.W, fmt.Sprintf("%.0f%%", 100*m.session.Progress()), canvas.Plain)
}

func heading(text string) canvas.Span { return canvas.Span{Text: text, Style: canvas.Bold} }
func muted(text string) canvas.Span   { return canvas.Span{Text: text, Style: canvas.Muted} }
func plain(text string) canvas.Span   { return canvas.Span{Text: text} }

func styled(style canvas.Style, text string) canvas.Span {
	return canvas.Span{Text: text, Style: style}
}
