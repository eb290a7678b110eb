package overview

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const noEvents = "None yet. Each change, by key or by script, is listed here and marked ▴ in the charts."

// drawEvents draws a panel of the latest events, newest first.
// A crowd's VCs start and stop too quickly to read, and would push out the commands, so they are summed up instead.
func drawEvents(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	free := surface.Box(area, canvas.Border, canvas.Bold.Span("Events")).Inset(1, 0)
	summed := runchart.IsCrowd(s.Now) && slices.ContainsFunc(s.Events, runchart.IsRoutine)
	if summed {
		summary := sumUp(s.Now)
		surface.Lines(free, summary)
		_, free = free.SplitTop(len(summary))
	}
	if len(s.Events) == 0 {
		surface.Paragraph(free, noEvents, canvas.Muted)
	}
	for _, event := range slices.Backward(s.Events) {
		if free.H == 0 {
			return
		}
		if summed && runchart.IsRoutine(event) {
			continue
		}
		style := canvas.Plain
		if event.Refused != "" {
			style = canvas.Bad
		}
		end := surface.Text(free.X, free.Y, free.W, s.Timeline.Format(event.Time)+" ", canvas.Muted)
		_, text := free.SplitLeft(end - free.X)
		below := surface.Paragraph(text, event.String(), style)
		_, free = free.SplitBottom(below.H)
	}
}

// sumUp counts the VCs that have started and ended, and names the transfer that has taken longest.
func sumUp(now *netmodel.Snapshot) []canvas.Line {
	running, ended := 0, now.ForgottenVCs
	var longest *netmodel.VCState
	for i := range now.VCs {
		vc := &now.VCs[i]
		switch vc.State {
		case netmodel.Running:
			running++
		case netmodel.Left:
			ended++
		case netmodel.Waiting, netmodel.Refused:
		}
		if vc.Completion != units.Never && (longest == nil || vc.Completion > longest.Completion) {
			longest = vc
		}
	}
	count := func(n int) canvas.Span { return canvas.Plain.Span(units.Grouped(int64(n))) }
	lines := []canvas.Line{
		{count(running + ended), canvas.Muted.Span(" started, "), count(ended), canvas.Muted.Span(" finished")},
	}
	if longest != nil {
		took := canvas.Plain.Span(longest.Name + ", " + longest.Completion.Short())
		lines = append(lines, canvas.Line{canvas.Muted.Span("longest: "), took})
	}
	return lines
}
