package chart

import (
	"math"
	"math/bits"

	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// dots is the plot at the resolution of the glyphs.
type dots struct {
	area         canvas.Rect
	across, down int
	scale        scale
	shades       bool // the glyphs are fine enough to shade an area
	cells        []dotCell
}

type dotCell struct {
	lines       uint32 // a bit for each solid line through it
	solid, back uint8
	backStyle   canvas.Style
}

func newDots(c *canvas.Canvas, area canvas.Rect, s scale) *dots {
	across, down := c.Glyphs.Resolution()
	return &dots{area, across, down, s, c.Glyphs == theme.Braille, make([]dotCell, area.W*area.H)}
}

// row returns the row of dots for a value, from the top.
func (d *dots) row(value float64) int {
	return int(math.Round((1 - d.scale.height(value)) * float64(d.area.H*d.down-1)))
}

func (d *dots) at(x, y int) (*dotCell, uint8) {
	return &d.cells[y/d.down*d.area.W+x/d.across], 1 << (y%d.down*d.across + x%d.across)
}

func (d *dots) behind(x, y int, style canvas.Style) {
	cell, bit := d.at(x, y)
	if cell.back == 0 {
		cell.backStyle = style
	}
	cell.back |= bit
}

// shade covers part of a column with a sparse pattern.
func (d *dots) shade(x, top, bottom int, style canvas.Style) {
	for y := top; y <= bottom; y++ {
		if (x+y)%2 == 0 && (d.shades || y%d.down == 0) {
			d.behind(x, y, style)
		}
	}
}

func (d *dots) band(low, high []float64) {
	for x := range high {
		if !math.IsNaN(high[x] + low[x]) {
			d.shade(x, d.row(high[x]), d.row(low[x]), canvas.Muted)
			d.behind(x, d.row(high[x]), canvas.Muted)
		}
	}
}

func (d *dots) line(index int, line Line) {
	previous := -1
	for x, value := range line.Values {
		if math.IsNaN(value) {
			previous = -1
			continue
		}
		y := d.row(value)
		if line.Dotted {
			if x%(2*d.across) == 0 {
				d.behind(x, y, line.Style)
			}
			continue
		}
		if line.Filled && d.shades {
			d.shade(x, y+1, d.area.H*d.down-1, line.Style&^canvas.Bold)
		}
		if previous < 0 {
			previous = y
		}
		for between := min(y, previous+1); between <= max(y, previous-1); between++ {
			cell, bit := d.at(x, between)
			cell.solid, cell.lines = cell.solid|bit, cell.lines|1<<min(index, MaxLines-1)
		}
		previous = y
	}
}

// flush draws the dots. Where lines coincide, as fair rates do, they take turns to colour the cells.
func (d *dots) flush(c *canvas.Canvas, lines []Line) {
	const turn = 3
	for i, cell := range d.cells {
		x, y := d.area.X+i%d.area.W, d.area.Y+i/d.area.W
		switch {
		case cell.solid != 0:
			owners := cell.lines
			for range x / turn % bits.OnesCount32(owners) {
				owners &= owners - 1
			}
			style := lines[bits.TrailingZeros32(owners)].Style
			if cell.backStyle == style&^canvas.Bold && lines[bits.TrailingZeros32(owners)].Filled {
				cell.solid |= cell.back
			}
			c.Set(x, y, c.Glyphs.Dots(cell.solid), style)
		case cell.back != 0 && d.shades:
			c.Set(x, y, c.Glyphs.Dots(cell.back), cell.backStyle)
		case cell.back != 0:
			c.Set(x, y, '·', cell.backStyle)
		}
	}
}
