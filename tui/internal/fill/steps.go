package fill

import (
	"fmt"
	"strconv"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

const closingWords = "Every VC is frozen. These rates are the targets."

// indent is the columns before a step's text: the pointer, and its number with a gap.
func (p *painter) indent() int { return widget.PointerWidth + len(strconv.Itoa(len(p.steps))) + 2 }

func (p *painter) textWidth(boxWidth int) int { return max(1, boxWidth-borders-p.indent()) }

// rowsForSteps is what the list needs once it is complete, so that nothing moves while it grows.
func (p *painter) rowsForSteps(boxWidth, most int) int {
	columns := p.textWidth(boxWidth)
	rows := len(canvas.Wrap(p.rule(), columns)) + len(canvas.Wrap(closingWords, columns))
	for i := 0; i < len(p.steps) && rows < most; i++ {
		rows += len(p.wrappedSentence(i, columns))
	}
	return min(rows, most)
}

// drawSteps lists the steps so far. The rule before them and the words after them are left out first.
func (p *painter) drawSteps(box canvas.Rect) {
	title := canvas.Line{canvas.Bold.Span("Steps"), canvas.Muted.Span("  to " + string(p.criterion) + " fairness")}
	free := p.Box(box, canvas.Border, title...)
	if free.H == 0 {
		return
	}
	p.wheelThroughSteps(free)
	columns := p.textWidth(box.W)
	texts, sight := p.stepsInSight(columns, free.H)
	p.TopNote(box, title, canvas.Muted.Span(p.progress(sight)))
	p.drawSelection(box)

	spare := free.H
	for i := sight.first; i < sight.end; i++ {
		spare -= len(texts[i])
	}
	if sight.first == 0 && len(canvas.Wrap(p.rule(), columns)) <= spare {
		free = p.drawRemark(free, p.rule())
	}
	for i := sight.first; i < sight.end; i++ {
		var rows canvas.Rect
		rows, free = free.SplitTop(len(texts[i]))
		p.drawStep(i, texts[i], rows)
	}
	if p.done == len(p.steps) && sight.end == p.done {
		p.drawRemark(free, closingWords)
	}
}

// stepsInSight returns those of the steps so far that fit around the focus, and their text by index.
func (p *painter) stepsInSight(columns, rows int) (map[int][]canvas.Line, span) {
	texts := map[int][]canvas.Line{}
	begun := p.done
	if p.rising {
		begun++
	}
	if begun == 0 {
		return nil, span{}
	}
	fits := func(some span) bool {
		used := 0
		for i := some.first; i < some.end; i++ {
			if texts[i] == nil {
				texts[i] = p.textSoFar(i, columns)
			}
			used += len(texts[i])
		}
		return used <= rows
	}
	sight := around(p.focus(), begun, fits)
	fits(sight) // A lone step has not been measured.
	return texts, sight
}

func (p *painter) progress(sight span) string {
	switch {
	case p.done < len(p.steps):
		return fmt.Sprintf("%d of %d", max(p.done, sight.end), len(p.steps))
	case sight.size() < len(p.steps):
		return sight.outOf(len(p.steps))
	}
	return label.Count(len(p.steps), "step")
}

func (p *painter) drawRemark(free canvas.Rect, text string) canvas.Rect {
	_, indented := free.SplitLeft(p.indent())
	_, rest := free.SplitBottom(p.Paragraph(indented, text, canvas.Muted).H)
	return rest
}

func (p *painter) drawStep(index int, text []canvas.Line, rows canvas.Rect) {
	if rows.H == 0 {
		return
	}
	margin, indented := rows.SplitLeft(p.indent())
	style := canvas.Bold
	if index == p.selectedStep {
		style = canvas.Highlight
		widget.Pointer(p.Surface, rows)
	}
	p.TextRight(margin.Right()-2, rows.Y, margin.W-2, strconv.Itoa(index+1), style)
	p.Lines(indented, text)
	p.OnClick(rows, p.selectStep(index))
}

func (p *painter) textSoFar(index, columns int) []canvas.Line {
	if index < p.done {
		return p.wrappedSentence(index, columns)
	}
	rising := label.Count(len(p.vcs)-p.steps[index].vcs.first, "VC")
	level := p.levelText(p.level, true)
	return canvas.AppendWrapped(nil, canvas.Accent.Span("The level rises for "+rising+": "+level), columns)
}
