package fill

import (
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
)

// shortestRange is how many numbered names in a row are written as a range, such as G1–G7.
const shortestRange = 3

// stemOf returns a name without the number at its end.
func stemOf(name string) string { return strings.TrimRight(name, "0123456789") }

// follows reports whether a name is the one that a count would give after another.
func follows(name, before string) bool {
	stem := stemOf(name)
	if stem != stemOf(before) {
		return false
	}
	number, err := strconv.Atoi(name[len(stem):])
	earlier, earlierErr := strconv.Atoi(before[len(stem):])
	return err == nil && earlierErr == nil && number == earlier+1
}

// firstRange returns the text for the first of some VCs, and how many of them it stands for.
func firstRange(vcs []vc) (text string, count int) {
	count = 1
	for count < len(vcs) && follows(vcs[count].name, vcs[count-1].name) {
		count++
	}
	if count < shortestRange {
		return vcs[0].name, 1
	}
	return vcs[0].name + "–" + vcs[count-1].name, count
}

// names lists some VCs in their bars' colours, in about so many columns. Those that do not fit are counted.
func (p *painter) names(some span, columns int) canvas.Line {
	var items canvas.Line
	vcs := p.vcsIn(some)
	for len(vcs) > 0 {
		text, count := firstRange(vcs)
		columns -= canvas.Width(text + ", ")
		if columns < 0 && len(vcs) > 1 {
			break
		}
		items = append(items, p.bars[p.barOf(some.end-len(vcs))].style.Span(text))
		vcs = vcs[count:]
	}
	switch {
	case len(items) == 0:
		return canvas.Line{canvas.Plain.Span(label.Count(len(vcs), "VC"))}
	case len(vcs) > 0:
		items = append(items, canvas.Plain.Span(strconv.Itoa(len(vcs))+" more"))
	}
	line := canvas.Line{items[0]}
	for i, item := range items[1:] {
		separator := ", "
		if i == len(items)-2 {
			separator = " and "
		}
		line = append(line, canvas.Plain.Span(separator), item)
	}
	return line
}
