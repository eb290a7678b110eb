package canvas

import (
	"strconv"
	"unicode/utf8"
)

const resetStyle = "\x1b[0m"

// writer turns cells into text, changing style only when it must.
type writer struct {
	out     []byte
	palette *Palette
	code    string // It is the last escape code written, or empty if the terminal's style is not known.
	reverse bool
}

func (w *writer) write(cells []cell) {
	for i := range cells {
		c := &cells[i]
		if c.r == covered {
			continue
		}
		// A blank looks the same in any colour, so it can keep the style before it.
		keepsStyle := c.r == ' ' && c.style == Plain && w.code != "" && !w.reverse
		if !keepsStyle {
			code := w.palette.code(c.style)
			if code != w.code {
				w.out = append(w.out, code...)
				w.code = code
				w.reverse = c.style&Reverse != 0
			}
		}
		if c.cluster != "" {
			w.out = append(w.out, c.cluster...)
		} else {
			w.out = utf8.AppendRune(w.out, c.r)
		}
	}
}

func (w *writer) moveTo(x, y int) {
	w.out = append(w.out, "\x1b["+strconv.Itoa(y+1)+";"+strconv.Itoa(x+1)+"H"...)
}

// Render writes the frame as lines, each of which stands alone.
func (c *Canvas) Render(palette *Palette) string {
	const usualBytesPerCell = 4
	w := writer{out: make([]byte, 0, usualBytesPerCell*len(c.cells)), palette: palette}
	for y := range c.height {
		if y > 0 {
			w.out = append(w.out, '\n')
		}
		w.write(c.row(y))
		w.out = append(w.out, resetStyle...)
		w.code = ""
	}
	return string(w.out)
}

// Update writes what turns the screen shown into this frame, and makes shown this frame.
func (c *Canvas) Update(shown *Canvas, palette *Palette) string {
	w := writer{palette: palette}
	sameSize := shown.Bounds() == c.Bounds()
	for y := range c.height {
		if sameSize {
			w.writeChanges(y, c.row(y), shown.row(y))
		} else {
			w.moveTo(0, y)
			w.write(c.row(y))
		}
	}
	shown.width = c.width
	shown.height = c.height
	shown.cells = append(shown.cells[:0], c.cells...)
	return string(w.out)
}

// writeChanges writes the stretches of a row that differ from what it was before.
func (w *writer) writeChanges(y int, row, before []cell) {
	// Moving the cursor costs about as much as writing so many unchanged cells.
	const shortGap = 4
	for x := 0; x < len(row); x++ {
		if row[x] == before[x] {
			continue
		}
		first := x
		if row[x].r == covered {
			first--
		}
		last := first
		for next := first; next < len(row) && next <= last+shortGap; next++ {
			if row[next] != before[next] {
				last = next
			}
		}
		w.moveTo(first, y)
		w.write(row[first : last+1])
		x = last
	}
}
