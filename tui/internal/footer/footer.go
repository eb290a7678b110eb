// Package footer draws the bottom row of the screen: the main keys, as many as fit.
package footer

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// Draw draws the bindings that have a hint. A click on one does what its key does.
func Draw(surface *ui.Surface, s *scene.Scene, row canvas.Rect, bindings []ui.Binding) {
	var bar widget.Bar
	for _, binding := range bindings {
		if binding.Hint == "" {
			continue
		}
		text := canvas.Line{canvas.Highlight.Span(binding.Label), canvas.Muted.Span(" " + binding.Hint)}
		bar = append(bar, widget.Piece{Text: text, Rank: binding.Rank, Click: binding.Action})
	}
	bar.Draw(surface, s, row)
}
