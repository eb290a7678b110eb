package tui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	helpColumn = 36
	helpIntro  = "A VC is one flow of cells. The switches tell each source how fast it may send, and aim at its target: its max-min fair share. " +
		"▲ and ▼ mark a VC more than 5% off its target. Click to select or to read a chart; the wheel scrolls and zooms."
)

// help lists every key and command, and scrolls if the window is small.
type help struct{ top int }

func (h *help) key(m *model, msg tea.KeyMsg) {
	if rows, scrolls := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -10, "pgdown": 10, " ": 10}[msg.String()]; scrolls {
		h.top += rows
	} else {
		m.overlay = nil
	}
}

// keyLines shares the keymap's groups among so many columns.
func (m *model) keyLines(across int) (lines [][]canvas.Span) {
	rows := make([]int, across)
	for i, group := range m.keys {
		column := i * across / len(m.keys)
		add := func(entry ...canvas.Span) {
			if rows[column] == len(lines) {
				lines = append(lines, nil)
			}
			line := &lines[rows[column]]
			*line = append(*line, plain(fmt.Sprintf("%*s", column*helpColumn-canvas.SpansWidth(*line...), "")))
			*line = append(*line, entry...)
			rows[column]++
		}
		add(heading(group.title))
		for _, a := range group.actions {
			add(styled(canvas.Accent|canvas.Bold, fmt.Sprintf("%6s  ", a.Help().Key)), plain(a.Help().Desc))
		}
	}
	return lines
}

func (m *model) helpLines(width int) [][]canvas.Span {
	const usageWidth = 44
	lines := append(m.keyLines(min(max(width/helpColumn, 1), 2)), nil)
	for _, line := range canvas.Wrap(helpIntro, width) {
		lines = append(lines, []canvas.Span{muted(line)})
	}
	lines = append(lines, nil, []canvas.Span{heading("Commands"), muted(", for : and scripts")})
	for _, form := range command.Forms() {
		if usage := styled(canvas.Accent, fmt.Sprintf("%-*s", usageWidth, form.Usage)); usageWidth+len(form.Help) <= width {
			lines = append(lines, []canvas.Span{usage, plain(form.Help)})
		} else {
			lines = append(lines, []canvas.Span{styled(canvas.Accent, form.Usage)}, []canvas.Span{plain("    " + form.Help)})
		}
	}
	return lines
}

func (h *help) draw(m *model, screen canvas.Rect) {
	width := min(screen.W, 96)
	lines := m.helpLines(width - 4)
	area, keys := screen.Centre(width, len(lines)+2), "any key closes"
	if len(lines) > area.H-2 {
		keys = "↑↓ more   any other key closes"
	}
	inner := m.dialog(area, "Help", keys)
	h.top = scrollTo(h.top, -1, inner.H, len(lines))
	m.drawRange(inner.Inset(-1, 0), h.top, len(lines))
	m.regions = append(m.regions, region{area: area, wheel: func(steps int) { h.top += steps }})
	for i, line := range lines[h.top:min(len(lines), h.top+inner.H)] {
		m.canvas.Spans(inner.X, inner.Y+i, inner.W, line...)
	}
}
