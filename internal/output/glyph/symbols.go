package glyph

import "math"

// These shapes reach from -1 to 1, across and down.

func disc(x, y float64) bool          { return x*x+y*y <= 1 }
func square(x, y float64) bool        { return max(math.Abs(x), math.Abs(y)) <= 1 }
func diamond(x, y float64) bool       { return math.Abs(x)+math.Abs(y) <= 1 }
func pointingRight(x, y float64) bool { return x >= -1 && 2*math.Abs(y) <= 1-x }
func pointingLeft(x, y float64) bool  { return pointingRight(-x, y) }
func pointingDown(x, y float64) bool  { return pointingRight(y, x) }
func pointingUp(x, y float64) bool    { return pointingRight(-y, x) }

func (s shape) scaled(factor float64) shape {
	return func(x, y float64) bool { return s(x/factor, y/factor) }
}

// hollow cuts a smaller copy out of a shape.
func (s shape) hollow(factor float64) shape {
	hole := s.scaled(factor)
	return func(x, y float64) bool { return s(x, y) && !hole(x, y) }
}

func (s shape) with(other shape) shape {
	return func(x, y float64) bool { return s(x, y) || other(x, y) }
}

// These sizes are ninths, which are whole pixels at the usual size of font.
const (
	large  = 7.0 / 9
	medium = 5.0 / 9
	small  = 3.0 / 9
)

// symbols are those that views set on lines. The font's own are a little above or below the line.
var symbols = map[rune]shape{
	'▶': pointingRight,
	'◀': pointingLeft,
	'▲': pointingUp,
	'▼': pointingDown,
	'▸': shape(pointingRight).scaled(large),
	'◂': shape(pointingLeft).scaled(large),
	'▴': shape(pointingUp).scaled(large),
	'▾': shape(pointingDown).scaled(large),
	'●': disc,
	'•': shape(disc).scaled(medium),
	'·': shape(disc).scaled(small),
	'○': shape(disc).hollow(large),
	'◉': shape(disc).hollow(large).with(shape(disc).scaled(medium)),
	'◎': shape(disc).hollow(large).with(shape(disc).hollow(medium).scaled(medium)),
	'◆': shape(diamond).scaled(1.1),
	'◇': shape(diamond).hollow(0.7).scaled(1.1),
	'■': square,
	'▪': shape(square).scaled(medium),
	'□': shape(square).hollow(large),
}

// symbol draws a shape as wide as the cell, around the point that lines run through.
func (p pen) symbol(r rune) bool {
	inside, found := symbols[r]
	if found {
		centreX, centreY := p.centre()
		radius := centreX
		p.paint(func(x, y float64) bool { return inside((x-centreX)/radius, (y-centreY)/radius) })
	}
	return found
}
