// Package widget holds the small pieces that several views and overlays are built from.
package widget

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Dialog clears and frames an area, with its keys in the bottom edge, and returns the area inside.
func Dialog(surface *ui.Surface, area canvas.Rect, title, keys string) canvas.Rect {
	surface.Fill(area, ' ', canvas.Plain)
	surface.OnClick(area, nil) // Only a click outside a dialog closes it.
	inner := surface.Box(area, canvas.Accent, canvas.Bold.Span(title))
	surface.BottomNote(area, canvas.Muted.Span(keys))
	return inner.Inset(1, 0)
}

// Progress draws a dialog in the middle of an area, with a bar for how much of a task is done, from 0 to 1.
func Progress(surface *ui.Surface, area canvas.Rect, task string, fraction float64) {
	const width, height, percentWidth = 50, 3, 5
	inner := Dialog(surface, area.Centre(width, height), task, "esc cancels")
	bar, percent := inner.SplitRight(percentWidth)
	done, left := bar.SplitLeft(int(fraction * float64(bar.W)))
	surface.Fill(done, '█', canvas.Accent)
	surface.Fill(left, '░', canvas.Border)
	surface.TextRight(percent.Right(), percent.Y, percent.W, fmt.Sprintf("%.0f%%", 100*fraction), canvas.Plain)
}

// Rule draws a line across the top row of an area, and returns the area under it.
func Rule(surface *ui.Surface, area canvas.Rect) canvas.Rect {
	rule, rest := area.SplitTop(1)
	surface.Fill(rule, '─', canvas.Border)
	return rest
}

// LinkStroke returns how to draw a port's link: broken if it is down, and heavy if it is a bottleneck either way.
func LinkStroke(now *netmodel.Snapshot, id netmodel.PortID) (rune, canvas.Style) {
	port := &now.Ports[id]
	reverse := &now.Ports[id.Reverse()]
	switch {
	case port.Down:
		return '╌', canvas.Bad
	case port.Limits+reverse.Limits > 0:
		return '━', canvas.Warn
	}
	return '─', canvas.Muted
}
