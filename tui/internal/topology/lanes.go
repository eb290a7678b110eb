package topology

import (
	"cmp"
	"fmt"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// drawLanes draws each VC as an arrow under the part of a chain that it crosses.
func (p *painter) drawLanes(area canvas.Rect, scroll *widget.Scroll) {
	vcs := p.scene.ListedVCs()
	first, end := scroll.Window(p.scene.Selection.VCRow(vcs), area.H, len(vcs))
	for i, vc := range vcs[first:end] {
		p.drawLane(area.Row(i), vc)
	}
	if end > first && end-first < len(vcs) {
		p.laneRange = fmt.Sprintf("VCs %d-%d of %d", first+1, end, len(vcs))
		p.surface.OnWheel(area, func(steps int) ui.Request { return ui.Move{Rows: steps} })
	}
}

func (p *painter) drawLane(row canvas.Rect, vc *netmodel.VCState) {
	from, fromDrawn := p.middleOf(vc.From)
	to, toDrawn := p.middleOf(vc.To)
	if !fromDrawn || !toDrawn {
		return
	}
	rate, active := rateOf(vc, p.scene.Timeline.FrameAtCursor(p.scene.History))
	style := p.surface.VCStyle(vc.ID)
	line := plainStroke
	switch {
	case p.scene.Selection.IsOnVC(vc.ID):
		style |= canvas.Bold
		line = litStroke
	case !active:
		line = downStroke
	}
	if to == from {
		// It stays within one box, and still needs room for its two ends.
		from--
		to++
	}
	head := '◀'
	if to > from {
		head = '▶'
	}
	lane := canvas.Rect{X: min(from, to), Y: row.Y, W: max(from, to) - min(from, to) + 1, H: 1}
	p.surface.Fill(lane, line.horizontal, style)
	p.surface.Set(from, row.Y, '●', style)
	p.surface.Set(to, row.Y, head, style)
	p.drawLaneLabel(row, lane, vc, style.Span(" "+vc.Name+label.InVPs(p.scene.Now, vc)+" "), rate)
	p.surface.OnClick(row, ui.SelectVC{ID: vc.ID})
}

// middleOf returns the column of the middle of a switch's box, and false if the switch is not drawn.
func (p *painter) middleOf(switchIndex int) (int, bool) {
	box := p.window.onScreen(p.drawing.boxOf(switchIndex))
	return box.X + box.W/2, box.W > 0
}

// drawLaneLabel writes a VC's name and rate on its lane, under its bottleneck. If the lane is short, they go beside it.
func (p *painter) drawLaneLabel(row, lane canvas.Rect, vc *netmodel.VCState, name canvas.Span, rate units.Rate) {
	var mark canvas.Span
	under := lane
	if vc.Bottleneck != netmodel.NoPort {
		mark = canvas.Warn.Span(" " + string(bottleneckMark))
		port := &p.scene.Now.Ports[vc.Bottleneck]
		// A host's link in a rack has no bounds of its own.
		under = p.window.onScreen(cmp.Or(p.drawing.boundsOf(port.Carrier), p.drawing.boxOf(port.From)))
	}
	text := canvas.Line{mark, name, canvas.Plain.Span(report.Megabits(rate) + " ")}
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
