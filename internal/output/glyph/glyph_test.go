package glyph_test

import (
	"bytes"
	"go/scanner"
	"go/token"
	"image"
	"io/fs"
	"math/bits"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/abrtui/abrtui/internal/output/glyph"
	"github.com/abrtui/abrtui/theme"
)

const usualSize = 16

// sizes give cells of odd and even widths, and lines of one, two and three pixels.
var sizes = []int{10, 15, usualSize, 25, 40}

func newSet(t *testing.T, size int) *glyph.Set {
	t.Helper()
	set, err := glyph.NewSet(size)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func maskOf(set *glyph.Set, r rune) *image.Alpha { return set.Mask(glyph.Character{Text: string(r)}) }

// inkOf returns the number of pixels' worth that a mask covers.
func inkOf(mask *image.Alpha) float64 {
	sum := 0.0
	for _, coverage := range mask.Pix {
		sum += float64(coverage) / 255
	}
	return sum
}

// programText returns the presets, and the literals in the code whose words and symbols reach the screen.
func programText(t *testing.T) string {
	var text strings.Builder
	top := os.DirFS("../../..")
	visit := func(name string, _ fs.DirEntry, err error) error {
		isCode := path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go")
		if err != nil || !isCode && path.Ext(name) != ".toml" || strings.Contains(name, "test") {
			return err
		}
		source, err := fs.ReadFile(top, name)
		if isCode {
			source = literalsOf(source)
		}
		text.Write(source)
		return err
	}
	for _, folder := range []string{"tui", "theme", "presets", "algorithms", "netmodel", "internal/run"} {
		if err := fs.WalkDir(top, folder, visit); err != nil {
			t.Fatal(err)
		}
	}
	return text.String()
}

func literalsOf(source []byte) []byte {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	var literals []byte
	for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
		if kind == token.STRING || kind == token.CHAR {
			literals = append(literals, literal...)
		}
	}
	return literals
}

func TestEverySymbolOfTheUIHasAPicture(t *testing.T) {
	symbols := []rune(programText(t))
	if !slices.Contains(symbols, '✓') {
		t.Fatal("the program's text was not found")
	}
	for r := range rune(0x10000) {
		hasStandIn := theme.ASCII.Rune(r) != '?'
		if hasStandIn || '─' <= r && r <= '▟' || '⠁' <= r && r <= '⣿' {
			symbols = append(symbols, r)
		}
	}
	slices.Sort(symbols)
	set := newSet(t, usualSize)
	for _, r := range slices.Compact(symbols) {
		if !unicode.IsGraphic(r) || unicode.IsSpace(r) || r == '⠀' {
			continue
		}
		for _, bold := range []bool{false, true} {
			if inkOf(set.Mask(glyph.Character{Text: string(r), Bold: bold})) == 0 {
				t.Errorf("%c is blank", r)
			}
		}
	}
	if missing := set.Missing(); missing != nil {
		t.Errorf("%q have no picture; add them to symbols, or use others", missing)
	}
}

func TestBlocksFitTogether(t *testing.T) {
	for _, size := range sizes {
		set := newSet(t, size)
		for _, parts := range []string{"█", "▀▄", "▌▐", "▘▝▖▗", "▚▞", "▙▝", "▛▗", "▜▖", "▟▘", "▔▇", "▉▕"} {
			for i := range maskOf(set, '█').Pix {
				sum := 0
				for _, r := range parts {
					sum += int(maskOf(set, r).Pix[i])
				}
				if sum != 255 {
					t.Fatalf("size %d: %s cover pixel %d by %d of 255", size, parts, i, sum)
				}
			}
		}
	}
}

func TestBarsAndShadesGrow(t *testing.T) {
	set := newSet(t, usualSize)
	for _, steps := range []string{"▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉█", "░▒▓█"} {
		before := 0.0
		for _, r := range steps {
			ink := inkOf(maskOf(set, r))
			if ink <= before {
				t.Errorf("%c covers %.1f pixels, and the one before it %.1f", r, ink, before)
			}
			before = ink
		}
	}
}

func TestBrailleHasEachDotInItsPlace(t *testing.T) {
	for _, size := range sizes {
		set, cell := newSet(t, size), glyph.CellSize(size)
		oneDot := inkOf(maskOf(set, '⠁'))
		for _, dots := range []uint8{1, 2, 4, 8, 16, 32, 64, 128, 0b10010110, 255} {
			mask := maskOf(set, theme.Braille.Dots(dots))
			for dot := range 8 {
				// This is near the middle of the dot's eighth of the cell.
				x, y := dot%2*cell.X/2+(cell.X-2)/4, dot/2*cell.Y/4+(cell.X-2)/4
				if isSet := mask.AlphaAt(x, y).A > 127; isSet != (dots&(1<<dot) != 0) {
					t.Errorf("size %d, dots %08b: dot %d shows as %t", size, dots, dot, isSet)
				}
			}
			if excess := inkOf(mask) - oneDot*float64(bits.OnesCount8(dots)); excess*excess > 1e-6 {
				t.Errorf("size %d, dots %08b: the dots are not all alike", size, dots)
			}
		}
	}
}

func TestArrowheadsAndMarkersSitOnTheLine(t *testing.T) {
	middleOf := func(mask *image.Alpha) float64 {
		moment := 0.0
		for i, coverage := range mask.Pix {
			moment += float64(i/mask.Stride) * float64(coverage) / 255
		}
		return moment / inkOf(mask)
	}
	for _, size := range sizes {
		set := newSet(t, size)
		line := middleOf(maskOf(set, '─'))
		for _, r := range "━═▶◀▸◂●•·○◉◆◇■□▪" {
			if off := middleOf(maskOf(set, r)) - line; off*off > 1e-4 {
				t.Errorf("size %d: %c is %.2f pixels below the line", size, r, off)
			}
		}
	}
}

func TestTextIsSmoothAndHasSharpFeet(t *testing.T) {
	for _, size := range sizes {
		set := newSet(t, size)
		letter := maskOf(set, 'E')
		if !slices.ContainsFunc(maskOf(set, 'S').Pix, func(a uint8) bool { return 50 < a && a < 200 }) {
			t.Errorf("size %d: S has no blended pixel", size)
		}
		var column []uint8
		for y := range letter.Rect.Dy() {
			column = append(column, letter.AlphaAt(letter.Rect.Dx()*2/3, y).A)
		}
		column = bytes.Trim(column, "\x00")
		if top, foot := column[0], column[len(column)-1]; size > 10 && min(top, foot) < 250 {
			t.Errorf("size %d: E's top and foot cover their pixels by %d and %d of 255", size, top, foot)
		}
		if bold := set.Mask(glyph.Character{Text: "E", Bold: true}); inkOf(bold) < 1.2*inkOf(letter) {
			t.Errorf("size %d: a bold E is no heavier", size)
		}
	}
}

func TestEveryASCIICharacterShowsClearly(t *testing.T) {
	for _, size := range sizes {
		set := newSet(t, size)
		for r := '!'; r <= '~'; r++ {
			if darkest := slices.Max(maskOf(set, r).Pix); darkest < 100 {
				t.Errorf("size %d: %c covers no pixel by more than %d of 255", size, r, darkest)
			}
		}
	}
}

func TestAccentsJoinTheirLetters(t *testing.T) {
	set := newSet(t, usualSize)
	picture := func(text string) *image.Alpha { return set.Mask(glyph.Character{Text: text}) }
	if !bytes.Equal(picture("e\u0301").Pix, picture("é").Pix) {
		t.Error("e with an accent differs from é")
	}
	// Unicode has no single character for this.
	if inkOf(picture("q\u0301")) < inkOf(picture("q"))+2 {
		t.Error("the accent on q does not show")
	}
	if !bytes.Equal(picture("✓\ufe0e").Pix, picture("✓").Pix) || set.Missing() != nil {
		t.Errorf("a variation selector shows, or %q are missing", set.Missing())
	}
}

func TestACharacterWithNoPictureIsABoxAndIsListedOnce(t *testing.T) {
	set, cell := newSet(t, usualSize), glyph.CellSize(usualSize)
	box := set.Mask(glyph.Character{Text: "東", Wide: true})
	set.Mask(glyph.Character{Text: "東", Wide: true, Bold: true})
	set.Mask(glyph.Character{Text: "क"})
	if box.Rect.Dx() != 2*cell.X || box.AlphaAt(2*cell.X-2, cell.Y/2).A != 255 || box.AlphaAt(cell.X, cell.Y/2).A != 0 {
		t.Error("the box is not empty and two cells wide")
	}
	if got, want := set.Missing(), []string{"東", "क"}; !slices.Equal(got, want) {
		t.Errorf("%q are missing; want %q", got, want)
	}
}
