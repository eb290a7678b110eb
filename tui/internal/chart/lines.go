package chart

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// Samples of each kind of mark, for a legend.
const (
	TargetSample = "─ ─"
	BandSample   = "░"
)

// LineSample is a piece of line, for a legend.
func LineSample(glyphs theme.Glyphs) string {
	if glyphs == theme.Braille {
		return "⠒⠒⠒"
	}
	return "───"
}

// brailleDashes has a dash at about the height of each row of a braille character's dots.
var brailleDashes = [brailleDown]rune{'‾', '─', '─', '_'}

// resolution returns the levels across and down that one character of a line holds. Braille keeps the shape of
// a curve. Without it, strokes through whole characters make a clearer line than a few coarse dots do.
func resolution(glyphs theme.Glyphs) (across, down int) {
	if glyphs == theme.Braille {
		return brailleAcross, brailleDown
	}
	return 1, 1
}

// pen collects lines, and then draws them all.
type pen interface {
	// join continues a line from a level in the column before to a level in this one.
	join(x, from, to int, style canvas.Style)
	draw()
}

func newPen(c *canvas.Canvas, area canvas.Rect) pen {
	if c.Glyphs == theme.Braille {
		return newDots(c, area)
	}
	return newStrokes(c, area)
}

func (ch *Chart) drawBand(c *canvas.Canvas, l *levels) {
	for x := range min(len(ch.Low), len(ch.High), ch.Columns) {
		if math.IsNaN(ch.High[x]) || math.IsNaN(ch.Low[x]) || ch.Low[x] > l.axis.High() {
			continue
		}
		high, low := l.of(ch.High[x]), l.of(ch.Low[x])
		// A band that is no wider than a line in it would show only as specks beside that line.
		covers := func(line []int) bool { return line[x] != gap && line[x]-high <= 1 && low-line[x] <= 1 }
		if l.down > 1 && slices.ContainsFunc(l.lines, covers) {
			continue
		}
		top, bottom := high/l.down, low/l.down
		column := canvas.Rect{X: ch.plot.X + x/ch.across, Y: ch.plot.Y + top, W: 1, H: bottom - top + 1}
		c.Fill(column, '░', canvas.Border)
	}
}

// drawTargets puts a dash in every second character. The dashes stay still as the chart scrolls, or they would blink.
func (ch *Chart) drawTargets(c *canvas.Canvas, l *levels) {
	for i, target := range slices.Backward(ch.Targets) {
		for x := ch.across - 1; x < ch.Columns; x += 2 * ch.across {
			level := l.targets[i][x]
			if level == gap {
				continue
			}
			dash := '─'
			if c.Glyphs == theme.Braille {
				dash = brailleDashes[level%l.down]
			}
			c.Set(ch.plot.X+x/ch.across, ch.plot.Y+level/l.down, dash, target.Style)
		}
	}
}

// drawLines draws the first line last, so that lines which run together always have its colour.
func (ch *Chart) drawLines(c *canvas.Canvas, l *levels) {
	pen := newPen(c, ch.plot)
	for i, line := range slices.Backward(ch.Lines) {
		previous := gap
		for x, level := range l.lines[i] {
			if previous == gap {
				previous = level
			}
			if level != gap {
				pen.join(x, previous, level, line.Style)
			}
			previous = level
		}
	}
	pen.draw()
}
