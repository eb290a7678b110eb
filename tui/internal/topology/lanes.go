package topology

import (
	"slices"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// drawLanes draws each VC as an arrow under the part of a chain that it crosses.
func (p *painter) drawLanes(area canvas.Rect, vcs []*netmodel.VCState, scroll *widget.Scroll) {
	first, end := scroll.Window(p.scene.Selection.VCRow(vcs), area.H, len(vcs))
	for i, vc := range vcs[first:end] {
		p.drawLane(area.Row(i), vc)
	}
}

func (p *painter) drawLane(row canvas.Rect, vc *netmodel.VCState) {
	firstSwitch, lastSwitch := p.scene.Ends(vc)
	from, fromDrawn := p.middleOf(firstSwitch)
	to, toDrawn := p.middleOf(lastSwitch)
	if !fromDrawn || !toDrawn {
		return
	}
	style := p.surface.VCStyle(vc.ID)
	stroke := '─'
	switch {
	case p.scene.Selection.IsOnVC(vc.ID):
		style |= canvas.Bold
		stroke = litStroke
	case !vc.Active:
		stroke = '╌'
	}
	head := '◀'
	if to > from {
		head = '▶'
	}
	lane := canvas.Rect{X: min(from, to), Y: row.Y, W: max(from, to) - min(from, to) + 1, H: 1}
	p.surface.Fill(lane, stroke, style)
	p.surface.Set(from, row.Y, '●', style)
	p.surface.Set(to, row.Y, head, style)
	p.drawLaneLabel(row, lane, vc, style)
	p.surface.OnClick(row, ui.SelectVC{ID: vc.ID})
}

// middleOf returns the column of the middle of a switch's box, and false if the switch is not drawn.
func (p *painter) middleOf(switchIndex int) (int, bool) {
	at := slices.Index(p.drawing.switches, switchIndex)
	if at < 0 {
		return 0, false
	}
	box := p.drawing.Boxes[at]
	return p.x + box.X + box.W/2, true
}

// drawLaneLabel writes a VC's name and rate on its lane, under its bottleneck. If the lane is short, they go beside it.
func (p *painter) drawLaneLabel(row, lane canvas.Rect, vc *netmodel.VCState, style canvas.Style) {
	var mark canvas.Span
	under := lane
	if stretch, drawn := p.drawing.stretchOf(vc.Bottleneck); drawn {
		mark = canvas.Warn.Span(" ◆")
		under = stretch.Moved(p.x, 0)
	}
	text := canvas.Line{mark, style.Span(" " + vc.Name + " "), canvas.Plain.Span(report.Megabits(vc.Rate) + " ")}
	width := canvas.SpansWidth(text...)
	between := lane.Inset(1, 0) // The label must not hide the lane's two ends.

	var x int
	switch {
	case width <= between.W:
		centred := under.X + (under.W-width)/2
		x = min(max(centred, between.X), between.Right()-width)
	case lane.Right()+width <= row.Right():
		x = lane.Right()
	default:
		x = lane.X - width
	}
	p.surface.Spans(x, row.Y, width, text...)
}
