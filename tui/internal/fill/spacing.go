package fill

import (
	"strconv"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	// A slot is the columns for one bar, the tick beside it, and its name.
	narrowestSlot = 3
	widestSlot    = 16
	// A VC's name may ask for up to longestName columns, and a port's for up to longestCause. Longer ones are cut.
	longestName  = 9
	longestCause = 11
	// gutterWidth is the columns for the word at the start of the level line.
	gutterWidth = 7
	// bracketWidth is the least that a bracket adds to its text: two corners and two spaces.
	bracketWidth = 4
)

// causeForm is how much is written under the bars that a step freezes.
type causeForm int

const (
	bareCause      causeForm = iota // SW1:SW2
	numberedCause                   // 1 SW1:SW2
	bracketedCause                  // ╰ 1 SW1:SW2 ╯
)

// spacing is how the chart uses its width.
type spacing struct {
	slot   int
	form   causeForm
	gutter int
}

// tightest is the least spacing that shows the names of some bars.
func tightest(bars []bar) spacing {
	slot := narrowestSlot
	for i := range bars {
		slot = max(slot, canvas.Width(bars[i].label(longestName))+1)
	}
	return spacing{slot: slot}
}

// fit reports whether some bars can be shown in so many columns.
func (p *painter) fit(bars []bar, columns int) bool {
	return len(bars)*narrowestSlot <= columns && p.width(bars, tightest(bars)) <= columns
}

// comfortableWidth is what some bars need so that nothing is left out.
func (p *painter) comfortableWidth(bars []bar) int {
	return p.width(bars, spacing{slot: tightest(bars).slot, form: bracketedCause, gutter: gutterWidth})
}

// spacingFor returns the spacing with which some bars best fill so many columns.
func (p *painter) spacingFor(bars []bar, columns int) spacing {
	best := tightest(bars)
	try := func(wider spacing) bool {
		fits := p.width(bars, wider) <= columns
		if fits {
			best = wider
		}
		return fits
	}
	try(spacing{slot: best.slot, form: numberedCause})
	try(spacing{slot: best.slot, form: bracketedCause})
	try(spacing{slot: best.slot, form: best.form, gutter: gutterWidth})
	for slot := best.slot + 1; slot <= widestSlot; slot++ {
		if !try(spacing{slot: slot, form: best.form, gutter: best.gutter}) {
			break
		}
	}
	return best
}

func (p *painter) width(bars []bar, s spacing) int {
	width := s.gutter
	for _, block := range blocks(bars) {
		width += p.blockWidth(block, s)
	}
	return width
}

// blocks cuts bars into the runs that one step freezes.
func blocks(bars []bar) [][]bar {
	var all [][]bar
	for len(bars) > 0 {
		n := 1
		for n < len(bars) && bars[n].step == bars[0].step {
			n++
		}
		all = append(all, bars[:n])
		bars = bars[n:]
	}
	return all
}

// blockWidth leaves room under a block's bars for what freezes them, and a column before the next block.
func (p *painter) blockWidth(block []bar, s spacing) int {
	stepIndex := block[0].step
	cause := min(canvas.Width(p.cause(&p.steps[stepIndex])), longestCause)
	number := len(strconv.Itoa(stepIndex+1) + " ")
	switch s.form {
	case numberedCause:
		cause += number + 1 // A wider gap keeps a number from seeming to belong to the name before it.
	case bracketedCause:
		cause += number + bracketWidth
	}
	return max(len(block)*s.slot, cause+1)
}

// barsInSight returns as many bars around the focus as fit in so many columns.
func (p *painter) barsInSight(columns int) []bar {
	if p.fit(p.bars, columns) {
		return p.bars
	}
	focus := p.steps[p.focus()].vcs.first
	if p.atRest() && p.selectedVC >= 0 {
		focus = p.selectedVC
	}
	sight := around(p.barOf(focus), len(p.bars), func(some span) bool {
		return p.fit(p.bars[some.first:some.end], columns)
	})
	return p.bars[sight.first:sight.end]
}
