package canvas

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/theme"
)

// Style is a role of the theme, with attributes.
type Style uint16

// The roles and attributes.
const (
	Plain Style = iota
	Muted
	Border
	Accent
	Good
	Warn
	Bad
	firstSeries

	Bold    Style = 1 << 8
	Reverse Style = 1 << 9
	role          = Bold - 1
)

// Palette turns styles into escape codes for one terminal.
type Palette struct {
	colours    []string // by role
	background string
	codes      [4 * Bold]string
}

// NewPalette fits a theme to a terminal's colours.
func NewPalette(t theme.Theme, depth theme.Depth) *Palette {
	code := func(colour theme.Colour, background bool) string {
		if colour == "" || depth == termenv.Ascii {
			return ""
		}
		return ";" + depth.Color(string(colour)).Sequence(background)
	}
	p := &Palette{background: code(t.Background, true)}
	for _, colour := range append([]theme.Colour{t.Text, t.Muted, t.Border, t.Accent, t.Good, t.Warn, t.Bad}, t.Series...) {
		p.colours = append(p.colours, code(colour, false))
	}
	return p
}

// Series returns the style of the n-th VC or port.
func (p *Palette) Series(n int) Style {
	if count := len(p.colours) - int(firstSeries); count > 0 {
		return firstSeries + Style(n%count)
	}
	return Plain
}

func (p *Palette) code(style Style) string {
	if p.codes[style] == "" {
		code := "\x1b[0" + p.background + p.colours[style&role]
		if style&Bold != 0 {
			code += ";1"
		}
		if style&Reverse != 0 {
			code += ";7"
		}
		p.codes[style] = code + "m"
	}
	return p.codes[style]
}

const reset = "\x1b[0m"

// pen writes cells, changing style only when it must.
type pen struct {
	out     []byte
	palette *Palette
	code    string
	reverse bool
}

func (p *pen) write(cells []cell) {
	for i := range cells {
		c := &cells[i]
		// A blank looks the same in any colour.
		if c.r != covered && (c.r != ' ' || p.code == "" || p.reverse || c.style != Plain) {
			if code := p.palette.code(c.style); code != p.code {
				p.out, p.code, p.reverse = append(p.out, code...), code, c.style&Reverse != 0
			}
		}
		if c.cluster != "" {
			p.out = append(p.out, c.cluster...)
		} else if c.r != covered {
			p.out = utf8.AppendRune(p.out, c.r)
		}
	}
}

// Render writes the frame as lines, each of which stands alone.
func (c *Canvas) Render(palette *Palette) string {
	p := pen{out: make([]byte, 0, 4*len(c.cells)), palette: palette}
	for y := range c.h {
		if p.code = ""; y > 0 {
			p.out = append(p.out, '\n')
		}
		p.write(c.cells[y*c.w:][:c.w])
		p.out = append(p.out, reset...)
	}
	return string(p.out)
}

// Update writes what turns the screen shown into this frame, and makes shown this frame.
func (c *Canvas) Update(shown *Canvas, palette *Palette) string {
	// Moving the cursor costs about as much as writing so many unchanged cells.
	const shortGap = 4
	p := pen{palette: palette}
	whole := len(shown.cells) != len(c.cells)
	for y := range c.h {
		row := c.cells[y*c.w:][:c.w]
		differs := func(x int) bool { return whole || row[x] != shown.cells[y*c.w+x] }
		for x := 0; x < c.w; x++ {
			if !differs(x) {
				continue
			}
			if row[x].r == covered {
				x--
			}
			last := x
			for next := x; next < c.w && next <= last+shortGap; next++ {
				if differs(next) {
					last = next
				}
			}
			p.out = append(p.out, "\x1b["+strconv.Itoa(y+1)+";"+strconv.Itoa(x+1)+"H"...)
			p.write(row[x : last+1])
			x = last
		}
	}
	shown.cells = append(slices.Grow(shown.cells[:0], len(c.cells)), c.cells...)
	return string(p.out)
}
