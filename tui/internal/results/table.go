package results

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	frameRows = 2
	// leastHeight is that of a table with one row.
	leastHeight = frameRows + 1
)

// These are in columns.
const (
	// leastGap parts two figures. It leaves each heading a space on either side.
	leastGap  = 2
	widestGap = 5
	// longestLabel is as much of a row's label as goes before any figure.
	longestLabel = 22
)

// column describes one figure of every row.
type column struct {
	// brief stands in for the title where the table is narrow.
	title, brief string
	// width is the least that it gets, so that the table keeps still as its figures change.
	width int
	// dispensable orders the columns that a narrow table does without, the highest first. At zero, it stays.
	dispensable int
}

// row is a label, and a figure for each column.
type row struct {
	label   canvas.Line
	figures []canvas.Span
	// isDetail is true of a row that breaks down the one before. Such rows are the first to go.
	isDetail bool
}

// table is a frame that has its headings in the top edge. One with no rows is not drawn.
type table struct {
	title   string
	columns []column
	rows    []row
	// legends explain the figures. The first that fits goes in the bottom edge, after the hint.
	legends []string
	hint    string
}

func (t *table) height() int {
	if len(t.rows) == 0 {
		return 0
	}
	return frameRows + len(t.rows)
}

// within returns the table cut to a height, with a hint if that leaves anything out.
func (t table) within(height int, hint string) table {
	total := len(t.rows)
	room := max(0, height-frameRows)
	if total <= room {
		return t
	}
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(r row) bool { return r.isDetail })
	t.rows = t.rows[:min(len(t.rows), room)]
	t.hint = label.Count(total-len(t.rows), "more row") + ": " + hint
	return t
}

// placed is a column that is drawn.
type placed struct {
	index int
	title string
	width int
}

// place chooses the columns for so much room. Brief titles come before fewer columns.
func (t *table) place(room int) []placed {
	columns := t.measure()
	byDispensable := func(a, b placed) int { return t.columns[a.index].dispensable - t.columns[b.index].dispensable }
	for widthOf(columns) > room {
		least := slices.MaxFunc(columns, byDispensable)
		if t.columns[least.index].dispensable == 0 {
			break
		}
		columns = slices.DeleteFunc(columns, func(c placed) bool { return c == least })
	}
	for i, c := range slices.Backward(columns) {
		title := t.columns[c.index].title
		width := max(c.width, canvas.Width(title))
		if widthOf(columns)+width-c.width > room {
			break
		}
		columns[i] = placed{index: c.index, title: title, width: width}
	}
	return columns
}

// measure returns every column, with its brief title.
func (t *table) measure() []placed {
	columns := make([]placed, len(t.columns))
	for i, c := range t.columns {
		width := max(c.width, canvas.Width(c.brief))
		for _, r := range t.rows {
			width = max(width, canvas.Width(r.figures[i].Text))
		}
		columns[i] = placed{index: i, title: c.brief, width: width}
	}
	return columns
}

func widthOf(columns []placed) (width int) {
	for _, c := range columns {
		width += leastGap + c.width
	}
	return width
}

func (t *table) draw(surface *ui.Surface, box canvas.Rect) {
	inner := surface.Box(box, canvas.Border, canvas.Bold.Span(t.title)).Inset(1, 0)
	labelWidth := canvas.Width(t.title)
	for _, r := range t.rows {
		labelWidth = max(labelWidth, canvas.SpansWidth(r.label...))
	}
	columns := t.place(inner.W - min(labelWidth, longestLabel))
	spare := inner.W - labelWidth - widthOf(columns)
	gap := min(leastGap+max(0, spare)/len(columns), widestGap)
	labelWidth = max(0, labelWidth+min(0, spare))

	rows := t.rows[:min(len(t.rows), inner.H)]
	for y, r := range rows {
		surface.Spans(inner.X, inner.Y+y, labelWidth, r.label...)
	}
	right := inner.X + labelWidth
	for _, c := range columns {
		right += gap + c.width
		surface.Note(right+1, box.Y, c.width+leastGap, canvas.Muted.Span(c.title))
		for y, r := range rows {
			surface.TextRight(right, inner.Y+y, c.width, r.figures[c.index].Text, r.figures[c.index].Style)
		}
	}
	t.drawNote(surface, box)
}

func (t *table) drawNote(surface *ui.Surface, box canvas.Rect) {
	const margins = 4
	hint := canvas.Accent.Span(t.hint)
	for _, legend := range t.legends {
		note := canvas.Line{canvas.Muted.Span(legend)}
		if t.hint != "" {
			note = append(note, canvas.Plain.Span("   "), hint)
		}
		if canvas.SpansWidth(note...)+margins <= box.W {
			surface.BottomNote(box, note...)
			return
		}
	}
	surface.BottomNote(box, hint)
}
