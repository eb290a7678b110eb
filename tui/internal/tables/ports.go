package tables

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// leastQueueTop is the fewest cells that a full bar stands for, so that jitter does not look like a queue.
const leastQueueTop = 20

type portTable struct{ scroll widget.Scroll }

func (t *portTable) draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect, c *columns, ports []netmodel.PortID) {
	first, end := t.scroll.Window(slices.Index(ports, s.Selection.Port), area.H, len(ports))
	names := headings{name: "Port", path: "line", value: "cells", reference: "peak", remark: "load   CBR"}
	names.spark = "queue"
	if len(ports) > area.H {
		names.spark = rangeTitle(first, end, len(ports))
	}
	c.drawHeadings(surface, area, names)
	t.scroll.DrawBar(surface, area, len(ports))

	frames := s.History.Between(c.from, c.to)
	for i, id := range ports[first:end] {
		row := area.Row(i)
		widget.PortItem(surface, s, id).Draw(surface, row, c.name.W-1)
		surface.Text(c.path.X, row.Y, c.path.W-1, s.Now.Ports[id].Rate.Short(), canvas.Muted)
		c.drawSparkline(surface, row.Y, sparkline{
			frames:   frames,
			value:    func(f *history.Frame) float64 { return f.Queue(id) },
			leastTop: leastQueueTop,
			style:    surface.PortStyle(id),
		})
		drawPortValues(surface, s, c, row.Y, id)
	}
}

// drawPortValues draws a port's queue and load: at the cursor, or else now and with what CBR takes.
func drawPortValues(surface *ui.Surface, s *scene.Scene, c *columns, y int, id netmodel.PortID) {
	port := &s.Now.Ports[id]
	queue := int64(port.Queue)
	reserved := reservation(port)
	if frame := s.Timeline.FrameAtCursor(s.History); frame != nil {
		queue = int64(frame.Queue(id))
		reserved = canvas.Span{} // The history does not keep it.
	}
	drawNumber(surface, c.value, y, label.Cells(queue), canvas.Plain)
	drawNumber(surface, c.reference, y, label.Cells(int64(port.Peak)), canvas.Muted)
	load := canvas.Plain.Span(fmt.Sprintf("%3.0f%%   ", 100*s.RecentLoad(id)))
	surface.Spans(c.remark.X, y, c.remark.W, load, reserved)
}

// reservation says how much of a port CBR and VBR take.
func reservation(port *netmodel.PortState) canvas.Span {
	switch {
	case port.Down:
		return canvas.Bad.Span("down")
	case port.Reserved > 0:
		return canvas.Warn.Span(fmt.Sprintf("%.0f%%", 100*float64(port.Reserved/port.Rate)))
	}
	return canvas.Muted.Span("off")
}
