package main

import (
	"fmt"
	"html"
	"image/color"
	"maps"
	"slices"
	"strings"
	"unicode"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

// These sizes are in pixels.
const (
	cellWidth  = 8
	cellHeight = 16
	margin     = 12
	// baseline is how far below a cell's top its letter stands.
	baseline = 12
	// dotPitch is the distance between the dots of a braille character.
	dotPitch = 4
)

const svgHead = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" ` +
	`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13">
<rect width="100%%" height="100%%" rx="8" fill="%[3]s"/>
`

// boxLines gives a path from a cell's corner for each box-drawing character, since fonts leave gaps between them.
var boxLines = map[rune]string{
	'─': "m0 8h8",
	'│': "m4 0v16",
	'├': "m4 0v16m0-8h4",
	'┤': "m4 0v16m0-8h-4",
	'━': "m0 7.5h8m0 1h-8",
	'┊': "m4 1v2m0 2v2m0 2v2m0 2v2",
	'╭': "m8 8q-4 0-4 4v4",
	'╮': "m0 8q4 0 4 4v4",
	'╰': "m8 8q-4 0-4-4v-4",
	'╯': "m0 8q4 0 4-4v-4",
}

// brailleDots gives the place of the dot for each bit of a braille character, from the lowest.
var brailleDots = []struct{ column, row int }{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}

// picture gathers the elements of the SVG.
type picture struct {
	// paths joins all the shapes that have the same attributes, which keeps the file small.
	paths   map[string]string
	letters strings.Builder
}

func draw(screen *vt.Emulator) string {
	p := &picture{paths: map[string]string{}}
	for row := range screen.Height() {
		for column := range screen.Width() {
			p.addCell(screen.CellAt(column, row), margin+column*cellWidth, margin+row*cellHeight)
		}
	}

	width := screen.Width()*cellWidth + 2*margin
	height := screen.Height()*cellHeight + 2*margin
	var svg strings.Builder
	fmt.Fprintf(&svg, svgHead, width, height, hex(screen.CellAt(0, 0).Style.Bg))
	for _, attributes := range slices.Sorted(maps.Keys(p.paths)) {
		fmt.Fprintf(&svg, "<path %s d=\"%s\"/>\n", attributes, p.paths[attributes])
	}
	svg.WriteString(p.letters.String())
	svg.WriteString("\n</svg>\n")
	return svg.String()
}

// addCell draws a cell whose top left corner is at x, y.
func (p *picture) addCell(cell *uv.Cell, x, y int) {
	if strings.TrimSpace(cell.Content) == "" {
		return
	}
	colour := hex(cell.Style.Fg)
	character := []rune(cell.Content)[0]
	switch {
	case boxLines[character] != "":
		p.paths[`fill="none" stroke="`+colour+`"`] += fmt.Sprintf("M%d %d%s", x, y, boxLines[character])
	case '▁' <= character && character <= '█':
		p.paths[`shape-rendering="crispEdges" fill="`+colour+`"`] += barPath(character, x, y)
	case unicode.Is(unicode.Braille, character):
		p.paths[`stroke-width="2.6" stroke-linecap="round" stroke="`+colour+`"`] += dotsPath(character, x, y)
	default:
		p.addLetter(cell, x, y)
	}
}

func (p *picture) addLetter(cell *uv.Cell, x, y int) {
	weight := ""
	if cell.Style.Attrs&uv.AttrBold != 0 {
		weight = ` font-weight="bold"`
	}
	fmt.Fprintf(&p.letters, `<text x="%d" y="%d" fill="%s"%s>%s</text>`,
		x, y+baseline, hex(cell.Style.Fg), weight, html.EscapeString(cell.Content))
}

// barPath draws one of the characters that fill from one to eight eighths of a cell.
func barPath(bar rune, x, y int) string {
	eighths := int(bar-'▁') + 1
	return fmt.Sprintf("M%d %dh%dv-%dh-%dz", x, y+cellHeight, cellWidth, eighths*cellHeight/8, cellWidth)
}

// dotsPath draws each dot as a very short line with round ends.
func dotsPath(braille rune, x, y int) string {
	var path strings.Builder
	for bit, dot := range brailleDots {
		if braille&(1<<bit) != 0 {
			fmt.Fprintf(&path, "M%d %dh.01", x+dotPitch/2+dotPitch*dot.column, y+dotPitch/2+dotPitch*dot.row)
		}
	}
	return path.String()
}

// hex writes a colour as #rrggbb. The terminal's own colour becomes grey.
func hex(c color.Color) string {
	if c == nil {
		return "#808080"
	}
	// RGBA gives 16 bits for each part.
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
