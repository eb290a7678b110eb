// Package canvas is a grid of styled characters that nothing can overflow.
//
// Panels draw on it, and it is turned into text once, with an escape code only
// where the style changes. Styling each piece as a string costs ten times as much.
package canvas

import "github.com/abrtui/abrtui/theme"

// covered stands in the second column of a wide character.
const covered rune = 0

// cell is one column of one row.
type cell struct {
	cluster string // It holds the character instead of r, if the character came from text that is not ASCII.
	r       rune
	style   Style
}

var blank = cell{r: ' '}

// Canvas is one frame.
type Canvas struct {
	Glyphs theme.Glyphs
	// Clip is the area that drawing may change.
	Clip Rect

	width, height int
	cells         []cell
}

// Reset blanks the canvas at a size.
func (c *Canvas) Reset(width, height int) {
	c.width = width
	c.height = height
	c.Clip = c.Bounds()
	if cap(c.cells) < width*height {
		c.cells = make([]cell, width*height)
	}
	c.cells = c.cells[:width*height]
	for i := range c.cells {
		c.cells[i] = blank
	}
}

// Bounds is the whole canvas.
func (c *Canvas) Bounds() Rect { return Rect{W: c.width, H: c.height} }

// Set draws a character one column wide.
func (c *Canvas) Set(x, y int, r rune, style Style) {
	c.put(x, y, cell{r: c.Glyphs.Rune(r), style: style})
}

// Fill repeats a character over an area.
func (c *Canvas) Fill(area Rect, r rune, style Style) {
	content := cell{r: c.Glyphs.Rune(r), style: style}
	for y := area.Y; y < area.Bottom(); y++ {
		for x := area.X; x < area.Right(); x++ {
			c.put(x, y, content)
		}
	}
}

func (c *Canvas) put(x, y int, content cell) {
	if !c.Clip.Has(x, y) {
		return
	}
	// Half of a wide character cannot be shown, so drawing over one half erases the other.
	at := y*c.width + x
	if c.cells[at].r == covered && content.r != covered {
		c.cells[at-1] = blank
	}
	if x+1 < c.width && c.cells[at+1].r == covered {
		c.cells[at+1] = blank
	}
	// All spaces look alike, and storing them alike saves changes of style.
	if content.r == ' ' && content.style&Reverse == 0 {
		content = blank
	}
	c.cells[at] = content
}

func (c *Canvas) row(y int) []cell { return c.cells[y*c.width:][:c.width] }
