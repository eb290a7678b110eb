package tables

import (
	"github.com/abrtui/abrtui/internal/output/spark"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// sparklines draws a table's column of sparklines, over the charts' span of time.
type sparklines struct {
	spark.Strip
	surface *ui.Surface
	columns *columns
	// cursor is the place of the time cursor in a line, or -1.
	cursor int
}

func newSparklines(surface *ui.Surface, s *scene.Scene, c *columns) sparklines {
	// Time moves by whole columns, so that a sparkline keeps its shape as it scrolls.
	perColumn := max(1, s.Timeline.Span/units.Time(max(1, c.spark.W)))
	roundedEnd := (s.ChartEnd() + perColumn - 1) / perColumn * perColumn
	to := max(s.Timeline.Span, roundedEnd)
	from := max(0, to-perColumn*units.Time(c.spark.W))

	lines := sparklines{surface: surface, columns: c, cursor: -1}
	lines.Strip = spark.Strip{Frames: s.History, From: from, To: to, Width: c.spark.W, Glyphs: surface.Glyphs}
	if at, pointing := s.Timeline.Cursor(); pointing {
		lines.cursor = min(int(max(0, at-from-1)/perColumn), c.spark.W-1)
	}
	return lines
}

// draw draws the line of the VC or port whose row starts at y.
func (l sparklines) draw(y int, line []rune, style canvas.Style) {
	y += l.columns.rowHeight() - 1
	for i, r := range line {
		if i == l.cursor {
			l.surface.Set(l.columns.spark.X+i, y, '│', canvas.Highlight)
		} else {
			l.surface.Set(l.columns.spark.X+i, y, r, style)
		}
	}
}

// write puts words in the place of a line.
func (l sparklines) write(y int, text string) {
	l.surface.Text(l.columns.spark.X, y+l.columns.rowHeight()-1, l.columns.spark.W, text, canvas.Muted)
}
