package glyph

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

const (
	opaque = math.MaxUint8
	// cellWidthsPerLine is how many light lines would fill a cell from left to right.
	cellWidthsPerLine = 9
	// samplesPerSide is how finely a pixel is divided to find how much of it a shape covers.
	samplesPerSide = 8
)

// pen draws on the mask of one character.
type pen struct {
	mask *image.Alpha
	size image.Point
	// light is the thickness of a light line, in pixels.
	light int
}

func newPen(size image.Point, cellWidth int) pen {
	return pen{
		mask:  image.NewAlpha(image.Rectangle{Max: size}),
		size:  size,
		light: max(1, (cellWidth+cellWidthsPerLine/2)/cellWidthsPerLine),
	}
}

// geometry draws a character that needs no font, and returns false for any other.
func (p pen) geometry(r rune) bool {
	return p.boxDrawing(r) || p.block(r) || p.braille(r) || p.symbol(r) || p.underscore(r)
}

// fill sets whole pixels.
func (p pen) fill(area image.Rectangle, coverage uint8) {
	draw.Draw(p.mask, area, image.NewUniform(color.Alpha{A: coverage}), image.Point{}, draw.Src)
}

// shape tells whether a point is inside it.
type shape func(x, y float64) bool

// paint adds a shape, with smooth edges. Its points are in pixels from the top left corner.
func (p pen) paint(inside shape) {
	const samples = samplesPerSide * samplesPerSide
	for y := range p.size.Y {
		for x := range p.size.X {
			hits := 0
			for sample := range samples {
				across := (float64(sample%samplesPerSide) + 0.5) / samplesPerSide
				down := (float64(sample/samplesPerSide) + 0.5) / samplesPerSide
				if inside(float64(x)+across, float64(y)+down) {
					hits++
				}
			}
			pixel := &p.mask.Pix[p.mask.PixOffset(x, y)]
			*pixel = max(*pixel, uint8(hits*opaque/samples))
		}
	}
}

// crossing returns where an upright line and a level one, of these thicknesses, overlap.
// Every thickness differs from that of a light line by an even number, so that all lines share one centre.
func (p pen) crossing(upright, level int) image.Rectangle {
	left := (p.size.X-p.light)/2 - (upright-p.light)/2
	// Of two middle rows the lower is nearer to the middle of small letters.
	top := (p.size.Y-p.light+1)/2 - (level-p.light)/2
	return image.Rect(left, top, left+upright, top+level)
}

// centre returns the point that all lines run through.
func (p pen) centre() (x, y float64) {
	middle := p.crossing(p.light, p.light)
	return float64(middle.Min.X+middle.Max.X) / 2, float64(middle.Min.Y+middle.Max.Y) / 2
}

// underscore is drawn here because the font's is thinner than a pixel, and hardly shows.
func (p pen) underscore(r rune) bool {
	if r == '_' {
		p.fill(image.Rect(0, p.size.Y-2*p.light, p.size.X, p.size.Y-p.light), opaque)
	}
	return r == '_'
}

// emptyBox stands for a character that has no picture.
func (p pen) emptyBox() {
	top := p.size.Y / 6
	box := image.Rect(p.light, top, p.size.X-p.light, p.size.Y-top)
	p.fill(box, opaque)
	p.fill(box.Inset(p.light), 0)
}
