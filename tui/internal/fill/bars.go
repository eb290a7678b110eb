package fill

import (
	"sort"
	"strconv"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
)

// bar stands for VCs that rise and freeze alike.
type bar struct {
	vcs span
	// shown is the index of the VC that a click selects: the selected one if it is here, or else the first.
	shown int
	// style is the colour of one of its VCs.
	style canvas.Style
	step  int
	// name is the first VC's. stem is what the names have in common, if the VCs are of one family.
	name, stem string
}

// groupings go from the finest to the coarsest. Each reports whether a VC may join the bar of the one before,
// if the two have one fate.
var groupings = []func(a, b *vc) bool{
	func(_, _ *vc) bool { return false },
	ofOneFamily,
	func(_, _ *vc) bool { return true },
}

func haveOneFate(a, b *vc) bool { return a.step == b.step && a.Claim == b.Claim }

// ofOneFamily is true of the members of a count or of random arrivals, and of VCs that are named like those.
func ofOneFamily(v, before *vc) bool { return v.Flow == before.Flow || follows(v.name, before.name) }

// groupToFit returns the finest bars that fit in so many columns, or else the coarsest.
func (p *painter) groupToFit(columns int) []bar {
	var bars []bar
	for i, together := range groupings {
		isLast := i == len(groupings)-1
		limit := columns/narrowestSlot + 1
		if isLast {
			limit = len(p.vcs)
		}
		bars = p.group(together, limit)
		if p.fit(bars, columns) {
			break
		}
	}
	p.colour(bars)
	return bars
}

// colour gives each bar the colour of one of its VCs: if it can, one that no other bar has.
func (p *painter) colour(bars []bar) {
	// The colours repeat, so a few VCs have all there are.
	const mostTries = 16
	taken := map[canvas.Style]bool{}
	for i := range bars {
		b := &bars[i]
		b.style = p.VCStyle(p.vcs[b.vcs.first].id)
		taken[b.style] = taken[b.style] || b.vcs.size() == 1
	}
	for i := range bars {
		b := &bars[i]
		for v := b.vcs.first; v < min(b.vcs.end, b.vcs.first+mostTries); v++ {
			if style := p.VCStyle(p.vcs[v].id); !taken[style] {
				b.style = style
				break
			}
		}
		taken[b.style] = true
	}
}

// group gives up after so many bars.
func (p *painter) group(together func(a, b *vc) bool, limit int) []bar {
	var bars []bar
	for first := 0; first < len(p.vcs) && len(bars) < limit; {
		end := first + 1
		for end < len(p.vcs) && haveOneFate(&p.vcs[end], &p.vcs[end-1]) && together(&p.vcs[end], &p.vcs[end-1]) {
			end++
		}
		bars = append(bars, p.newBar(span{first: first, end: end}))
		first = end
	}
	return bars
}

func (p *painter) newBar(vcs span) bar {
	first := &p.vcs[vcs.first]
	b := bar{vcs: vcs, shown: vcs.first, step: first.step, name: first.name, stem: stemOf(first.name)}
	if vcs.has(p.selectedVC) {
		b.shown = p.selectedVC
	}
	for i := vcs.first + 1; i < vcs.end && b.stem != ""; i++ {
		if !ofOneFamily(&p.vcs[i], &p.vcs[i-1]) {
			b.stem = ""
		}
	}
	return b
}

// label names a bar in so many columns. It cuts a name rather than a count.
func (b *bar) label(columns int) string {
	count := "×" + strconv.Itoa(b.vcs.size())
	switch {
	case b.vcs.size() == 1:
		return canvas.ShortName(b.name, columns)
	case b.stem == "":
		return label.Count(b.vcs.size(), "VC")
	}
	return shortened(b.stem+count, b.stem, columns)
}

// shortened cuts the stem of a text, and keeps what follows it, since that is what tells like names apart.
func shortened(text, stem string, columns int) string {
	if canvas.Width(text) <= columns {
		return text
	}
	ending := text[len(stem):]
	if room := columns - canvas.Width(ending); room > 1 {
		return ansi.Truncate(stem, room, "…") + ending
	}
	return ansi.Truncate(text, columns, "…")
}

// barOf returns the index of the bar that holds a VC.
func (p *painter) barOf(vcIndex int) int {
	return sort.Search(len(p.bars), func(i int) bool { return p.bars[i].vcs.end > vcIndex })
}
