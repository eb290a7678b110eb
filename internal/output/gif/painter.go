package gif

import (
	"image"
	"slices"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/glyph"
)

// grid places a terminal's cells in a picture, with a margin of one cell's width around them.
type grid struct {
	size host.Size
	cell image.Point
}

func (g grid) picture() image.Rectangle {
	margin := g.cell.X
	return image.Rect(0, 0, g.size.Columns*g.cell.X+2*margin, g.size.Rows*g.cell.Y+2*margin)
}

// area returns the pixels of the i-th cell in reading order.
func (g grid) area(i int) image.Rectangle {
	margin := g.cell.X
	column, row := i%g.size.Columns, i/g.size.Columns
	corner := image.Pt(margin+column*g.cell.X, margin+row*g.cell.Y)
	return image.Rectangle{Min: corner, Max: corner.Add(g.cell)}
}

// painter draws the difference between each screen and the one before.
type painter struct {
	grid   grid
	glyphs *glyph.Set
	margin rgb
	// shown is nil before the first frame.
	shown []cell
	// canvas holds indexes into the palette of the frame being drawn. Its memory serves every frame.
	canvas image.Paletted
}

// paint returns the frame that turns the screen shown into these cells, or nil if they are the same.
func (p *painter) paint(cells []cell) *frame {
	var (
		changed []int
		inks    []ink
		area    image.Rectangle
	)
	isFirst := p.shown == nil
	if isFirst {
		// The first frame is drawn over a picture that is all margin.
		p.shown = slices.Repeat([]cell{{ink: solid(p.margin)}}, len(cells))
		inks = append(inks, solid(p.margin))
		area = p.grid.picture()
	}
	for i, c := range cells {
		if c == p.shown[i] {
			continue
		}
		changed = append(changed, i)
		area = area.Union(p.grid.area(i))
		if !slices.Contains(inks, c.ink) {
			inks = append(inks, c.ink)
		}
	}
	if area.Empty() {
		return nil
	}

	colours := newPalette(inks)
	p.startCanvas(area)
	if isFirst {
		p.fillCanvas(colours.indexOf(p.margin))
	}
	for _, i := range changed {
		p.paintCell(p.grid.area(i), cells[i], p.shown[i], colours.ramps[cells[i].ink])
		p.shown[i] = cells[i]
	}
	return newFrame(area, colours.colours, p.canvas.Pix)
}

// startCanvas makes the canvas cover an area, and leaves it transparent.
func (p *painter) startCanvas(area image.Rectangle) {
	count := area.Dx() * area.Dy()
	p.canvas = image.Paletted{Pix: slices.Grow(p.canvas.Pix[:0], count)[:count], Stride: area.Dx(), Rect: area}
	clear(p.canvas.Pix)
}

func (p *painter) fillCanvas(index byte) {
	for i := range p.canvas.Pix {
		p.canvas.Pix[i] = index
	}
}

// paintCell leaves alone the pixels that stay as they were, since long runs of transparency compress best.
func (p *painter) paintCell(area image.Rectangle, now, before cell, indexes *ramp) {
	sameInk, sameBack := now.ink == before.ink, now.ink.back == before.ink.back
	mask, maskBefore := p.glyphs.Mask(now.character), p.glyphs.Mask(before.character)
	for y := range area.Dy() {
		pixels := p.canvas.Pix[p.canvas.PixOffset(area.Min.X, area.Min.Y+y):]
		rowBefore := p.rowOf(maskBefore, before, y)
		for x, coverage := range p.rowOf(mask, now, y) {
			stays := coverage == rowBefore[x] && (sameInk || sameBack && coverage == 0)
			if !stays {
				pixels[x] = indexes[coverage]
			}
		}
	}
}

// rowOf returns one row of the part of a character's mask that falls in a cell.
func (p *painter) rowOf(mask *image.Alpha, c cell, y int) []uint8 {
	left := 0
	if c.isRightHalf {
		left = p.grid.cell.X
	}
	return mask.Pix[mask.PixOffset(left, y):][:p.grid.cell.X]
}
