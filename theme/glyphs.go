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
	// Block has nothing from U+2800 to U+28FF, which GIF converters lack.
	Block Glyphs = "block"
	ASCII Glyphs = "ascii"
)

// standIns maps each symbol that the program draws to ASCII of the same width.
var standIns = map[rune]rune{
	'─': '-', '━': '=', '═': '#', '│': '|', '┃': '#',
	'╭': '+', '╮': '+', '╰': '+', '╯': '+', '├': '+', '┤': '+', '┬': '+', '┴': '+', '┼': '+',
	'┌': '+', '┐': '+', '└': '+', '┘': '+',
	'┈': '.', '┊': ':', '╌': '-',
	'▶': '>', '◀': '<', '▲': '^', '▼': 'v', '▸': '>', '▴': '^', '▾': 'v', '→': '>', '←': '<',
	'↑': '^', '↓': 'v',
	'✓': '*', '✗': 'x', '●': 'o', '○': 'o', '◆': '*', '•': '*', '·': '.', '…': '~', '×': 'x',
	'µ': 'u', '§': 'S', '█': '#', '░': '.', '▌': '|', '‖': '|', '–': '-', '±': '~',
}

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

// A bar is measured in eighths of a character. Zero still shows, and the top eighth stays empty to keep rows apart.
const (
	lowestBar  = 1
	highestBar = 7
	asciiBars  = "_.-~=*#"
)

// Bar returns the sparkline character for a height from 0 to 1; a space for NaN, which is no data.
func (g Glyphs) Bar(height float64) rune {
	if math.IsNaN(height) {
		return ' '
	}
	height = min(max(height, 0), 1)
	eighths := math.Round(lowestBar + (highestBar-lowestBar)*height)
	if g == ASCII {
		return rune(asciiBars[int(eighths)-lowestBar])
	}
	return runes.LowerBlockElementFromFloat64(eighths / 8)
}

// Sparkline draws values from 0 to top.
func (g Glyphs) Sparkline(values []float64, top float64) string {
	top = max(top, math.SmallestNonzeroFloat32) // Zero over zero would be drawn as no data.
	bars := make([]rune, len(values))
	for i, value := range values {
		bars[i] = g.Bar(value / top)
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

// The characters of each set, indexed by their dots as Dots numbers them.
var (
	brailleByDots = braillePatterns()
	blockByDots   = []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")
	asciiByDots   = []rune(` "-+_|+|`)
)

// braillePatterns is needed because Unicode does not number the dots of braille in reading order.
func braillePatterns() []rune {
	across, down := Braille.Resolution()
	patterns := make([]rune, 1<<(across*down))
	for dots := range patterns {
		grid := runes.NewPatternDotsGrid(across, down)
		for dot := range across * down {
			if dots&(1<<dot) != 0 {
				grid.Set(dot%across, dot/across)
			}
		}
		patterns[dots] = grid.BraillePatterns()[0][0]
	}
	return patterns
}

// Dots returns the character that shows some dots, numbered in reading order from the lowest bit.
// Bits beyond the set's resolution are ignored.
func (g Glyphs) Dots(dots uint8) rune {
	switch g {
	case Braille:
		return brailleByDots[dots]
	case Block:
		return blockByDots[dots&0b1111]
	default:
		return asciiByDots[dots&0b111]
	}
}
