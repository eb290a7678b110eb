package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// drawInspector draws
//
//	╭ list ╮╭ why; facts; each hop or VC ╮╭ settings ╮
//	        ╭ chart ─────────────────────╮
func (m *model) drawInspector(area canvas.Rect) {
	const roomForList, listWidth, leastChart = 110, 18, 7
	if area.W >= roomForList {
		var list canvas.Rect
		list, area = area.SplitLeft(listWidth)
		m.drawList(list)
	}
	area, settings := area.SplitLeft(area.W - min(max(area.W*2/5, 24), 40))
	m.drawSettings(settings)
	vc := m.selectedVC()
	if m.onPorts {
		vc = nil
	}
	// The text decides the frame's height, so it is drawn first.
	text := area.Inset(2, 1)
	title := []canvas.Span{styled(m.portStyle(m.port)|canvas.Bold, m.now.Ports[m.port].Name), muted("  port, " + m.now.Ports[m.port].Algorithm)}
	if vc != nil {
		title = []canvas.Span{styled(m.vcStyle(vc.ID)|canvas.Bold, vc.Name), muted("  " + vc.Class.String() + ", " + m.pathLabel(vc))}
		text = m.drawVCDetail(text, vc)
	} else {
		text = m.drawPortDetail(text)
	}
	frame, below := area.SplitTop(area.H - text.H)
	switch {
	case below.H < leastChart:
		frame = area
	case vc != nil:
		m.rateChart(below, m.session.Main, &m.now, vc.ID).Draw(&m.canvas)
	default:
		m.queueChart(below, m.session.Main, &m.now, m.port).Draw(&m.canvas)
	}
	m.canvas.Box(frame, canvas.Border, title...)
	m.canvas.Note(frame.Right()-1, frame.Bottom()-1, frame.W-2, muted("↑↓ select   tab VC or port"))
}

func (m *model) drawList(area canvas.Rect) {
	inner := m.canvas.Box(area, canvas.Border, heading("VCs, ports"))
	vcs, ports := m.listedVCs(), m.listedPorts()
	at := indexOfVC(vcs, m.vc)
	if m.onPorts {
		at = len(vcs) + slices.Index(ports, m.port)
	}
	total := len(vcs) + len(ports)
	m.listTop = scrollTo(m.listTop, at, inner.H, total)
	m.drawRange(inner, m.listTop, total)
	_, names := inner.SplitLeft(2)
	for row := m.listTop; row < min(total, m.listTop+inner.H); row++ {
		y := inner.Y + row - m.listTop
		if row < len(vcs) {
			id := vcs[row].ID
			m.drawRowName(inner, columns{name: names}, y, vcs[row].Name, m.vcStyle(id), row == at, func() { m.selectVC(id) })
		} else {
			id := ports[row-len(vcs)]
			m.drawRowName(inner, columns{name: names}, y, m.now.Ports[id].Name, m.portStyle(id), row == at, func() { m.selectPort(id) })
		}
	}
}

// drawFacts lists names and values in as many columns as fit, after a blank row if there is room. It returns the area left.
func (m *model) drawFacts(area canvas.Rect, facts []abr.Reading) canvas.Rect {
	const gap = 3
	if len(facts) == 0 {
		return area
	}
	area = m.spaced(area)
	width := 0
	for _, fact := range facts {
		width = max(width, canvas.Width(fact.Name)+1+canvas.Width(fact.Value))
	}
	across := min(max(1, (area.W+gap)/(width+gap)), 3)
	down, pitch := (len(facts)+across-1)/across, (area.W+gap)/across
	for i, fact := range facts {
		if x, y := area.X+i/down*pitch, area.Y+i%down; y < area.Bottom() {
			end := m.canvas.Text(x, y, pitch-gap, fact.Name, canvas.Muted)
			m.canvas.TextRight(x+pitch-gap, y, x+pitch-gap-end-1, fact.Value, canvas.Plain)
		}
	}
	_, rest := area.SplitTop(down)
	return rest
}

func (m *model) spaced(area canvas.Rect) canvas.Rect {
	_, rest := area.SplitTop(min(1, m.size.Rows/24))
	return rest
}

// drawGrid lists rows of a name, two rates and a remark under headings, and returns the area left.
func (m *model) drawGrid(area canvas.Rect, headings [3]string, rows int, row func(i int) [4]canvas.Span) canvas.Rect {
	const mostRows = 12
	if area = m.spaced(area); rows == 0 || area.H < 2 {
		return area
	}
	nameWidth, rateWidth := min(14, area.W/5), min(14, area.W/4)
	draw := func(y int, cells [4]canvas.Span) {
		m.canvas.Spans(area.X, y, nameWidth, cells[0])
		m.canvas.TextRight(area.X+nameWidth+rateWidth, y, rateWidth, cells[1].Text, cells[1].Style)
		m.canvas.TextRight(area.X+nameWidth+2*rateWidth, y, rateWidth, cells[2].Text, cells[2].Style)
		m.canvas.Spans(area.X+nameWidth+2*rateWidth+2, y, area.W-nameWidth-2*rateWidth-2, cells[3])
	}
	draw(area.Y, [4]canvas.Span{heading(headings[0]), heading(headings[1]), heading(headings[2])})
	shown := min(rows, area.H-1, mostRows)
	for i := range shown {
		if i == shown-1 && rows > shown {
			m.canvas.Text(area.X, area.Y+1+i, area.W, fmt.Sprintf("and %d more", rows-i), canvas.Muted)
		} else {
			draw(area.Y+1+i, row(i))
		}
	}
	_, rest := area.SplitTop(1 + shown)
	return rest
}

func limitText(rate units.Rate) string {
	if rate > units.MaxRate {
		return "no limit"
	}
	return max(rate, 0).Short()
}

func (m *model) drawVCDetail(area canvas.Rect, vc *netmodel.VCState) canvas.Rect {
	detail := m.session.Main.InspectVC(vc.ID)
	area = m.drawLines(area, whyVC(&m.now, vc), canvas.Accent|canvas.Bold)
	facts := []abr.Reading{{Name: "rate", Value: vc.Rate.Short()}}
	add := func(name, value string) { facts = append(facts, abr.Reading{Name: name, Value: value}) }
	if vc.Class == netmodel.ABR {
		facts[0].Name = "ACR"
		add("target", vc.Target.Short())
		add("settled in", report.Elapsed(vc.SettledAfter, "not yet"))
		add("round trip", max(detail.RoundTrip, vc.RoundTrip).Short())
		add("if no queue", vc.RoundTrip.Short())
	}
	add("sent", cellCount(vc.Sent))
	add("mean delay", run.MeanDelay(&vc.Counts).Short())
	add("max delay", vc.MaxDelay.Short())
	add("variation", (vc.MaxDelay - vc.MinDelay).Short())
	add("loss", report.Percent(run.LossRatio(&vc.Counts)))
	add("goodput", units.RateOf(float64(vc.Useful), m.now.Time-min(vc.Started, m.now.Time)).Short())
	area = m.drawFacts(area, facts)
	if notes := report.DropNotes(vc); len(notes) > 0 {
		area = m.drawLines(area, "Cells: "+strings.Join(notes, ", "), canvas.Warn)
	}
	return m.drawGrid(area, [3]string{"hop", "offers", "last ER"}, len(detail.Hops), func(i int) [4]canvas.Span {
		hop, remark := detail.Hops[i], muted("")
		if hop.Port == vc.Bottleneck {
			remark = styled(canvas.Warn, "◆ bottleneck")
		}
		passed := limitText(hop.Passed)
		if detail.RoundTrip == 0 {
			passed = "none yet"
		}
		return [4]canvas.Span{styled(m.portStyle(hop.Port), m.now.Ports[hop.Port].Name), plain(limitText(hop.Offer)), plain(passed), remark}
	})
}

func (m *model) drawPortDetail(area canvas.Rect) canvas.Rect {
	port, detail := &m.now.Ports[m.port], m.session.Main.InspectPort(m.port)
	area = m.drawLines(area, whyPort(&m.now, m.port), canvas.Accent|canvas.Bold)
	facts := []abr.Reading{
		{Name: "queue", Value: cellCount(int64(port.Queue))},
		{Name: "peak", Value: cellCount(int64(port.Peak))},
		{Name: "load", Value: report.Percent(m.recentLoad(m.session.Main.History.Frames(), m.port))},
		{Name: "dropped", Value: cellCount(port.Dropped)},
	}
	for class, sent := range port.Sent {
		if sent > 0 && netmodel.Class(class) != netmodel.ABR {
			facts = append(facts, abr.Reading{Name: netmodel.Class(class).String() + " queue", Value: cellCount(int64(port.Queues[class]))})
		}
	}
	area = m.drawFacts(m.drawFacts(area, facts), detail.Readings)
	return m.drawGrid(area, [3]string{"VC", "rate", "offered"}, len(detail.Hops), func(i int) [4]canvas.Span {
		hop := detail.Hops[i]
		vc, remark := run.FindVC(&m.now, hop.VC), muted("")
		switch {
		case detail.TracksVCs && hop.Restricted:
			remark = muted("restricted")
		case detail.TracksVCs || vc.Bottleneck == m.port:
			remark = styled(canvas.Warn, "limited here")
		}
		return [4]canvas.Span{styled(m.vcStyle(vc.ID), vc.Name), plain(vc.Rate.Short()), plain(limitText(hop.Offer)), remark}
	})
}
