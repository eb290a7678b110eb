// Package canvas is a grid of styled characters that nothing can overflow.
//
// Panels draw on it, and it is turned into text once, with an escape code only
// where the style changes. Styling each piece as a string costs ten times as much.
package canvas

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/rivo/uniseg"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/theme"
)

// Rect is an area of the screen.
type Rect struct{ X, Y, W, H int }

// Right is the first column past the area.
func (r Rect) Right() int { return r.X + r.W }

// Bottom is the first row past the area.
func (r Rect) Bottom() int { return r.Y + r.H }

// Has reports whether a point is in the area.
func (r Rect) Has(x, y int) bool { return x >= r.X && x < r.Right() && y >= r.Y && y < r.Bottom() }

// Inset shrinks the area on each side.
func (r Rect) Inset(dx, dy int) Rect {
	return Rect{r.X + dx, r.Y + dy, max(0, r.W-2*dx), max(0, r.H-2*dy)}
}

// SplitTop cuts rows off the top.
func (r Rect) SplitTop(rows int) (top, rest Rect) {
	rows = min(max(rows, 0), r.H)
	return Rect{r.X, r.Y, r.W, rows}, Rect{r.X, r.Y + rows, r.W, r.H - rows}
}

// SplitLeft cuts columns off the left.
func (r Rect) SplitLeft(columns int) (left, rest Rect) {
	columns = min(max(columns, 0), r.W)
	return Rect{r.X, r.Y, columns, r.H}, Rect{r.X + columns, r.Y, r.W - columns, r.H}
}

// Centre returns an area of at most a size in the middle of r.
func (r Rect) Centre(w, h int) Rect {
	w, h = min(w, r.W), min(h, r.H)
	return Rect{r.X + (r.W-w)/2, r.Y + (r.H-h)/2, w, h}
}

// covered is the second half of a wide character.
const covered rune = 0

type cell struct {
	cluster string // for a character of several code points
	r       rune
	style   Style
}

var blank = cell{r: ' '}

// Canvas is one frame.
type Canvas struct {
	Glyphs theme.Glyphs
	// Clip is the area that drawing may change.
	Clip  Rect
	w, h  int
	cells []cell
}

// Reset blanks the canvas at a size.
func (c *Canvas) Reset(w, h int) {
	c.w, c.h, c.Clip = w, h, Rect{0, 0, w, h}
	if cap(c.cells) < w*h {
		c.cells = make([]cell, w*h)
	}
	c.cells = c.cells[:w*h]
	for i := range c.cells {
		c.cells[i] = blank
	}
}

// Bounds is the whole canvas.
func (c *Canvas) Bounds() Rect { return Rect{0, 0, c.w, c.h} }

// Set draws a character one column wide.
func (c *Canvas) Set(x, y int, r rune, style Style) {
	c.put(x, y, cell{r: c.Glyphs.Rune(r), style: style})
}

func (c *Canvas) put(x, y int, content cell) {
	if !c.Clip.Has(x, y) {
		return
	}
	at := y*c.w + x
	if c.cells[at].r == covered && content.r != covered {
		c.cells[at-1] = blank
	}
	if x+1 < c.w && c.cells[at+1].r == covered {
		c.cells[at+1] = blank
	}
	if content.r == ' ' && content.style&Reverse == 0 {
		content = blank
	}
	c.cells[at] = content
}

// Fill repeats a character over an area.
func (c *Canvas) Fill(area Rect, r rune, style Style) {
	for y := area.Y; y < area.Bottom(); y++ {
		for x := area.X; x < area.Right(); x++ {
			c.Set(x, y, r, style)
		}
	}
}

// Width returns the columns that text takes.
func Width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return ansi.StringWidth(text)
		}
	}
	return len(text)
}

// Text draws text in at most so many columns, and returns the column after it. Text that is cut ends in an ellipsis.
func (c *Canvas) Text(x, y, columns int, text string, style Style) int {
	if columns <= 0 {
		return x
	}
	if text = setting.Printable(text); Width(text) > columns {
		text = ansi.Truncate(text, columns, "…")
	}
	for text = c.Glyphs.Text(text); text != ""; {
		if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
			c.put(x, y, cell{r: rune(text[0]), style: style})
			x, text = x+1, text[1:]
			continue
		}
		var cluster string
		cluster, text, _, _ = uniseg.FirstGraphemeClusterInString(text, -1)
		width := ansi.StringWidth(cluster)
		if width == 1 || width == 2 && c.Clip.Has(x, y) && c.Clip.Has(x+1, y) {
			if width == 2 {
				c.put(x+1, y, blank)
			}
			c.put(x, y, cell{cluster, utf8.RuneError, style})
			if width == 2 {
				c.put(x+1, y, cell{r: covered, style: style})
			}
		}
		x += width
	}
	return x
}

// TextRight draws text so that it ends before a column.
func (c *Canvas) TextRight(right, y, columns int, text string, style Style) {
	c.Text(right-min(Width(text), columns), y, columns, text, style)
}

// Span is a piece of text in one style.
type Span struct {
	Text  string
	Style Style
}

// Spans draws pieces one after the other in at most so many columns, and returns the column after them.
func (c *Canvas) Spans(x, y, columns int, spans ...Span) int {
	right := x + columns
	for _, span := range spans {
		x = c.Text(x, y, right-x, span.Text, span.Style)
	}
	return x
}

// SpansWidth returns the columns that pieces take.
func SpansWidth(spans ...Span) (width int) {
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

// Box draws a frame with a title, and returns the area inside it.
func (c *Canvas) Box(area Rect, style Style, title ...Span) Rect {
	if area.W < 2 || area.H < 2 {
		return Rect{}
	}
	border := lipgloss.RoundedBorder()
	first := func(s string) rune { r, _ := utf8.DecodeRuneInString(s); return r }
	right, bottom := area.Right()-1, area.Bottom()-1
	c.Fill(Rect{area.X, area.Y, area.W, 1}, first(border.Top), style)
	c.Fill(Rect{area.X, bottom, area.W, 1}, first(border.Bottom), style)
	c.Fill(Rect{area.X, area.Y, 1, area.H}, first(border.Left), style)
	c.Fill(Rect{right, area.Y, 1, area.H}, first(border.Right), style)
	c.Set(area.X, area.Y, first(border.TopLeft), style)
	c.Set(right, area.Y, first(border.TopRight), style)
	c.Set(area.X, bottom, first(border.BottomLeft), style)
	c.Set(right, bottom, first(border.BottomRight), style)
	if len(title) > 0 && area.W > 6 {
		c.Set(area.X+1, area.Y, ' ', style)
		c.Set(c.Spans(area.X+2, area.Y, area.W-4, title...), area.Y, ' ', style)
	}
	return area.Inset(1, 1)
}

// Note writes a remark into the right end of a frame's edge, if it fits in so many columns.
func (c *Canvas) Note(right, y, columns int, spans ...Span) {
	if width := SpansWidth(spans...); width > 0 && width+2 <= columns {
		c.Set(right-width-2, y, ' ', Plain)
		c.Set(c.Spans(right-width-1, y, width, spans...), y, ' ', Plain)
	}
}
