package glyph

import (
	"errors"
	"image"
	"image/draw"
	"math"

	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// These are measures of DejaVu Sans Mono in its own units.
const (
	unitsPerEm   = 2048
	advanceUnits = 1233
	// capitalUnits is the height of capitals and digits.
	capitalUnits = 1493
)

// zone is a height at which many letters end: flat ones at flat, and round ones a little beyond, at round.
type zone struct{ flat, round float64 }

// zones are the descenders, the baseline, the small letters, the capitals and the ascenders, from the lowest.
var zones = []zone{{-426, -440}, {0, -29}, {1120, 1147}, {capitalUnits, 1520}, {1556, 1556}}

// nudges are the shifts to the right, in pixels, among which a letter finds the one that suits its stems best.
var nudges = []float64{0, -0.125, 0.125, -0.25, 0.25, -0.375, 0.375}

// face draws the letters of one weight.
type face struct {
	font   *sfnt.Font
	buffer sfnt.Buffer
	cell   image.Point
	// scale is in pixels per unit of the font.
	scale float64
	// baseline is in pixels from the top of the cell.
	baseline float64
}

func newFaces(cell image.Point) (regular, bold *face, err error) {
	regular, regularErr := newFace(dejavusansmono.TTF, cell)
	bold, boldErr := newFace(dejavusansmonobold.TTF, cell)
	return regular, bold, errors.Join(regularErr, boldErr)
}

func newFace(file []byte, cell image.Point) (*face, error) {
	font, err := sfnt.Parse(file)
	if err != nil {
		return nil, err
	}
	scale := float64(cell.X) / advanceUnits
	// Capitals stand in the middle of the cell.
	baseline := math.Floor((float64(cell.Y) + math.Round(capitalUnits*scale)) / 2)
	return &face{font: font, cell: cell, scale: scale, baseline: baseline}, nil
}

// draw lays code points over one another, in the middle of a mask. It draws nothing unless it has them all.
func (f *face) draw(mask *image.Alpha, runes []rune) bool {
	outline, found := f.outlineOf(runes)
	if !found {
		return false
	}
	size := mask.Rect.Size()
	left := float64((size.X - f.cell.X) / 2)
	trial := image.NewAlpha(mask.Rect)
	for _, nudge := range nudges {
		path := vector.NewRasterizer(size.X, size.Y)
		path.DrawOp = draw.Src
		f.trace(path, outline, left+nudge)
		path.Draw(trial, trial.Rect, image.Opaque, image.Point{})
		if sharpness(trial) > sharpness(mask) {
			copy(mask.Pix, trial.Pix)
		}
	}
	return true
}

func (f *face) outlineOf(runes []rune) (outline sfnt.Segments, found bool) {
	for _, r := range runes {
		index, err := f.font.GlyphIndex(&f.buffer, r)
		if err != nil || index == 0 {
			return nil, false
		}
		part, err := f.font.LoadGlyph(&f.buffer, index, fixed.I(unitsPerEm), nil)
		if err != nil {
			return nil, false
		}
		outline = append(outline, part...)
	}
	return outline, true
}

// sharpness is greater where the same ink fills fewer pixels.
func sharpness(mask *image.Alpha) int {
	sum := 0
	for _, coverage := range mask.Pix {
		sum += int(coverage) * int(coverage)
	}
	return sum
}

// trace adds an outline in the font's units to a path in pixels. TrueType has no cubic curves.
func (f *face) trace(path *vector.Rasterizer, outline sfnt.Segments, left float64) {
	place := func(p fixed.Point26_6) (x, y float32) {
		across, up := float64(p.X.Round()), -float64(p.Y.Round())
		return float32(left + across*f.scale), float32(f.baseline - f.fitHeight(up))
	}
	for _, segment := range outline {
		x, y := place(segment.Args[0])
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.MoveTo(x, y)
		case sfnt.SegmentOpLineTo:
			path.LineTo(x, y)
		default:
			endX, endY := place(segment.Args[1])
			path.QuadTo(x, y, endX, endY)
		}
	}
}

// fitHeight turns a height above the baseline into pixels. It puts each zone on the edge of a pixel and stretches
// what lies between, which keeps the tops and feet of letters sharp.
func (f *face) fitHeight(units float64) float64 {
	var belowUnits, belowPixels float64
	for i, z := range zones {
		bottom, top := min(z.flat, z.round), max(z.flat, z.round)
		pixels := math.Round(z.flat * f.scale)
		switch {
		case units < bottom && i == 0:
			return pixels + (units-bottom)*f.scale
		case units < bottom:
			return belowPixels + (pixels-belowPixels)*(units-belowUnits)/(bottom-belowUnits)
		case units <= top:
			return pixels
		}
		belowUnits, belowPixels = top, pixels
	}
	return belowPixels + (units-belowUnits)*f.scale
}
