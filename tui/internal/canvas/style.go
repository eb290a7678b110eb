package canvas

import (
	"fmt"

	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/theme"
)

// Style is a role of the theme in its low byte, with attributes above that.
type Style uint16

// The roles. The colours of VCs and ports follow them.
const (
	Plain Style = iota
	Muted
	Border
	Accent
	Good
	Warn
	Bad
	firstSeries
)

// The attributes, which are added to a role with |.
const (
	Bold    Style = 1 << 8
	Reverse Style = 1 << 9

	roleMask   = Bold - 1
	styleCount = Reverse << 1
)

// Highlight is the style of keys, cursors and whatever else should catch the eye first.
const Highlight = Accent | Bold

// Span returns text in this style.
func (s Style) Span(text string) Span { return Span{Text: text, Style: s} }

// Palette turns styles into escape codes for one terminal.
type Palette struct {
	colours    []string // Each role has the parameters that set its colour.
	background string
	codes      [styleCount]string // A style's code is built when it is first used.
}

// NewPalette fits a theme to a terminal's colours.
func NewPalette(t theme.Theme, depth theme.Depth) *Palette {
	parameters := func(colour theme.Colour, isBackground bool) string {
		if colour == "" || depth == termenv.Ascii {
			return ""
		}
		return ";" + sequence(depth.Color(string(colour)), isBackground)
	}
	p := &Palette{background: parameters(t.Background, true)}
	roles := []theme.Colour{t.Text, t.Muted, t.Border, t.Accent, t.Good, t.Warn, t.Bad}
	for _, colour := range append(roles, t.Series...) {
		p.colours = append(p.colours, parameters(colour, false))
	}
	return p
}

// sequence returns the parameters that set a colour. Termenv's own truncate, and so turn #29 into #28.
func sequence(colour termenv.Color, isBackground bool) string {
	if _, isRGB := colour.(termenv.RGBColor); !isRGB {
		return colour.Sequence(isBackground)
	}
	layer := termenv.Foreground
	if isBackground {
		layer = termenv.Background
	}
	red, green, blue := termenv.ConvertToRGB(colour).RGB255()
	return fmt.Sprintf("%s;2;%d;%d;%d", layer, red, green, blue)
}

// Series returns the style of the n-th VC or port.
func (p *Palette) Series(n int) Style {
	count := len(p.colours) - int(firstSeries)
	if count <= 0 {
		return Plain
	}
	return firstSeries + Style(n%count)
}

func (p *Palette) code(style Style) string {
	if p.codes[style] == "" {
		code := "\x1b[0" + p.background + p.colours[style&roleMask]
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
