package fill

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// The names of a step's VCs may take one column in namesShare of a row, even if the sentence then needs another row.
const namesShare = 3

// wrappedSentence names more of a step's VCs if that takes no more rows.
func (p *painter) wrappedSentence(index, columns int) []canvas.Line {
	brief := wrap(p.sentence(index, columns/namesShare), columns)
	if p.steps[index].vcs.size() > 1 {
		if full := wrap(p.sentence(index, columns), columns); len(full) <= len(brief) {
			return full
		}
	}
	return brief
}

// sentence tells a step in words and arithmetic.
func (p *painter) sentence(index, nameColumns int) canvas.Line {
	st := &p.steps[index]
	names := p.names(st.vcs, nameColumns)
	freeze, their := " freeze", "their "
	if st.vcs.size() == 1 {
		freeze, their = " freezes", "its "
	}
	if st.port == netmodel.NoPort {
		demand := p.rate(p.vcs[st.vcs.first].Demand)
		return append(names, canvas.Plain.Span(freeze+" at "+their+p.ownLimit(st)+", "+demand+"."))
	}

	event, arithmetic := p.whyFull(index)
	if arithmetic != "" {
		event += ": " + arithmetic
	}
	nameStyle := canvas.Bold
	if index == p.selectedStep {
		nameStyle = canvas.Highlight
	}
	line := canvas.Line{nameStyle.Span(p.cause(st)), canvas.Plain.Span(" " + event + ". ")}
	line = append(line, names...)
	line = append(line, canvas.Plain.Span(freeze))
	line = append(line, p.floorsOf(st, nameColumns)...)
	return append(line, canvas.Plain.Span("."))
}

// floorsOf tells of the VCs that a step freezes at their MCR, since the arithmetic does not divide among those.
func (p *painter) floorsOf(st *step, nameColumns int) canvas.Line {
	held := span{first: st.vcs.end, end: st.vcs.end}
	for held.first > st.vcs.first && p.vcs[held.first-1].heldAtFloor(st.level) {
		held.first--
	}
	atMCR := canvas.Plain.Span(" at MCR")
	switch held.size() {
	case 0:
		return nil
	case st.vcs.size():
		return canvas.Line{atMCR}
	}
	line := append(canvas.Line{canvas.Plain.Span(", ")}, p.names(held, nameColumns)...)
	return append(line, atMCR)
}
