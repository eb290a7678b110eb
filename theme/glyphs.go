package theme

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"
	"github.com/charmbracelet/x/ansi"
)

// Glyphs is a set of characters to draw with.
type Glyphs string

// The glyph sets.
const (
	Braille Glyphs = "braille"
	Block   Glyphs = "block" // nothing from U+2800 to U+28FF, which GIF converters lack
	ASCII   Glyphs = "ascii"
)

// standIns maps each symbol that the program draws to ASCII of the same width.
var standIns = func() map[rune]rune {
	pairs := []rune(`─-━=═#│|┃#╭+╮+╰+╯+├+┤+┬+┴+┼+┌+┐+└+┘+┈.┊:╌-▶>◀<▲^▼v▸>▴^▾v→>←<↑^↓v✓*✗x●o○o◆*•*·.…~×xµu§S█#░.▌|‖|–-±~`)
	table := map[rune]rune{}
	for i := 0; i < len(pairs); i += 2 {
		table[pairs[i]] = pairs[i+1]
	}
	return table
}()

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
		} else {
			b.WriteString(strings.Repeat(string(g.Rune(r)), ansi.StringWidth(string(r))))
		}
	}
	return b.String()
}

// Bar returns the sparkline character for a height from 0 to 1; a space for NaN, which is no data.
func (g Glyphs) Bar(height float64) rune {
	if math.IsNaN(height) {
		return ' '
	}
	eighths := math.Round(1 + 6*min(max(height, 0), 1)) // the top eighth stays empty, to keep rows apart
	if g == ASCII {
		return rune("_.-~=*#"[int(eighths)-1])
	}
	return runes.LowerBlockElementFromFloat64(eighths / 8)
}

// Sparkline draws values from 0 to top.
func (g Glyphs) Sparkline(values []float64, top float64) string {
	bars := make([]rune, len(values))
	for i, value := range values {
		bars[i] = g.Bar(value / max(top, math.SmallestNonzeroFloat32))
	}
	return string(bars)
}

// Resolution returns the dots across and down that one character of a chart holds.
func (g Glyphs) Resolution() (across, down int) {
	switch g {
	case Braille:
		return 2, 4
	case Block:
		return 2, 2
	default:
		return 1, 3
	}
}

var brailleByDots = func() (table [256]rune) {
	for dots := range table {
		grid := runes.NewPatternDotsGrid(2, 4)
		for bit := range 8 {
			if dots>>bit&1 == 1 {
				grid.Set(bit%2, bit/2)
			}
		}
		table[dots] = grid.BraillePatterns()[0][0]
	}
	return table
}()

var blockByDots = []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")

// Dots returns the character that shows some dots, numbered in reading order from the lowest bit.
func (g Glyphs) Dots(dots uint8) rune {
	switch g {
	case Braille:
		return brailleByDots[dots]
	case Block:
		return blockByDots[dots&15]
	default:
		return rune(` "-+_|+|`[dots&7])
	}
}
