package glyph

import (
	"image"
	"math"
	"unicode"
)

// eighths is the number of parts, across and down, in which blocks are measured.
const eighths = 8

// The quarters of a cell, in eighths.
var (
	upperLeft  = image.Rect(0, 0, 4, 4)
	upperRight = image.Rect(4, 0, 8, 4)
	lowerLeft  = image.Rect(0, 4, 4, 8)
	lowerRight = image.Rect(4, 4, 8, 8)
)

// blockParts gives the parts, in eighths, of the blocks that do not grow from the bottom or from the left.
var blockParts = map[rune][]image.Rectangle{
	'▔': {image.Rect(0, 0, 8, 1)},
	'▕': {image.Rect(7, 0, 8, 8)},
	'▀': {upperLeft, upperRight},
	'▐': {upperRight, lowerRight},
	'▖': {lowerLeft},
	'▗': {lowerRight},
	'▘': {upperLeft},
	'▝': {upperRight},
	'▚': {upperLeft, lowerRight},
	'▞': {upperRight, lowerLeft},
	'▙': {upperLeft, lowerLeft, lowerRight},
	'▛': {upperLeft, upperRight, lowerLeft},
	'▜': {upperLeft, upperRight, lowerRight},
	'▟': {upperRight, lowerLeft, lowerRight},
}

// block draws the characters from U+2580 to U+259F.
func (p pen) block(r rune) bool {
	switch {
	case r < '▀' || r > '▟':
		return false
	case '▁' <= r && r <= '█':
		p.fillEighths(image.Rect(0, int('█'-r), eighths, eighths))
	case '▉' <= r && r <= '▏':
		p.fillEighths(image.Rect(0, 0, eighths-int(r-'█'), eighths))
	case '░' <= r && r <= '▓':
		// An even tint looks cleaner than a pattern of dots, and takes fewer bytes.
		quarters := int(r-'░') + 1
		p.fill(p.mask.Rect, uint8(quarters*opaque/4))
	default:
		for _, part := range blockParts[r] {
			p.fillEighths(part)
		}
	}
	return true
}

// fillEighths rounds to whole pixels, so that blocks have sharp edges and fit together.
func (p pen) fillEighths(part image.Rectangle) {
	pixels := func(corner image.Point) image.Point {
		return image.Pt(corner.X*p.size.X+eighths/2, corner.Y*p.size.Y+eighths/2).Div(eighths)
	}
	p.fill(image.Rectangle{Min: pixels(part.Min), Max: pixels(part.Max)}, opaque)
}

const (
	dotsAcross = 2
	dotsDown   = 4
	// dotFraction is the diameter of a braille dot, as a fraction of the distance between two.
	dotFraction = 0.75
)

// brailleDots gives the place of the dot for each bit of a braille character, from the lowest.
var brailleDots = []image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}

// braille spaces its dots evenly, within a cell and from one cell to the next, so that a chart's line has no breaks.
func (p pen) braille(r rune) bool {
	if !unicode.Is(unicode.Braille, r) {
		return false
	}
	radius := math.Round(dotFraction*float64(p.size.X/dotsAcross)) / 2
	for bit, dot := range brailleDots {
		if r&(1<<bit) == 0 {
			continue
		}
		// Each dot starts on the edge of a pixel, so all look the same.
		centreX := float64(dot.X*p.size.X/dotsAcross) + radius
		centreY := float64(dot.Y*p.size.Y/dotsDown) + radius
		p.paint(func(x, y float64) bool { return disc((x-centreX)/radius, (y-centreY)/radius) })
	}
	return true
}
