package loop

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// A plot's scale is logarithmic, since a cut from 150 to 15 would otherwise hide the next, to 10.
// Its top is between these many times its bottom.
const narrowestRange, widestRange = 2, 10_000

// stairs is a plot of the ER that the log's cell carried on each link, under those links.
type stairs struct {
	*picture
	// plot leaves a row above and below it for the numbers.
	plot        canvas.Rect
	bottom, top units.Rate
}

// tread is what a cell carried on one link, or as it came out of those that are folded away.
type tread struct {
	rm *abr.RM // It is nil if the cell has not come so far.
	y  int
}

func (p *picture) drawStairs() {
	if p.rows.stairs == 0 || len(p.told.Steps) == 0 {
		return
	}
	_, area := p.inner.SplitBottom(p.rows.stairs)
	area.X = p.path.left
	area.W = p.path.right() - p.path.left + 1
	st := stairs{picture: p, plot: area.Inset(1, 1)}
	st.fitScale()
	st.drawAxis()
	out, back := st.treads(false), st.treads(true)
	st.drawTreads(out, canvas.Muted)
	st.drawTreads(back, canvas.Accent)
	st.drawNumbers(out, back, false, canvas.Muted)
	st.drawNumbers(back, out, true, canvas.Accent)
}

func (st *stairs) fitScale() {
	var rates []units.Rate
	for i := range st.told.Steps {
		rates = append(rates, st.told.Steps[i].After.ShownER())
	}
	if st.m.active {
		rates = append(rates, st.m.target)
	}
	st.top = max(slices.Max(rates), units.Bps)
	st.bottom = min(max(slices.Min(rates), st.top/widestRange), st.top/narrowestRange)
}

func (st *stairs) y(rate units.Rate) int {
	height := math.Log(float64(max(rate, st.bottom)/st.bottom)) / math.Log(float64(st.top/st.bottom))
	return st.plot.Bottom() - 1 - int(math.Round(height*float64(st.plot.H-1)))
}

func (st *stairs) drawAxis() {
	axis, columns := st.path.left, st.path.sourceWidth-2
	st.Fill(canvas.Rect{X: axis, Y: st.plot.Y, W: 1, H: st.plot.H}, '│', canvas.Border)
	st.TextRight(axis-1, st.plot.Y, columns, firstThatFits(columns, "ER by link", "ER"), canvas.Bold)
	st.TextRight(axis-1, st.plot.Y+1, columns, firstThatFits(columns, "log scale", "log"), canvas.Muted)
	if st.m.active {
		y := st.y(st.m.target)
		st.Fill(canvas.Rect{X: st.plot.X, Y: y, W: st.plot.W, H: 1}, '┈', canvas.Border)
		if y > st.plot.Y+1 {
			st.TextRight(axis-1, y, columns, "target", canvas.Muted)
		}
	}
}

// treads returns one for each gap between the nodes that are shown, from left to right.
func (st *stairs) treads(back bool) []tread {
	treads := make([]tread, len(st.path.shown)-1)
	for place := range treads {
		leg := st.path.shown[place+1] - 1
		if back {
			leg = 2*st.m.links() - 1 - st.path.shown[place]
		}
		if leg < len(st.told.Steps) && !st.told.Steps[leg].Dropped {
			rm := &st.told.Steps[leg].After
			treads[place] = tread{rm: rm, y: st.y(rm.ShownER())}
		}
	}
	return treads
}

func (st *stairs) drawTreads(treads []tread, style canvas.Style) {
	for place, t := range treads {
		width := st.path.x(place+1) - st.path.x(place) - 1
		if t.rm == nil || width < 0 {
			continue
		}
		st.Fill(canvas.Rect{X: st.path.x(place) + 1, Y: t.y, W: width, H: 1}, '─', style)
		if place > 0 && treads[place-1].rm != nil {
			st.drawRiser(st.path.x(place), treads[place-1].y, t.y, style)
		}
	}
}

// drawNumbers writes each value where it is new, on the side away from the other lane.
func (st *stairs) drawNumbers(treads, other []tread, back bool, style canvas.Style) {
	way, inOrder := "out", slices.All(treads)
	if back {
		way, inOrder = "back", slices.Backward(treads)
	}
	last := ""
	for place, t := range inOrder {
		if t.rm == nil {
			return
		}
		if st.path.isInside(place) {
			continue
		}
		tag := st.tagOf(t.rm)
		if textOf(tag) == last {
			continue
		}
		isFirst := last == ""
		last = textOf(tag)
		tag[0].Style = style
		if isFirst {
			tag[0].Text = firstThatFits(st.path.linkWidth(), way+" "+tag[0].Text, tag[0].Text)
		}
		y := t.y - 1
		if above := other[place]; above.rm != nil && (above.y < t.y || back && above.y == t.y) {
			y = t.y + 1
		}
		x := st.path.x(place) + st.path.pitch/2
		st.Set(x, t.y, spot{back: back}.glyph(), style)
		st.centred(x, y, st.path.linkWidth(), tag...)
	}
}

// drawRiser joins the row of one link to that of the link on its right.
func (st *stairs) drawRiser(x, from, to int, style canvas.Style) {
	if from == to {
		st.Set(x, to, '─', style)
		return
	}
	upper, lower := min(from, to), max(from, to)
	st.Fill(canvas.Rect{X: x, Y: upper, W: 1, H: lower - upper}, '│', style)
	if from < to {
		st.Set(x, upper, '╮', style)
		st.Set(x, lower, '╰', style)
	} else {
		st.Set(x, upper, '╭', style)
		st.Set(x, lower, '╯', style)
	}
}
