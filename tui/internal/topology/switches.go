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
	isHost, rack := p.scene.Now.Sites[index].IsHost, p.drawing.racks[index]
	style, nameStyle := p.boxStyle(index), canvas.Muted
	if p.gauges.busySwitches[index] {
		nameStyle = canvas.Plain
	}
	switch {
	case p.drawing.Level == graph.Detailed:
		nameStyle |= canvas.Bold
		p.surface.Box(box, style)
		if isHost {
			p.squareCorners(box, style)
		}
	case p.lit.usesSwitch(p.scene.Now, index) || p.drawing.Tiered || box.W-rackWidth(rack) > widestBrackets:
		nameStyle = style | canvas.Reverse
		p.surface.Fill(box, ' ', nameStyle)
	case isHost:
		p.surface.Set(box.X, box.Y, '(', style)
		p.surface.Set(box.Right()-1, box.Y, ')', style)
	default:
		p.surface.Set(box.X, box.Y, '[', style)
		p.surface.Set(box.Right()-1, box.Y, ']', style)
	}
	room := p.window.onScreen(p.drawing.Names[node])
	name := shortened(p.scene.Now.Switches[index], room.W-rackWidth(rack))
	nameArea, rackArea := room.Centre(canvas.Width(name)+rackWidth(rack), 1).SplitRight(rackWidth(rack))
	p.surface.Text(nameArea.X, room.Y, nameArea.W, name, nameStyle)
	_, rackArea = rackArea.SplitLeft(1)
	p.drawRack(rackArea, rack)
}

// squareCorners tells a host's frame from a switch's.
func (p *painter) squareCorners(box canvas.Rect, style canvas.Style) {
	right, bottom := box.Right()-1, box.Bottom()-1
	p.surface.Set(box.X, box.Y, '┌', style)
	p.surface.Set(right, box.Y, '┐', style)
	p.surface.Set(box.X, bottom, '└', style)
	p.surface.Set(right, bottom, '┘', style)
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
