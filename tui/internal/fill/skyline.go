package fill

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// drawSkyline draws all the VCs side by side, when their bars do not fit. Those whose bars are in sight have
// their colours, and are underlined. A column that stands for several VCs shows one of them.
func (p *painter) drawSkyline(area canvas.Rect, inSight span) {
	area = area.Inset(1, 0)
	area, rule := area.SplitBottom(1)
	sky := plot{surface: p.Surface, Rect: area, top: p.highestTarget(span{end: len(p.vcs)})}
	if p.risesEvenly() {
		sky.line(area.X, area.W, p.level, levelStyle)
	}
	p.Fill(rule, '─', canvas.Border)
	note := " all " + label.Count(len(p.vcs), "VC") + " "
	if inSight.first > len(p.vcs)-inSight.end {
		p.Text(rule.X+1, rule.Y, rule.W-1, note, canvas.Muted)
	} else {
		p.TextRight(rule.Right()-1, rule.Y, rule.W-1, note, canvas.Muted)
	}

	vcsAt := func(x int) span {
		first := (x - area.X) * len(p.vcs) / area.W
		return span{first: first, end: max(first+1, (x-area.X+1)*len(p.vcs)/area.W)}
	}
	for x := area.X; x < area.Right(); x++ {
		some := vcsAt(x)
		v := &p.vcs[some.end-1]
		style := canvas.Muted
		if some.first < inSight.end && some.end > inSight.first {
			style = p.bars[p.barOf(some.end-1)].style
			p.Set(x, rule.Y, '━', canvas.Accent)
		}
		sky.column(x, 1, v.rateAt(p.level), 0, style)
	}
	p.OnClickFunc(area, func(x int) ui.Request { return ui.SelectVC{ID: p.vcs[vcsAt(x).end-1].id} })
}
