package loop

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// These are in columns.
const (
	timeWidth   = 7
	longestNode = 10
	// columnsForTimes is the least width of a log that gives the time of each step.
	columnsForTimes = 60
)

// entry is one step of a journey, in words.
type entry struct {
	// lead is the time and the node.
	lead canvas.Line
	// deed is what the node did, and why is its reason.
	deed, why canvas.Span
	// A quiet entry is the first to be cut short or left out. The chosen one never is.
	quiet, chosen bool
}

// detail is how much of a log is shown.
type detail uint8

const (
	everything detail = iota
	quietCutShort
	quietLeftOut
	allCutShort
)

// drawLog draws a line for each node that the story's cell has reached, and the outcome.
func drawLog(surface *ui.Surface, m *moment, told story, area canvas.Rect) {
	title := logTitle(m, &told)
	inner := surface.Box(area, canvas.Border, title...).Inset(1, 0)
	if len(told.Steps) == 0 {
		surface.Paragraph(inner, whyNoStory(m, &told), canvas.Plain)
		return
	}
	surface.TopNote(area, title, canvas.Muted.Span("rates in "+m.unitName))

	var closing []canvas.Line
	if told.cutShort != "" {
		closing = canvas.AppendWrapped(nil, canvas.Warn.Span(told.cutShort), inner.W)
	} else if told.ended {
		closing = canvas.AppendWrapped(nil, outcome(&told), inner.W)
	}
	closing = closing[:min(len(closing), max(0, inner.H-1))]
	lines, hidden := fit(entriesOf(m, &told, inner.W), inner.W, inner.H-len(closing), told.focus != noFocus)
	surface.Lines(inner, append(lines, closing...))
	surface.BottomNote(area, canvas.Muted.Span(logHint(&told, hidden)))
}

func logTitle(m *moment, told *story) canvas.Line {
	if m.vc.Class != netmodel.ABR {
		return canvas.Line{canvas.Bold.Span("No loop")}
	}
	title := canvas.Line{canvas.Bold.Span("Last RM cell")}
	switch {
	case told.stage != finished:
		title[0] = canvas.Highlight.Span("Following an RM cell")
	case told.followed:
		title[0].Text = "One RM cell"
	}
	if len(told.Steps) > 0 {
		title = append(title, canvas.Muted.Span(", sent at "+m.Timeline.Format(told.Sent)))
	}
	return title
}

func logHint(told *story, hidden int) string {
	var hints []string
	if hidden > 0 {
		hints = append(hints, label.Count(hidden, "more hop"))
	}
	if hidden > 0 || told.stage == finished {
		hints = append(hints, "[ ] read each")
	}
	if told.followed && told.stage == finished {
		hints = append(hints, "esc closes")
	}
	return strings.Join(hints, "   ")
}

func entriesOf(m *moment, told *story, columns int) []entry {
	nameWidth := 0
	for _, name := range m.names {
		nameWidth = min(max(nameWidth, canvas.Width(name)), longestNode)
	}
	entries := make([]entry, len(told.Steps))
	for i := range told.Steps {
		e := describe(m, told, i)
		nodeStyle := canvas.Plain
		if e.chosen {
			nodeStyle = followedStyle
		}
		if columns >= columnsForTimes {
			since := (told.Steps[i].At - told.Sent).Short()
			e.lead = canvas.Line{canvas.Muted.Span(padding(since, timeWidth) + since + " ")}
		}
		glyph := spot{back: i >= m.links()}.glyph()
		name := shortened(m.names[m.nodeOf(i)], nameWidth)
		e.lead = append(e.lead, nodeStyle.Span(string(glyph)+" "+name), canvas.Plain.Span(padding(name, nameWidth+1)))
		entries[i] = e
	}
	return entries
}

func padding(text string, columns int) string {
	return strings.Repeat(" ", max(0, columns-canvas.Width(text)))
}

// describe puts one step into words.
func describe(m *moment, told *story, i int) entry {
	step := &told.Steps[i]
	e := entry{deed: canvas.Bold.Span(deed(m, step)), why: canvas.Plain.Span(step.Why), chosen: i == told.focus}
	e.quiet = isQuiet(step) && !hasWaited(step) || step.Kind == netmodel.StepSend
	if hasWaited(step) {
		over := i+1 < len(told.Steps) || step.Left <= told.at
		e.deed.Text += ", " + wait(step, over)
	}
	switch {
	case step.Dropped:
		e.deed = (canvas.Bad | canvas.Bold).Span("loses it")
	case step.Kind != netmodel.StepSend && changesCell(step):
		e.deed.Style = cutStyle
	case isQuiet(step) && !e.chosen:
		e.deed.Style = canvas.Plain
		e.why.Style = canvas.Muted
	}
	if step.Why != "" {
		e.deed.Text += ": "
	}
	return e
}

// fit returns the lines with the most detail that fits in so many rows, and how many entries they leave out.
// While one is chosen, its neighbours matter more than distant changes, so the log scrolls instead.
func fit(entries []entry, columns, rows int, scrolls bool) (lines []canvas.Line, hidden int) {
	details := []detail{everything, quietCutShort, quietLeftOut, allCutShort}
	if scrolls {
		details = details[:2]
	}
	var blocks [][]canvas.Line
	for _, d := range details {
		blocks = blocks[:0]
		for i := range entries {
			blocks = append(blocks, entries[i].lines(columns, d))
		}
		if len(slices.Concat(blocks...)) <= rows {
			break
		}
	}
	last := slices.IndexFunc(entries, func(e entry) bool { return e.chosen })
	if last < 0 {
		last = len(entries) - 1
	}
	return window(blocks, last, max(0, rows))
}

// window returns whole blocks of lines: one block, then as many before it as fit, and then any after it.
func window(blocks [][]canvas.Line, at, rows int) (lines []canvas.Line, hidden int) {
	first, end, used := at, at+1, len(blocks[at])
	for first > 0 && used+len(blocks[first-1]) <= rows {
		first--
		used += len(blocks[first])
	}
	for end < len(blocks) && used+len(blocks[end]) <= rows {
		used += len(blocks[end])
		end++
	}
	hidden = len(blocks)
	for _, block := range blocks[first:end] {
		lines = append(lines, block...)
		hidden -= min(1, len(block))
	}
	return lines[:min(len(lines), rows)], hidden
}

// lines writes an entry at some detail. The reason wraps under the deed.
func (e *entry) lines(columns int, d detail) []canvas.Line {
	first := append(slices.Clip(e.lead), e.deed)
	switch {
	case e.chosen:
	case e.quiet && d >= quietLeftOut:
		return nil
	case e.quiet && d == quietCutShort, d == allCutShort:
		return []canvas.Line{append(first, e.why)}
	}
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
