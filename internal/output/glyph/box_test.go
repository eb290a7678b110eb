package glyph_test

import (
	"bytes"
	"image"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/runenames"
)

// namedArms reads a character's name, such as BOX DRAWINGS DOWN LIGHT AND RIGHT HEAVY, for the weight at each side.
func namedArms(r rune) map[string]string {
	sidesOf := map[string][]string{
		"UP": {"UP"}, "DOWN": {"DOWN"}, "LEFT": {"LEFT"}, "RIGHT": {"RIGHT"},
		"VERTICAL": {"UP", "DOWN"}, "HORIZONTAL": {"LEFT", "RIGHT"},
	}
	arms := map[string]string{}
	weight := ""
	for part := range strings.SplitSeq(strings.ReplaceAll(runenames.Name(r), "SINGLE", "LIGHT"), " AND ") {
		for _, w := range []string{"LIGHT", "HEAVY", "DOUBLE"} {
			if strings.Contains(part, w) {
				weight = w
			}
		}
		for word := range strings.FieldsSeq(part) {
			for _, side := range sidesOf[word] {
				arms[side] = weight
			}
		}
	}
	return arms
}

// edgeOf returns the pixels along one side of a mask.
func edgeOf(mask *image.Alpha, side string) []uint8 {
	width, height := mask.Rect.Dx(), mask.Rect.Dy()
	strip := map[string]image.Rectangle{
		"UP":    image.Rect(0, 0, width, 1),
		"DOWN":  image.Rect(0, height-1, width, height),
		"LEFT":  image.Rect(0, 0, 1, height),
		"RIGHT": image.Rect(width-1, 0, width, height),
	}[side]
	var pixels []uint8
	for y := strip.Min.Y; y < strip.Max.Y; y++ {
		for x := strip.Min.X; x < strip.Max.X; x++ {
			pixels = append(pixels, mask.AlphaAt(x, y).A)
		}
	}
	return pixels
}

// Any two characters join exactly if each side of each is like the far side of a straight line of its weight.
func TestLinesJoinAcrossCells(t *testing.T) {
	upright := map[string]rune{"": ' ', "LIGHT": '│', "HEAVY": '┃', "DOUBLE": '║'}
	level := map[string]rune{"": ' ', "LIGHT": '─', "HEAVY": '━', "DOUBLE": '═'}
	straight := map[string]map[string]rune{"UP": upright, "DOWN": upright, "LEFT": level, "RIGHT": level}
	opposite := map[string]string{"UP": "DOWN", "DOWN": "UP", "LEFT": "RIGHT", "RIGHT": "LEFT"}
	for _, size := range sizes {
		set := newSet(t, size)
		for r := '─'; r <= '╿'; r++ {
			if name := runenames.Name(r); strings.Contains(name, "DASH") || strings.Contains(name, "DIAGONAL") {
				continue
			}
			arms := namedArms(r)
			for side, lines := range straight {
				got := edgeOf(maskOf(set, r), side)
				want := edgeOf(maskOf(set, lines[arms[side]]), opposite[side])
				if !bytes.Equal(got, want) || slices.Contains(got, 255) != (arms[side] != "") {
					t.Errorf("size %d: %c has %v at side %s; want %v", size, r, got, side, want)
				}
			}
		}
	}
}

// countPieces returns the number of separate shapes in a mask.
func countPieces(mask *image.Alpha) int {
	seen := map[image.Point]bool{}
	var spread func(p image.Point) bool
	spread = func(p image.Point) bool {
		if seen[p] || mask.AlphaAt(p.X, p.Y).A == 0 {
			return false
		}
		seen[p] = true
		for _, step := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			spread(p.Add(step))
		}
		return true
	}
	pieces := 0
	for i := range mask.Pix {
		if spread(image.Pt(i%mask.Stride, i/mask.Stride)) {
			pieces++
		}
	}
	return pieces
}

func TestLinesHaveTheRightGaps(t *testing.T) {
	withPieces := map[int]string{
		1: "┌┛┼╋┽╃╭╮╯╰╱╲╳╒╜╞╥╪╫",
		2: "═║╔╗╚╝╤╧╟╢╌╍╎╏",
		3: "╠╣╦╩┄┅┆┇",
		4: "╬┊┋",
	}
	for _, size := range sizes {
		set := newSet(t, size)
		for want, characters := range withPieces {
			for _, r := range characters {
				if got := countPieces(maskOf(set, r)); got != want {
					t.Errorf("size %d: %c is in %d pieces; want %d", size, r, got, want)
				}
			}
		}
	}
}
