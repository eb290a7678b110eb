package tui

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// input is a line of text being typed. The bubble edits it; the canvas draws it.
type input struct{ textinput.Model }

func newInput(text string) input {
	in := input{textinput.New()}
	in.CharLimit = 1000
	in.Cursor.SetMode(cursor.CursorStatic)
	in.Focus()
	in.set(text)
	return in
}

func (in *input) set(text string) {
	in.SetValue(text)
	in.CursorEnd()
}

// typeKey drops the bubble's commands: the only one reads the clipboard, which over SSH would be the server's.
func (in *input) typeKey(msg tea.KeyMsg) { in.Model, _ = in.Update(msg) }

// drawIn draws the text and its cursor, scrolled so that the cursor shows.
func (in *input) drawIn(c *canvas.Canvas, area canvas.Rect, placeholder string) {
	c.Fill(area, ' ', canvas.Plain)
	runes := []rune(in.Value() + " ")
	before, at := runes[:in.Position()], in.Position()
	for len(before) > 0 && canvas.Width(string(before)) > area.W-2 {
		before = before[1:]
	}
	end := c.Spans(area.X, area.Y, area.W, plain(string(before)), styled(canvas.Reverse, string(runes[at])), plain(string(runes[at+1:])))
	if in.Value() == "" {
		c.Text(end, area.Y, area.Right()-end, placeholder, canvas.Muted)
	}
}

// filterPrompt narrows the VCs as one types.
type filterPrompt struct{ input }

func (m *model) openFilter() { m.overlay = &filterPrompt{newInput(m.filter)} }

func (f *filterPrompt) key(m *model, msg tea.KeyMsg) {
	switch msg.Type {
	case tea.KeyEsc:
		m.filter, m.overlay = "", nil
	case tea.KeyEnter:
		m.overlay = nil
	default:
		f.typeKey(msg)
		m.filter, m.onPorts = f.Value(), false
		m.keepSelection()
	}
}

func (f *filterPrompt) draw(m *model, screen canvas.Rect) {
	f.drawIn(&m.canvas, m.promptLine(screen, "/"), "part of a name, class or bottleneck")
}

// promptLine clears the footer for typing, and returns the area after the sign.
func (m *model) promptLine(screen canvas.Rect, sign string) canvas.Rect {
	_, line := screen.SplitTop(screen.H - 1)
	m.canvas.Fill(line, ' ', canvas.Plain)
	_, rest := line.SplitLeft(m.canvas.Text(1, line.Y, line.W, sign, canvas.Accent|canvas.Bold))
	return rest
}
