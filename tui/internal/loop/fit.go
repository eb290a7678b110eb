package loop

import (
	"cmp"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// weight is how much a line of the log matters.
type weight uint8

const (
	// routine is a node that only passed the cell on.
	routine weight = iota
	// notable is the send, a wait, or a change that the source does not heed.
	notable
	// changing is a change that a later one overrides.
	changing
	// deciding is the change that decides the source's rate, and the end of the journey.
	deciding
	// chosen is the line that the reader is at.
	chosen
)

// beforeReason parts a deed from its reason.
const beforeReason = ": "

// entry is one step of a journey, in words.
type entry struct {
	// lead is the time and the node.
	lead canvas.Line
	// deed is what the node did, and why is its reason.
	deed, why canvas.Span
	weight    weight
}

// brief writes an entry on one line. Only the reason for a change is worth showing in part.
func (e *entry) brief(columns int) []canvas.Line {
	line := append(slices.Clip(e.lead), e.deed, e.why)
	if e.weight < changing && canvas.SpansWidth(line...) > columns {
		line = append(slices.Clip(e.lead), e.deed.Style.Span(strings.TrimSuffix(e.deed.Text, beforeReason)))
	}
	return []canvas.Line{line}
}

// whole writes an entry with its reason wrapped under the deed.
func (e *entry) whole(columns int) []canvas.Line {
	first := append(slices.Clip(e.lead), e.deed)
	indent := canvas.SpansWidth(e.lead...)
	onFirst, rest := wordsThatFit(e.why.Text, columns-canvas.SpansWidth(first...))
	lines := []canvas.Line{append(first, e.why.Style.Span(onFirst))}
	for _, text := range canvas.Wrap(rest, columns-indent) {
		lines = append(lines, canvas.Line{canvas.Plain.Span(padding("", indent)), e.why.Style.Span(text)})
	}
	return lines
}

// wordsThatFit splits text after the last word that ends within so many columns.
func wordsThatFit(text string, columns int) (fitting, rest string) {
	for end := len(text); end > 0; end = strings.LastIndexByte(text[:end], ' ') {
		if canvas.Width(text[:end]) <= columns {
			return text[:end], strings.TrimPrefix(text[end:], " ")
		}
	}
	return "", text
}

// page shares out the rows of a log among its entries.
type page struct {
	entries       []entry
	columns, free int
	// blocks has the lines that each entry has been given.
	blocks [][]canvas.Line
}

// fit returns as much of a log as fits in an area, and how many entries that lists.
// It keeps those round the chosen entry, or if there is none, those that matter most.
func fit(entries []entry, area canvas.Rect) (lines []canvas.Line, listed int) {
	p := page{entries: entries, columns: area.W, free: area.H, blocks: make([][]canvas.Line, len(entries))}
	byWeight := make([]int, len(entries))
	for i := range byWeight {
		byWeight[i] = len(entries) - 1 - i // Among equals, the later matters more.
	}
	slices.SortStableFunc(byWeight, func(a, b int) int { return cmp.Compare(entries[b].weight, entries[a].weight) })

	if first := byWeight[0]; entries[first].weight == chosen {
		p.listAround(first)
	} else {
		p.listWeightiest(byWeight)
	}
	for _, i := range byWeight {
		p.expand(i)
	}
	for _, block := range p.blocks {
		lines = append(lines, block...)
		if block != nil {
			listed++
		}
	}
	return lines, listed
}

func (p *page) listAround(at int) {
	p.list(at)
	p.expand(at)
	for i := at - 1; i >= 0; i-- {
		p.list(i)
	}
	for i := at + 1; i < len(p.entries); i++ {
		p.list(i)
	}
}

// listWeightiest tells the changes in full before it lists anything less.
func (p *page) listWeightiest(byWeight []int) {
	for _, least := range []weight{deciding, changing} {
		end := slices.IndexFunc(byWeight, func(i int) bool { return p.entries[i].weight < least })
		if end < 0 {
			end = len(byWeight)
		}
		for _, i := range byWeight[:end] {
			p.list(i)
		}
		for _, i := range byWeight[:end] {
			p.expand(i)
		}
	}
	for _, i := range byWeight {
		p.list(i)
	}
}

// list gives an entry one row, if it has none and one is free.
func (p *page) list(i int) {
	if p.blocks[i] == nil && p.free > 0 {
		p.blocks[i] = p.entries[i].brief(p.columns)
		p.free--
	}
}

// expand gives a listed entry all the rows that it needs, if they are free.
func (p *page) expand(i int) {
	if len(p.blocks[i]) != 1 || p.free == 0 {
		return
	}
	if lines := p.entries[i].whole(p.columns); len(lines)-1 <= p.free {
		p.blocks[i] = lines
		p.free -= len(lines) - 1
	}
}
