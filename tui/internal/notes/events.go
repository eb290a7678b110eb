package notes

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const noEvents = "None yet. Each change, by key or by script, is listed here and marked ▴ in the charts."

// DrawEvents draws a panel of the latest events, newest first.
func DrawEvents(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	free := surface.Box(area, canvas.Border, canvas.Bold.Span("Events")).Inset(1, 0)
	if len(s.Events) == 0 {
		surface.Paragraph(free, noEvents, canvas.Muted)
	}
	for _, event := range slices.Backward(s.Events) {
		if free.H == 0 {
			return
		}
		end := surface.Text(free.X, free.Y, free.W, s.Timeline.Format(event.Time)+" ", canvas.Muted)
		_, text := free.SplitLeft(end - free.X)
		below := surface.Paragraph(text, event.String(), eventStyle(event))
		_, free = free.SplitBottom(below.H)
	}
}

// eventsLine lists the latest events, newest first, as far as they fit. The newest is there even if it must be cut.
func eventsLine(s *scene.Scene, width int) canvas.Line {
	var line canvas.Line
	for _, event := range slices.Backward(s.Events) {
		entry := canvas.Line{
			canvas.Warn.Span("▴ "),
			canvas.Muted.Span(s.Timeline.Format(event.Time) + " "),
			eventStyle(event).Span(event.String() + "   "),
		}
		if len(line) > 0 && canvas.SpansWidth(line...)+canvas.SpansWidth(entry...) > width {
			break
		}
		line = append(line, entry...)
	}
	return line
}

func eventStyle(event netmodel.Entry) canvas.Style {
	if event.Refused != "" {
		return canvas.Bad
	}
	return canvas.Plain
}
