package loop

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// stairs is a plot of the ER that the story's cell carried on each link, under those links.
type stairs struct {
	*picture
	// plot leaves a row above it for the numbers.
	plot canvas.Rect
	top  units.Rate
}

func (p *picture) drawStairs() {
	if p.rows.stairs == 0 {
		return
	}
	_, area := p.inner.SplitBottom(p.rows.stairs - 1)
	st := stairs{picture: p, plot: canvas.Rect{X: p.path.left + 1, Y: area.Y, W: p.path.right() - p.path.left - 1, H: area.H}}
	if p.m.active {
		st.top = p.m.target
	}
	for i := range p.told.Steps {
		st.top = max(st.top, p.told.Steps[i].After.ShownER())
	}
	if len(p.told.Steps) == 0 || st.top <= 0 {
		return
	}
	st.drawAxis()
	st.drawLane(false, canvas.Muted)
	st.drawLane(true, canvas.Accent)
}

func (st *stairs) y(rate units.Rate) int {
	return st.plot.Bottom() - 1 - int(math.Round(float64(rate/st.top)*float64(st.plot.H-1)))
}

func (st *stairs) drawAxis() {
	axis, columns := st.path.left, st.path.sourceWidth-1
	st.Fill(canvas.Rect{X: axis, Y: st.plot.Y, W: 1, H: st.plot.H}, '│', canvas.Border)
	st.TextRight(axis+1, st.plot.Y-1, columns+1, firstThatFits(columns+1, "ER on the way", "ER"), canvas.Bold)
	st.TextRight(axis-1, st.y(0), columns, "0", canvas.Muted)
	if st.m.active {
		y := st.y(st.m.target)
		st.Fill(canvas.Rect{X: st.plot.X, Y: y, W: st.plot.W, H: 1}, '┈', canvas.Border)
		st.TextRight(axis-1, y, columns, "target", canvas.Muted)
	}
}

// drawLane draws the way out or the way back, as far as the cell has come. Each new value has its number.
func (st *stairs) drawLane(back bool, style canvas.Style) {
	gaps := len(st.path.shown) - 1
	lastY, lastText := -1, ""
	for i := range gaps {
		place, leg, start, glyph := i, st.path.shown[i+1]-1, st.path.x(i), forwardGlyph
		if back {
			place = gaps - 1 - i
			leg, start, glyph = 2*st.m.links()-1-st.path.shown[place], st.path.x(place+1), backwardGlyph
		}
		if leg >= len(st.told.Steps) || st.told.Steps[leg].Dropped {
			return
		}
		rm := &st.told.Steps[leg].After
		y := st.y(rm.ShownER())
		tread := canvas.Rect{X: st.path.x(place) + 1, Y: y, W: st.path.linkWidth(), H: 1}
		st.Fill(tread, '─', style)
		if lastY >= 0 {
			st.drawRiser(start, lastY, y, back, style)
		}
		tag := st.tagOf(rm)
		if text := textOf(tag); text != lastText {
			lastText = text
			st.Set(tread.X+tread.W/2, y, glyph, style)
			st.centred(tread.X+tread.W/2, y-1, tread.W, tag...)
		}
		lastY = y
	}
}

// drawRiser joins the row of one link to that of the next.
func (st *stairs) drawRiser(x, from, to int, back bool, style canvas.Style) {
	if from == to {
		st.Set(x, to, '─', style)
		return
	}
	upper, lower := min(from, to), max(from, to)
	st.Fill(canvas.Rect{X: x, Y: upper, W: 1, H: lower - upper}, '│', style)
	if higherOnTheLeft := (from < to) != back; higherOnTheLeft {
		st.Set(x, upper, '╮', style)
		st.Set(x, lower, '╰', style)
	} else {
		st.Set(x, upper, '╭', style)
		st.Set(x, lower, '╯', style)
	}
}
