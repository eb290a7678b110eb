package chart

import (
	"math"
	"math/bits"

	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// dots is the plot at the resolution of the glyphs, each of which has so many dots across and down.
type oldDots struct {
	area         canvas.Rect
	across, down int
	scale        scale
	canShade     bool // Only braille is fine enough to shade an area.
	cells        []dotCell
}

// dotCell is the dots of one character, with a bit for each. Solid dots hide the background's.
type dotCell struct {
	lines           uint32 // It has a bit for each solid line through the cell.
	solid           uint8
	background      uint8
	backgroundStyle canvas.Style
}

func newOldDots(c *canvas.Canvas, area canvas.Rect, s scale) *oldDots {
	across, down := c.Glyphs.Resolution()
	return &oldDots{
		area:     area,
		across:   across,
		down:     down,
		scale:    s,
		canShade: c.Glyphs == theme.Braille,
		cells:    make([]dotCell, area.W*area.H),
	}
}

func (d *oldDots) bottomRow() int { return d.area.H*d.down - 1 }

// row returns the row of dots for a value, from the top.
func (d *oldDots) row(value float64) int {
	return int(math.Round((1 - d.scale.height(value)) * float64(d.bottomRow())))
}

// screenRow returns the row of characters for a value, from the top.
func (d *oldDots) screenRow(value float64) int { return d.row(value) / d.down }

// at returns the cell that holds a dot, and the dot's bit in it.
func (d *oldDots) at(x, y int) (*dotCell, uint8) {
	cell := &d.cells[y/d.down*d.area.W+x/d.across]
	return cell, 1 << (y%d.down*d.across + x%d.across)
}

func (d *oldDots) setBackground(x, y int, style canvas.Style) {
	cell, bit := d.at(x, y)
	if cell.background == 0 {
		cell.backgroundStyle = style
	}
	cell.background |= bit
}

// shade covers part of a column with a sparse pattern.
func (d *oldDots) shade(x, top, bottom int, style canvas.Style) {
	for y := top; y <= bottom; y++ {
		if (x+y)%2 == 0 && (d.canShade || y%d.down == 0) {
			d.setBackground(x, y, style)
		}
	}
}

func (d *oldDots) plotBand(low, high []float64) {
	for x := range high {
		if math.IsNaN(high[x] + low[x]) {
			continue
		}
		top := d.row(high[x])
		d.shade(x, top, d.row(low[x]), canvas.Muted)
		d.setBackground(x, top, canvas.Muted)
	}
}

// plotDotted sets one dot in every second character.
func (d *oldDots) plotDotted(line Line) {
	for x := 0; x < len(line.Values); x += 2 * d.across {
		if value := line.Values[x]; !math.IsNaN(value) {
			d.setBackground(x, d.row(value), line.Style)
		}
	}
}

// plotSolid sets a dot for each value, and joins it to the one before.
func (d *oldDots) plotSolid(index int, line Line) {
	const gap = -1
	lineBit := uint32(1) << min(index, maxLines-1)
	previous := gap
	for x, value := range line.Values {
		if math.IsNaN(value) {
			previous = gap
			continue
		}
		y := d.row(value)
		if line.Filled && d.canShade {
			d.shade(x, y+1, d.bottomRow(), line.Style&^canvas.Bold)
		}
		if previous == gap {
			previous = y
		}
		for between := min(y, previous+1); between <= max(y, previous-1); between++ {
			cell, bit := d.at(x, between)
			cell.solid |= bit
			cell.lines |= lineBit
		}
		previous = y
	}
}

// draw puts the dots on the canvas.
func (d *oldDots) draw(c *canvas.Canvas, lines []Line) {
	for i, cell := range d.cells {
		if cell.solid == 0 && cell.background == 0 {
			continue
		}
		x := d.area.X + i%d.area.W
		y := d.area.Y + i/d.area.W
		switch {
		case cell.solid != 0:
			line := &lines[cell.owner(x)]
			if line.Filled && cell.backgroundStyle == line.Style&^canvas.Bold {
				cell.solid |= cell.background // A line does not hide its own shading.
			}
			c.Set(x, y, c.Glyphs.Dots(cell.solid), line.Style)
		case d.canShade:
			c.Set(x, y, c.Glyphs.Dots(cell.background), cell.backgroundStyle)
		default:
			c.Set(x, y, '·', cell.backgroundStyle)
		}
	}
}

// owner returns the index of the line that colours a cell in a screen column.
// Where lines coincide, as fair rates do, they take turns of a few columns each.
func (cell dotCell) owner(x int) int {
	const turnLength = 3
	lines := cell.lines
	for range x / turnLength % bits.OnesCount32(lines) {
		lines &= lines - 1 // This clears the lowest bit.
	}
	return bits.TrailingZeros32(lines)
}
