package main

import (
	"fmt"
	"html"
	"image/color"
	"maps"
	"slices"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

const cellWidth, cellHeight, margin = 8, 16, 12

// lines are drawn as paths from a cell's corner, since fonts leave gaps between them.
var lines = map[rune]string{
	'─': "m0 8h8", '│': "m4 0v16", '├': "m4 0v16m0-8h4", '┤': "m4 0v16m0-8h-4", '━': "m0 7.5h8m0 1h-8", '┊': "m4 1v2m0 2v2m0 2v2m0 2v2",
	'╭': "m8 8q-4 0-4 4v4", '╮': "m0 8q4 0 4 4v4", '╰': "m8 8q-4 0-4-4v-4", '╯': "m0 8q4 0 4-4v-4",
}

func hex(c color.Color) string {
	if c == nil {
		return "#808080"
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

func draw(screen *vt.Emulator) string {
	var text strings.Builder
	paths := map[string]string{} // by their attributes
	for i := range screen.Width() * screen.Height() {
		column, row := i%screen.Width(), i/screen.Width()
		cell, x, y := screen.CellAt(column, row), margin+column*cellWidth, margin+row*cellHeight
		if strings.TrimSpace(cell.Content) == "" {
			continue
		}
		colour := hex(cell.Style.Fg)
		switch r := []rune(cell.Content)[0]; {
		case lines[r] != "":
			paths[`fill="none" stroke="`+colour+`"`] += fmt.Sprintf("M%d %d%s", x, y, lines[r])
		case r >= '▁' && r <= '█':
			paths[`shape-rendering="crispEdges" fill="`+colour+`"`] += fmt.Sprintf("M%d %dh8v-%dh-8z", x, y+cellHeight, 2*(r-'▁'+1))
		case r >= '⠀' && r <= '⣿':
			paths[`stroke-width="2.6" stroke-linecap="round" stroke="`+colour+`"`] += dots(x, y, r)
		default:
			weight := map[bool]string{true: ` font-weight="bold"`}[cell.Style.Attrs&uv.AttrBold != 0]
			fmt.Fprintf(&text, `<text x="%d" y="%d" fill="%s"%s>%s</text>`, x, y+12, colour, weight, html.EscapeString(cell.Content))
		}
	}
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13">`+"\n",
		screen.Width()*cellWidth+2*margin, screen.Height()*cellHeight+2*margin)
	fmt.Fprintf(&svg, `<rect width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n", hex(screen.CellAt(0, 0).Style.Bg))
	for _, attributes := range slices.Sorted(maps.Keys(paths)) {
		fmt.Fprintf(&svg, `<path %s d="%s"/>`+"\n", attributes, paths[attributes])
	}
	return svg.String() + text.String() + "\n</svg>\n"
}

func dots(x, y int, braille rune) (path string) {
	for bit, at := range [][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
		if braille>>bit&1 == 1 {
			path += fmt.Sprintf("M%d %dh.01", x+2+4*at[0], y+2+4*at[1])
		}
	}
	return path
}
