package fill

import (
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// tag is a number or a sign that is written over or under a bar.
type tag struct {
	text  string
	style canvas.Style
	y     int
}

// tagBars writes a tag for each bar of a block. Neighbours share a tag that is too wide for one of them.
// One that still does not fit is left out, since fewer digits would look like another rate.
func (p *painter) tagBars(c *chart, block []bar, columns span, tagOf func(*bar) tag) {
	left := columns.first + (columns.size()-len(block)*c.slot)/2
	for first := 0; first < len(block); {
		t := tagOf(&block[first])
		width := canvas.Width(t.text)
		end := first + 1
		for end < len(block) && width >= c.slot && tagOf(&block[end]) == t {
			end++
		}
		row := canvas.Rect{X: left + first*c.slot, Y: t.y, W: (end-first)*c.slot - 1, H: 1}
		if end-first == len(block) && width > row.W {
			row.X = columns.first
			row.W = columns.size() - 1
		}
		p.centred(row, t.style, t.text)
		first = end
	}
}

// heading is what stands on a bar: its rate once it is frozen, and until then a sign of what it does.
func (p *painter) heading(b *bar, y int) tag {
	v := &p.vcs[b.shown]
	switch {
	case b.step < p.done:
		return tag{text: p.number(v.target()), style: canvas.Bold, y: y}
	case v.heldAtFloor(p.level):
		return tag{text: "MCR", style: canvas.Muted, y: y}
	}
	return tag{text: "▲", style: b.style, y: y}
}

func (p *painter) meanActual(b *bar) units.Rate {
	var total units.Rate
	for i := b.vcs.first; i < b.vcs.end; i++ {
		total += p.vcs[i].actual
	}
	return total / units.Rate(b.vcs.size())
}
