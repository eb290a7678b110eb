package tables

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

type portTable struct{ scroll widget.Scroll }

func (t *portTable) draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect, c *columns, ports []netmodel.PortID) {
	first, end := t.scroll.Window(slices.Index(ports, s.Selection.Port), area.H/c.rowHeight(), len(ports))
	lines := newSparklines(surface, s, c)
	queues, top := lines.Queues(ports[first:end], s.Timeline.LogQueues)

	loadGap := "   "
	if c.remark.W < leastRemark {
		loadGap = " "
	}
	names := headings{name: "Port", path: "line", value: "cells", reference: "peak", remark: "load" + loadGap + "CBR"}
	names.spark = portTitles(top, s.Timeline.LogQueues, first, end, len(ports))
	c.drawHeadings(surface, area, names)
	t.scroll.DrawBar(surface, area, len(ports))

	figures := portFigures(s, ports[first:end])
	for i, id := range ports[first:end] {
		row := itemArea(area, c, i)
		widget.PortItem(surface, s, id).Draw(surface, row, c.name.W-1)
		surface.Text(c.path.X, row.Y, c.path.W-1, figures[i].Rate.Short(), canvas.Muted)
		lines.draw(row.Y, queues[i], surface.PortStyle(id))
		drawNumber(surface, c.value, row.Y, label.Cells(int64(figures[i].Queue)), canvas.Plain)
		drawNumber(surface, c.reference, row.Y, label.Cells(int64(figures[i].Peak)), canvas.Muted)
		load := canvas.Plain.Span(fmt.Sprintf("%3.0f%%%s", 100*s.RecentLoad(id), loadGap))
		surface.Spans(c.remark.X, row.Y, c.remark.W, load, reservation(&figures[i]))
	}
}

// portTitles returns headings for the sparklines, the longest first. They give the scale that the rows share.
func portTitles(top int64, logarithmic bool, first, end, total int) []string {
	scale := "0 to " + label.Cells(top)
	if logarithmic {
		scale = "log to " + label.Cells(top)
	}
	if end-first == total {
		return []string{"queue, " + scale, scale, "queue"}
	}
	which := rangeTitle(first, end, total)
	return []string{"queue, " + scale + "; " + which, scale + "; " + which, which}
}

// portFigures returns ports as they are, or with the rate, queue, peak and reservation that they had at the cursor.
func portFigures(s *scene.Scene, ids []netmodel.PortID) []netmodel.PortState {
	past := s.Timeline.FrameAtCursor(s.History)
	ports := make([]netmodel.PortState, len(ids))
	for i, id := range ids {
		ports[i] = s.Now.Ports[id]
		if past != nil {
			ports[i].Queue = int(past.Queue(id))
			ports[i].Peak = int(peakOf(s.History.Between(0, past.Time), id))
			ports[i].Reserved = reservedIn(past, s.Now, id)
			ports[i].Rate = units.Rate(past.LineRate(id))
			ports[i].Down = false // History does not keep it.
		}
	}
	return ports
}

func peakOf(frames history.Frames, id netmodel.PortID) (peak float64) {
	for i := range frames {
		peak = max(peak, frames[i].Queue(id))
	}
	return peak
}

// reservedIn returns what the CBR and VBR sources that were on in a frame took of a port.
func reservedIn(frame *history.Frame, now *netmodel.Snapshot, port netmodel.PortID) (reserved units.Rate) {
	for _, id := range frame.VCs() {
		vc := run.FindVC(now, id)
		if vc != nil && vc.Class != netmodel.ABR && vc.Class != netmodel.UBR && slices.Contains(vc.Route, port) {
			rate, _ := frame.Rate(id)
			reserved += units.Rate(rate)
		}
	}
	return reserved
}

// reservation says how much of a port CBR and VBR take.
func reservation(port *netmodel.PortState) canvas.Span {
	switch {
	case port.Down:
		return canvas.Bad.Span("down")
	case run.UsualRate(port) == 0:
		return canvas.Bad.Span("stop")
	case port.Reserved > 0:
		return canvas.Warn.Span(fmt.Sprintf("%.0f%%", 100*float64(port.Reserved/run.UsualRate(port))))
	}
	return canvas.Muted.Span("off")
}
