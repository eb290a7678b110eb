package canvas

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/rivo/uniseg"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// Span is a piece of text in one style.
type Span struct {
	Text  string
	Style Style
}

// Line is the pieces of one row of text.
type Line = []Span

// Width returns the columns that text takes.
func Width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return ansi.StringWidth(text)
		}
	}
	return len(text)
}

// SpansWidth returns the columns that pieces take.
func SpansWidth(spans ...Span) int {
	width := 0
	for _, span := range spans {
		width += Width(span.Text)
	}
	return width
}

// Wrap breaks text into lines of at most so many columns.
func Wrap(text string, columns int) []string {
	if text == "" || columns <= 0 {
		return nil
	}
	return strings.Split(ansi.Wrap(text, columns, ""), "\n")
}

// AppendWrapped breaks a piece of text into lines of at most so many columns, and adds them to lines.
func AppendWrapped(lines []Line, span Span, columns int) []Line {
	for _, text := range Wrap(span.Text, columns) {
		lines = append(lines, Line{span.Style.Span(text)})
	}
	return lines
}

// Text draws text in at most so many columns, and returns the column after it. Text that is cut ends in an ellipsis.
func (c *Canvas) Text(x, y, columns int, text string, style Style) int {
	if columns <= 0 {
		return x
	}
	text = setting.Printable(text)
	if Width(text) > columns {
		text = ansi.Truncate(text, columns, "…")
	}
	text = c.Glyphs.Text(text)
	for text != "" {
		if startsWithPlainASCII(text) {
			c.put(x, y, cell{r: rune(text[0]), style: style})
			x++
			text = text[1:]
			continue
		}
		cluster, rest, _, _ := uniseg.FirstGraphemeClusterInString(text, -1)
		x += c.putCluster(x, y, cluster, style)
		text = rest
	}
	return x
}

// startsWithPlainASCII looks at two bytes, because an accent may follow a letter and combine with it.
func startsWithPlainASCII(text string) bool {
	return text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf)
}

// putCluster draws one character of any number of code points, and returns its width.
func (c *Canvas) putCluster(x, y int, cluster string, style Style) int {
	content := cell{cluster: cluster, r: utf8.RuneError, style: style}
	width := ansi.StringWidth(cluster)
	switch {
	case width == 1:
		c.put(x, y, content)
	case width == 2 && c.Clip.Has(x, y) && c.Clip.Has(x+1, y):
		c.put(x+1, y, blank) // This erases any wide character that starts there.
		c.put(x, y, content)
		c.put(x+1, y, cell{r: covered, style: style})
	}
	return width
}

// TextRight draws text so that it ends before a column.
func (c *Canvas) TextRight(right, y, columns int, text string, style Style) {
	c.Text(right-min(Width(text), columns), y, columns, text, style)
}

// Spans draws pieces one after the other in at most so many columns, and returns the column after them.
func (c *Canvas) Spans(x, y, columns int, spans ...Span) int {
	right := x + columns
	for _, span := range spans {
		x = c.Text(x, y, right-x, span.Text, span.Style)
	}
	return x
}

// Lines draws a line on each row of an area, as far as they fit.
func (c *Canvas) Lines(area Rect, lines []Line) {
	for i, line := range lines[:min(len(lines), area.H)] {
		c.Spans(area.X, area.Y+i, area.W, line...)
	}
}

// Paragraph wraps text into an area, and returns the area left under it.
func (c *Canvas) Paragraph(area Rect, text string, style Style) Rect {
	lines := Wrap(text, area.W)
	for i, line := range lines[:min(len(lines), area.H)] {
		c.Text(area.X, area.Y+i, area.W, line, style)
	}
	_, rest := area.SplitTop(len(lines))
	return rest
}
