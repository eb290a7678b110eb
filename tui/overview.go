package tui

import (
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	roomForEvents = 130 // columns
	roomToStack   = 22  // rows for the charts
)

func (m *model) showsEventsPanel() bool {
	return m.view == overviewView && m.size.Columns >= roomForEvents
}

// drawOverview draws
//
//	SW1 ──150──▶ SW2 ━━100━━▶ SW3          14 nodes, 14 goroutines
//	╭ Rate ─────────────╮╭ Queue ──────────╮
//	╭ VCs, and ports ──────────╮╭ Events ──╮
func (m *model) drawOverview(area canvas.Rect) {
	const roomForStrip = 19
	if area.H >= roomForStrip {
		var strip canvas.Rect
		strip, area = area.SplitTop(1)
		m.drawStrip(strip)
	}
	charts, tables := area.SplitTop(area.H - m.tableRows(max(area.H*9/20, min(area.H-8, 11))))
	rates, queues := charts.SplitLeft(charts.W * 57 / 100)
	if charts.H >= roomToStack {
		rates, queues = charts.SplitTop(charts.H * 62 / 100)
	}
	m.rateChart(rates, m.session.Main, &m.now).Draw(&m.canvas)
	m.queueChart(queues, m.session.Main, &m.now).Draw(&m.canvas)
	if m.showsEventsPanel() {
		var events canvas.Rect
		tables, events = tables.SplitLeft(tables.W - max(38, tables.W/4))
		m.drawEvents(events)
	}
	m.drawTables(tables)
}

func (m *model) drawStrip(area canvas.Rect) {
	size := fmt.Sprintf("%s, %s ", counted(m.now.Nodes, "node"), counted(m.now.Goroutines, "goroutine"))
	strip := m.chain(2)
	if canvas.SpansWidth(strip...)+len(size)+3 > area.W {
		strip = m.chain(1)
	}
	if strip == nil || canvas.SpansWidth(strip...)+2 > area.W {
		strip = m.outline()
	}
	if end := m.canvas.Spans(area.X+1, area.Y, area.W-2, strip...); end+len(size)+1 <= area.Right() {
		m.canvas.TextRight(area.Right(), area.Y, len(size), size, canvas.Muted)
	}
	m.onClick(area, func() { m.show(topologyView) })
}

func counted(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return units.Grouped(int64(n)) + " " + noun
}

// chain draws a network that is one line of switches, with the bottlenecks heavy. For any other it returns nil.
func (m *model) chain(arm int) []canvas.Span {
	const longest = 40
	spans := []canvas.Span{plain(m.now.Switches[0])}
	for id := 0; id < len(m.now.Ports); id += 2 {
		port, back := &m.now.Ports[id], &m.now.Ports[id+1]
		if port.From != id/2 || port.To != id/2+1 || id > longest {
			return nil
		}
		stroke, style := m.stroke(netmodel.PortID(id))
		line, left, right := strings.Repeat(string(stroke), arm), " ", "▶ "
		if back.Used {
			left = " ◀"
		}
		label := units.Digits(port.Rate.Mbps(), 3)
		if port.Down {
			label = "down"
		}
		spans = append(spans, styled(style, left+line+label+line+right), plain(m.now.Switches[port.To]))
	}
	return append(spans, muted("  Mbps"))
}

// stroke returns how to draw a port's link.
func (m *model) stroke(id netmodel.PortID) (rune, canvas.Style) {
	switch port := &m.now.Ports[id]; {
	case port.Down:
		return '╌', canvas.Bad
	case port.Limits+m.now.Ports[id.Reverse()].Limits > 0:
		return '━', canvas.Warn
	}
	return '─', canvas.Muted
}

func (m *model) outline() []canvas.Span {
	const most = 3
	spans := []canvas.Span{plain(counted(len(m.now.Switches), "switch") + ", " + counted(len(m.now.Ports)/2, "link"))}
	var names []string
	for _, port := range m.now.Ports {
		if port.Limits > 0 {
			names = append(names, port.Name)
		}
	}
	if len(names) > most {
		return append(spans, muted(", "), styled(canvas.Warn, counted(len(names), "bottleneck")))
	} else if len(names) > 0 {
		return append(spans, muted("; full: "), styled(canvas.Warn, strings.Join(names, " ")))
	}
	return spans
}
