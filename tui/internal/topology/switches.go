package topology

import (
	"slices"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// widestBrackets is in columns. Brackets further apart would not read as one box.
const widestBrackets = 16

// drawSwitch draws a framed box or, when compact, a name in brackets. Only a compact box that is selected
// or wide is solid, so that traffic and queues stand out more than names.
func (p *painter) drawSwitch(node int) {
	box, index := p.window.onScreen(p.drawing.Boxes[node]), p.drawing.switches[node]
	style, nameStyle := p.boxStyle(index), canvas.Muted
	if p.gauges.busySwitches[index] {
		nameStyle = canvas.Plain
	}
	switch {
	case p.drawing.Level == graph.Detailed:
		nameStyle |= canvas.Bold
		p.surface.Box(box, style)
	case p.lit.usesSwitch(p.scene.Now, index) || p.drawing.Tiered || box.W > widestBrackets:
		nameStyle = style | canvas.Reverse
		p.surface.Fill(box, ' ', nameStyle)
	default:
		p.surface.Set(box.X, box.Y, '[', style)
		p.surface.Set(box.Right()-1, box.Y, ']', style)
	}
	room := p.window.onScreen(p.drawing.Names[node])
	name := shortened(p.scene.Now.Switches[index], room.W)
	p.surface.Text(room.Centre(canvas.Width(name), 1).X, room.Y, room.W, name, nameStyle)
}

func (p *painter) boxStyle(index int) canvas.Style {
	if p.lit.usesSwitch(p.scene.Now, index) {
		return p.lit.style
	}
	return canvas.Muted
}

func (p *painter) boxStyleAt(at graph.Point) canvas.Style {
	node := slices.IndexFunc(p.drawing.Boxes, func(box canvas.Rect) bool { return box.Has(at.X, at.Y) })
	return p.boxStyle(p.drawing.switches[node])
}

// shortened cuts the middle out of a long name, since names often differ only in a number at the end.
func shortened(name string, columns int) string {
	const tail = 2
	width := canvas.Width(name)
	if width <= columns || columns <= tail+1 {
		return name
	}
	end := ansi.TruncateLeft(name, width-tail, "")
	return ansi.Truncate(name, columns-canvas.Width(end), "…") + end
}
