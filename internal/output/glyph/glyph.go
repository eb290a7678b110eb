// Package glyph draws the characters of a terminal as pixels.
//
// Text comes from DejaVu Sans Mono. Lines, blocks, braille and the symbols that sit on lines are drawn by geometry,
// since a font's own leave gaps between cells.
package glyph

import (
	"image"
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// CellSize returns the pixels of a cell for a font of so many pixels.
// It is twice as high as wide, so that braille's dots are as far apart down as across.
func CellSize(fontSize int) image.Point {
	width := int(math.Round(float64(fontSize) * advanceUnits / unitsPerEm))
	return image.Pt(width, 2*width)
}

// Character is what a terminal shows in one cell, or in two.
type Character struct {
	// Text is one grapheme cluster. It is empty for a blank.
	Text string
	Wide bool
	Bold bool
}

// Set draws characters at one size, and keeps their pictures. It is not safe for concurrent use.
type Set struct {
	cell          image.Point
	regular, bold *face
	masks         map[Character]*image.Alpha
	missing       []string
	isMissing     map[string]bool
}

// NewSet returns the characters for a font of so many pixels.
func NewSet(fontSize int) (*Set, error) {
	cell := CellSize(fontSize)
	regular, bold, err := newFaces(cell)
	if err != nil {
		return nil, err
	}
	return &Set{
		cell:      cell,
		regular:   regular,
		bold:      bold,
		masks:     map[Character]*image.Alpha{},
		isMissing: map[string]bool{},
	}, nil
}

// Mask returns how much of each pixel of its cells a character covers. The caller must not change it.
// A character that has no picture gets an empty box.
func (s *Set) Mask(c Character) *image.Alpha {
	if mask, found := s.masks[c]; found {
		return mask
	}
	size := s.cell
	if c.Wide {
		size.X *= 2
	}
	p := newPen(size, s.cell.X)
	if !s.draw(p, c) {
		p.emptyBox()
		s.noteMissing(c.Text)
	}
	s.masks[c] = p.mask
	return p.mask
}

// Missing lists the characters that were drawn as boxes, in the order in which they first came.
func (s *Set) Missing() []string { return s.missing }

func (s *Set) noteMissing(text string) {
	if !s.isMissing[text] {
		s.isMissing[text] = true
		s.missing = append(s.missing, text)
	}
}

// draw returns false, and draws nothing, if the character has no picture.
func (s *Set) draw(p pen, c Character) bool {
	// A font has a glyph for é that is better than an accent laid over an e.
	runes := []rune(strings.Map(dropInvisible, norm.NFC.String(c.Text)))
	switch {
	case len(runes) == 0:
		return true
	case len(runes) == 1 && p.geometry(runes[0]):
		return true
	case c.Bold && s.bold.draw(p.mask, runes):
		return true
	default:
		// The bold face has fewer characters.
		return s.regular.draw(p.mask, runes)
	}
}

// dropInvisible removes the code points that only choose among a character's forms.
func dropInvisible(r rune) rune {
	if unicode.In(r, unicode.Variation_Selector, unicode.Join_Control) {
		return -1
	}
	return r
}
