package tui

import (
	"fmt"
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// tableFrame is the rows that the two tables' frame takes.
const tableFrame = 3

// tableRows returns the height that the tables want, up to a limit.
func (m *model) tableRows(limit int) int {
	return min(limit, max(1, len(m.listedVCs()))+len(m.listedPorts())+tableFrame)
}

// columns are shared by both tables, so that their sparklines line up in time.
type columns struct {
	name, path, spark, first, second, last canvas.Rect
	from, to                               units.Time
}

func (m *model) layColumns(inner canvas.Rect, vcs []*netmodel.VCState, ports []netmodel.PortID) (c columns) {
	const numberWidth, longestName = 9, 18
	nameWidth, pathWidth, lastWidth := 4, 0, 14
	for _, vc := range vcs {
		nameWidth, pathWidth = max(nameWidth, canvas.Width(vc.Name)), max(pathWidth, canvas.Width(m.pathLabel(vc)))
	}
	for _, id := range ports {
		width := canvas.Width(m.now.Ports[id].Name)
		nameWidth, pathWidth, lastWidth = max(nameWidth, width), max(pathWidth, 8), max(lastWidth, min(width, longestName)+3)
	}
	if inner.W < 70 {
		pathWidth = -2
	}
	_, rest := inner.SplitLeft(2)
	c.name, rest = rest.SplitLeft(min(nameWidth, longestName, inner.W/5) + 2)
	c.path, rest = rest.SplitLeft(min(pathWidth, longestName, inner.W/6) + 2)
	c.spark, rest = rest.SplitLeft(rest.W - 2*numberWidth - lastWidth - 3)
	c.first, rest = rest.SplitLeft(numberWidth)
	c.second, rest = rest.SplitLeft(numberWidth)
	_, c.last = rest.SplitLeft(2)
	// Whole columns at a time, so that a sparkline keeps its shape as it scrolls.
	column := max(1, m.span/units.Time(max(1, c.spark.W)))
	c.to = max(m.span, (m.chartEnd()+column-1)/column*column)
	c.from = max(0, c.to-column*units.Time(c.spark.W))
	return c
}

func (m *model) pathLabel(vc *netmodel.VCState) string {
	return m.now.Switches[m.now.Ports[vc.Route[0]].From] + "→" + m.now.Switches[m.now.Ports[vc.Route[len(vc.Route)-1]].To]
}

// drawTables draws
//
//	╭─ VC ──── path ──── last 1 s ─────── Mbps ─ target ─ limited by ─╮
//	│▸ long    SW1→SW4   ▇▇▇▅▃▃▃▄▅▅▅▅▅   33.30    33.33   SW2:SW3 ✓   │
//	├─ Port ── Mbps ──── queue ────────── cells ── peak ─ load ───────┤
func (m *model) drawTables(area canvas.Rect) {
	inner := m.canvas.Box(area, canvas.Border)
	vcs, ports := m.listedVCs(), m.listedPorts()
	portRows := min(len(ports), max((inner.H-1)/3, inner.H-1-max(1, len(vcs))))
	cols := m.layColumns(inner, vcs, ports)
	top, rest := inner.SplitTop(inner.H - 1 - portRows)
	rule, bottom := rest.SplitTop(1)
	m.canvas.Fill(rule, '─', canvas.Border)
	m.canvas.Set(area.X, rule.Y, '├', canvas.Border)
	m.canvas.Set(area.Right()-1, rule.Y, '┤', canvas.Border)
	m.drawVCRows(top, cols, vcs)
	m.drawPortRows(bottom, cols, ports)
}

// drawHeadings writes the columns' names into the line above a table.
func (m *model) drawHeadings(y int, c columns, title, path, spark, first, second, last string) {
	left := func(area canvas.Rect, span canvas.Span) {
		if span.Text = " " + span.Text + " "; area.W+1 >= canvas.Width(span.Text) {
			m.canvas.Spans(area.X-1, y, area.W+1, span)
		}
	}
	left(c.name, heading(title))
	left(c.path, muted(path))
	left(c.spark, muted(spark))
	left(c.last, muted(last))
	m.canvas.Note(c.first.Right()+1, y, c.first.W+1, muted(first))
	m.canvas.Note(c.second.Right()+1, y, c.second.W+1, muted(second))
}

// drawRange marks, in the frame beside a long list, which part of it is shown.
func (m *model) drawRange(area canvas.Rect, top, total int) {
	if total <= area.H || area.H == 0 {
		return
	}
	thumb := area.Y + top*(area.H-1)/(total-area.H)
	m.canvas.Set(area.Right(), thumb, '┃', canvas.Accent)
	m.regions = append(m.regions, region{area: area, wheel: m.move})
}

func (m *model) drawSpark(c columns, y int, frames history.Frames, least float64, style canvas.Style, value func(*history.Frame) float64) {
	values := make([]float64, c.spark.W)
	frames.Columns(values, c.from, c.to, value)
	for _, v := range values {
		if v > least {
			least = v
		}
	}
	for i, v := range values {
		m.canvas.Set(c.spark.X+i, y, m.canvas.Glyphs.Bar(v/least), style)
	}
}

func (m *model) drawRowName(area canvas.Rect, c columns, y int, name string, style canvas.Style, selected bool, choose func()) {
	if selected {
		m.canvas.Set(area.X, y, '▸', canvas.Accent|canvas.Bold)
		style |= canvas.Bold
	}
	m.canvas.Text(c.name.X, y, c.name.W-1, name, style)
	m.regions = append(m.regions, region{area: canvas.Rect{X: area.X, Y: y, W: area.W, H: 1}, click: func(int) { choose() }, wheel: m.move})
}

func (m *model) drawVCRows(area canvas.Rect, c columns, vcs []*netmodel.VCState) {
	unit, unitName := rateUnit(&m.now)
	m.vcTop = scrollTo(m.vcTop, indexOfVC(vcs, m.vc), area.H, len(vcs))
	title := "last " + m.span.Short()
	if len(vcs) > area.H {
		title = fmt.Sprintf("%d-%d of %d", m.vcTop+1, m.vcTop+area.H, len(vcs))
	}
	if m.filter != "" {
		title = fmt.Sprintf("%d with %q", len(vcs), m.filter)
	}
	m.drawHeadings(area.Y-1, c, "VC", "path", title, unitName, "target", "limited by")
	m.drawRange(area, m.vcTop, len(vcs))
	if len(vcs) == 0 {
		m.drawLines(area.Inset(2, 0), map[bool]string{true: "No VC. Press n to add one.", false: "No VC matches. Press esc to see all."}[m.filter == ""], canvas.Muted)
	}
	frames := m.thinned(m.session.Main, c.from, c.to, 2*c.spark.W, 1)
	pointed := m.pointed(m.session.Main.History.Frames())
	for i, vc := range vcs[m.vcTop:min(len(vcs), m.vcTop+area.H)] {
		y, id, selected := area.Y+i, vc.ID, vc.ID == m.vc && !m.onPorts
		m.drawRowName(area, c, y, vc.Name, m.vcStyle(id), selected, func() { m.selectVC(id) })
		m.canvas.Text(c.path.X, y, c.path.W-1, m.pathLabel(vc), canvas.Muted)
		m.drawSpark(c, y, frames, 1.3*float64(vc.Target)+1, m.vcStyle(id), rateOf(id, 1))
		rate, target := vc.Rate, vc.Target
		if pointed != nil {
			past, pastTarget := pointed.Rate(id)
			rate, target = units.Rate(past), units.Rate(pastTarget)
		} else {
			m.canvas.Spans(c.last.X, y, c.last.W, m.verdict(vc)...)
		}
		if !math.IsNaN(float64(rate)) && (vc.Active || pointed != nil) {
			m.canvas.TextRight(c.first.Right(), y, c.first.W-1, report.Megabits(rate*units.Mbps/unit), map[bool]canvas.Style{true: canvas.Bold}[selected])
			if vc.Class == netmodel.ABR {
				m.canvas.TextRight(c.second.Right(), y, c.second.W-1, report.Megabits(target*units.Mbps/unit), canvas.Muted)
			}
		}
	}
}

// verdict names a VC's bottleneck, and says whether it is at, above or below its target.
func (m *model) verdict(vc *netmodel.VCState) []canvas.Span {
	if status := report.Status(vc); status != "" {
		return []canvas.Span{styled(map[bool]canvas.Style{true: canvas.Bad, false: canvas.Muted}[vc.Cheats], "  "+status)}
	}
	mark := styled(canvas.Good, "✓ ")
	if missBy(vc) > netmodel.Tolerance {
		mark = styled(canvas.Warn, map[bool]string{true: "▲ ", false: "▼ "}[vc.Rate > vc.Target])
	}
	return []canvas.Span{mark, plain(report.LimitedBy(&m.now, vc))}
}

// recentLoad is a port's utilization over the last few frames before the cursor.
func (m *model) recentLoad(frames history.Frames, id netmodel.PortID) (load float64) {
	const smoothing = 8
	if m.cursor != following {
		frames = frames[:min(len(frames), frames.From(m.cursor)+1)]
	}
	frames = frames[max(0, len(frames)-smoothing):]
	for i := range frames {
		load += frames[i].Load(id) / float64(len(frames))
	}
	return min(load, 1)
}

func (m *model) drawPortRows(area canvas.Rect, c columns, ports []netmodel.PortID) {
	const leastScale = 20 // cells
	m.portTop = scrollTo(m.portTop, slices.Index(ports, m.port), area.H, len(ports))
	title := "queue"
	if len(ports) > area.H {
		title = fmt.Sprintf("%d-%d of %d", m.portTop+1, m.portTop+area.H, len(ports))
	}
	m.drawHeadings(area.Y-1, c, "Port", "line", title, "cells", "peak", "load   CBR")
	m.drawRange(area, m.portTop, len(ports))
	all := m.session.Main.History.Frames()
	for i, id := range ports[m.portTop:min(len(ports), m.portTop+area.H)] {
		y, port := area.Y+i, &m.now.Ports[id]
		m.drawRowName(area, c, y, port.Name, m.portStyle(id), id == m.port && m.onPorts, func() { m.selectPort(id) })
		m.canvas.Text(c.path.X, y, c.path.W-1, port.Rate.Short(), canvas.Muted)
		m.drawSpark(c, y, all.Between(c.from, c.to), leastScale, m.portStyle(id), func(f *history.Frame) float64 { return f.Queue(id) })
		queue, reserved := int64(port.Queue), muted("off")
		if port.Down {
			reserved = styled(canvas.Bad, "down")
		} else if port.Reserved > 0 {
			reserved = styled(canvas.Warn, fmt.Sprintf("%.0f%%", 100*float64(port.Reserved/port.Rate)))
		}
		if pointed := m.pointed(all); pointed != nil {
			queue, reserved = int64(pointed.Queue(id)), muted("")
		}
		m.canvas.TextRight(c.first.Right(), y, c.first.W-1, cellCount(queue), canvas.Plain)
		m.canvas.TextRight(c.second.Right(), y, c.second.W-1, cellCount(int64(port.Peak)), canvas.Muted)
		m.canvas.Spans(c.last.X, y, c.last.W, plain(fmt.Sprintf("%3.0f%%   ", 100*m.recentLoad(all, id))), reserved)
	}
}

// cellCount writes a queue in at most seven columns.
func cellCount(n int64) string {
	if n >= 1e6 {
		return units.Digits(float64(n)/1e6, 3) + " M"
	}
	return units.Grouped(n)
}
