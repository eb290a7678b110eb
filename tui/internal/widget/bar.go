package widget

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	narrowGap = 2
	wideGap   = 3
)

// Piece is a part of a bar that can be left out.
type Piece struct {
	Text canvas.Line
	// Rank decides which pieces stay when room is short: those with the lowest.
	Rank int
	// Click, if not nil, decides what a click on the piece asks for.
	Click ui.Action
}

// Bar is one row of pieces, such as the header.
type Bar []Piece

// Width returns the columns that all the pieces need, with a margin on either side.
func (b Bar) Width() int { return b.widthWith(narrowGap) + 1 }

func (b Bar) widthWith(gap int) int {
	const leftMargin = 1
	width := leftMargin + gap*(len(b)-1)
	for _, piece := range b {
		width += canvas.SpansWidth(piece.Text...)
	}
	return width
}

// withoutLeastImportant drops the first piece of the highest rank. It reuses b's memory.
func (b Bar) withoutLeastImportant() Bar {
	least := 0
	for i, piece := range b {
		if piece.Rank > b[least].Rank {
			least = i
		}
	}
	return slices.Delete(b, least, least+1)
}

// Draw spreads the pieces along a row, dropping the least important until the rest fit. It uses the bar up.
func (b Bar) Draw(surface *ui.Surface, s *scene.Scene, row canvas.Rect) {
	for len(b) > 1 && b.widthWith(narrowGap) > row.W {
		b = b.withoutLeastImportant()
	}
	gap := narrowGap
	if b.widthWith(wideGap) < row.W {
		gap = wideGap
	}
	x := row.X + 1
	for _, piece := range b {
		end := surface.Spans(x, row.Y, row.Right()-x, piece.Text...)
		if click := piece.Click; click != nil {
			area := canvas.Rect{X: x, Y: row.Y, W: end - x, H: 1}
			surface.OnClickFunc(area, func(int) ui.Request { return click(s) })
		}
		x = end + gap
	}
}
