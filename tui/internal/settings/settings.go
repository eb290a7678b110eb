// Package settings is the inspector's panel that lists the settings of the selected VC or port, and changes them.
package settings

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// Panel has a cursor of its own, which shows while the panel has the focus. The zero value is ready to use.
type Panel struct {
	focused bool
	row     int
	scroll  widget.Scroll
	value   canvas.Rect // The value under the cursor was last drawn here, so typing a new one happens here.
}

// Focused reports whether the keys that move a cursor should move the panel's.
func (p *Panel) Focused() bool { return p.focused }

// Leave gives up the focus, and keeps the cursor's place.
func (p *Panel) Leave() { p.focused = false }

// Reset gives up the focus and goes back to the top, as when something else has been selected.
func (p *Panel) Reset() { *p = Panel{} }

// Move moves the cursor down by so many rows, or up if they are negative.
func (p *Panel) Move(s *scene.Scene, rows int) { p.moveTo(p.row+rows, len(fieldsOf(s))) }

func (p *Panel) moveTo(row, total int) { p.row = max(0, min(row, total-1)) }

// Enter takes the focus or, if the panel has it, edits the setting under the cursor.
func (p *Panel) Enter(s *scene.Scene) ui.Request {
	fields := fieldsOf(s)
	if len(fields) == 0 {
		return nil
	}
	if !p.focused {
		p.focused = true
		return nil
	}
	return p.edit(fields[min(p.row, len(fields)-1)])
}

// edit steps a choice on to the next, or opens any other value for typing.
func (p *Panel) edit(f field) ui.Request {
	if next, isChoice := f.nextChoice(); isChoice {
		return ui.Apply{Command: f.changeTo(next)}
	}
	return ui.Open{Overlay: &editor{field: f, input: widget.NewInput(""), panel: p}}
}

// click puts the cursor on a row or, if it is there, edits that setting.
func (p *Panel) click(s *scene.Scene, row int) ui.Request {
	if p.focused && p.row == row {
		return p.Enter(s)
	}
	p.focused = true
	p.row = row
	return nil
}

// Draw draws the settings and, while the panel has the focus, help for the one under the cursor.
func (p *Panel) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	fields := fieldsOf(s)
	p.moveTo(p.row, len(fields)) // A change may have shortened the list.
	border := canvas.Border
	keys := "enter to edit"
	if p.focused {
		border = canvas.Accent
		keys = "enter change  esc back"
	}
	list := surface.Box(area, border, canvas.Bold.Span("Settings"))
	if len(fields) == 0 {
		surface.Paragraph(list.Inset(1, 0), "A VC that has left has none.", canvas.Muted)
		return
	}
	surface.BottomNote(area, canvas.Muted.Span(keys))
	if p.focused {
		list = drawHelp(surface, list, &fields[p.row])
	}
	first, end := p.scroll.Window(p.row, list.H, len(fields))
	p.scroll.DrawBar(surface, list, len(fields))
	for index := first; index < end; index++ {
		row := list.Row(index - first)
		p.drawField(surface, row, &fields[index], index == p.row)
		surface.OnClickFunc(row, func(int) ui.Request { return p.click(s, index) })
	}
}

// drawHelp explains a field in at most the lower half of an area, and returns what is left above.
func drawHelp(surface *ui.Surface, area canvas.Rect, f *field) canvas.Rect {
	text := f.key.Help
	if limits := f.key.Range(); limits != "" {
		text += " (" + limits + ")"
	}
	textRows := min(len(canvas.Wrap(text, area.W-2)), area.H/2)
	above, below := area.SplitBottom(textRows + 1)
	help := widget.Rule(surface, below)
	surface.Paragraph(help.Inset(1, 0), text, canvas.Muted)
	return above
}

// drawField draws a name at the left of a row and its value at the right. The value may take half from the name.
func (p *Panel) drawField(surface *ui.Surface, row canvas.Rect, f *field, underCursor bool) {
	nameStyle := canvas.Muted
	if underCursor && p.focused {
		widget.Pointer(surface, row)
		nameStyle = canvas.Bold
	}
	valueStyle := canvas.Plain
	if f.given {
		valueStyle = canvas.Accent
	}
	value := f.value
	if value == "" {
		value = "not set"
	}
	inner := row.Inset(1, 0)
	nameWidth := inner.W - min(canvas.Width(value)+1, row.W/2)
	nameEnd := surface.Text(inner.X, row.Y, nameWidth, f.key.Name, nameStyle)
	_, valueArea := inner.SplitLeft(nameEnd + 1 - inner.X)
	surface.TextRight(valueArea.Right(), row.Y, valueArea.W, value, valueStyle)
	if underCursor {
		p.value = valueArea
	}
}
