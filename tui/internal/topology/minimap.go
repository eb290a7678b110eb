package topology

import (
	"fmt"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// minimapFrame returns the minimap's place on the screen. It has no size if there is no need, or no room, for one.
func (w *window) minimapFrame() canvas.Rect {
	const (
		leastRows, leastColumns = 12, 40
		// The minimap takes about these parts of the window's width and height.
		widthShare, heightShare = 5, 4
	)
	_, right := w.area.SplitRight(w.area.W/widthShare + 1)
	_, corner := right.SplitBottom(w.area.H/heightShare + 2)
	// It is not worth its corner if only a little is out of sight.
	needed := w.drawing.W > w.area.W+corner.W/2 || w.drawing.H > w.area.H+corner.H/2
	if !needed || w.drawing.Chain || w.area.H < leastRows || w.area.W < leastColumns {
		return canvas.Rect{}
	}
	return corner
}

// drawMinimap draws the whole drawing small, with a dot for each switch and a frame for the window.
func (p *painter) drawMinimap() {
	frame := p.window.minimapFrame()
	if frame.W == 0 {
		return
	}
	p.surface.Fill(frame, ' ', canvas.Plain)
	p.surface.OnClick(frame, nil)
	count := fmt.Sprintf("%d of %d", p.switchesInSight(), len(p.drawing.Boxes))
	area := p.surface.Box(frame, canvas.Border, canvas.Muted.Span(count))
	whole := p.drawing.Size
	small := func(x, y int) (int, int) {
		return area.X + min(max(x, 0), whole.W-1)*area.W/whole.W, area.Y + min(max(y, 0), whole.H-1)*area.H/whole.H
	}

	shown := p.window.shown()
	left, top := small(shown.X, shown.Y)
	right, bottom := small(shown.Right()-1, shown.Bottom()-1)
	inSight := canvas.Rect{X: left, Y: top, W: right - left + 1, H: bottom - top + 1}
	dot := func(box canvas.Rect, r rune, style canvas.Style) {
		x, y := small(box.X+box.W/2, box.Y+box.H/2)
		p.surface.Set(x, y, r, style)
	}
	for _, box := range p.drawing.Boxes {
		dot(box, '·', canvas.Muted)
	}
	if p.surface.Box(inSight, canvas.Plain) == (canvas.Rect{}) { // It is too small for a frame.
		p.surface.Fill(inSight, '░', canvas.Plain)
	}
	for node, box := range p.drawing.Boxes {
		if p.lit.usesSwitch(p.scene.Now, p.drawing.switches[node]) {
			dot(box, '•', p.lit.style)
		}
	}
	p.window.takeMinimapClicks(p.surface, area)
}

func (w *window) takeMinimapClicks(surface *ui.Surface, area canvas.Rect) {
	// A click stands for the middle of its character.
	large := func(cell, cells, whole int) int { return (2*cell + 1) * whole / (2 * cells) }
	for row := range area.H {
		surface.OnClickFunc(area.Row(row), func(x int) ui.Request {
			w.panned = true
			w.centreOn(graph.Point{X: large(x-area.X, area.W, w.drawing.W), Y: large(row, area.H, w.drawing.H)})
			return nil
		})
	}
}

func (p *painter) switchesInSight() int {
	shown, minimap := p.window.shown(), p.window.minimapFrame()
	count := 0
	for _, box := range p.drawing.Boxes {
		if overlaps(box, shown) && !overlaps(p.window.onScreen(box), minimap) {
			count++
		}
	}
	return count
}
