package theme

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Glyphs is a set of characters to draw with.
type Glyphs string

// The glyph sets.
const (
	Braille Glyphs = "braille"
	// Block has nothing from U+2800 to U+28FF, which GIF converters lack.
	Block Glyphs = "block"
	ASCII Glyphs = "ascii"
)

// Rune returns r, or its stand-in if the set lacks it.
func (g Glyphs) Rune(r rune) rune {
	if g != ASCII || r < utf8.RuneSelf {
		return r
	}
	if standIn, found := standIns[r]; found {
		return standIn
	}
	return '?'
}

// Text returns text in the set's characters, at the same width.
func (g Glyphs) Text(text string) string {
	if g != ASCII {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf {
			b.WriteRune(r)
			continue
		}
		columns := ansi.StringWidth(string(r))
		b.WriteString(strings.Repeat(string(g.Rune(r)), columns))
	}
	return b.String()
}
