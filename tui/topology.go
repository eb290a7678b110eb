package tui

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// Past these, the view shows only the part of the network around the selection.
const (
	mostDrawnSwitches = 24
	mostDrawnLinks    = 32
	longestSwitchName = 12
)

// drawing is a layout, kept because routing its wires is slow.
type drawing struct {
	graph.Layout
	width    int
	switches []int             // by node
	ports    []netmodel.PortID // by edge
}

// litRoute is the path of the selection.
func (m *model) litRoute() ([]netmodel.PortID, canvas.Style) {
	if vc := m.selectedVC(); vc != nil && !m.onPorts {
		return vc.Route, m.vcStyle(vc.ID) | canvas.Bold
	}
	return []netmodel.PortID{m.port}, m.portStyle(m.port) | canvas.Bold
}

func (m *model) selectionLabel() canvas.Span {
	_, style := m.litRoute()
	if vc := m.selectedVC(); vc != nil && !m.onPorts {
		return styled(style, vc.Name+" at "+vc.Rate.Short())
	}
	return styled(style, m.now.Ports[m.port].Name)
}

// neighbourhood returns the links to draw, by their first port: all, or the selection's and those nearest it.
func (m *model) neighbourhood() (links []netmodel.PortID) {
	all := len(m.now.Switches) <= mostDrawnSwitches && len(m.now.Ports)/2 <= mostDrawnLinks
	reached := map[int]bool{}
	add := func(id netmodel.PortID) {
		if port := &m.now.Ports[id]; all || len(links) < mostDrawnLinks && len(reached) < mostDrawnSwitches && !slices.Contains(links, id&^1) {
			links, reached[port.From], reached[port.To] = append(links, id&^1), true, true
		}
	}
	if route, _ := m.litRoute(); !all {
		for _, id := range route {
			add(id)
		}
	}
	onPath := len(links)
	for id := netmodel.PortID(0); int(id) < len(m.now.Ports); id += 2 {
		port := &m.now.Ports[id]
		if all || slices.ContainsFunc(links[:onPath], func(p netmodel.PortID) bool {
			q := &m.now.Ports[p]
			return port.From == q.From || port.From == q.To || port.To == q.From || port.To == q.To
		}) {
			add(id)
		}
	}
	return links
}

func (m *model) layOut(width int) *drawing {
	links, d := m.neighbourhood(), &m.drawing
	if d.width == width && slices.Equal(links, d.ports) {
		return d
	}
	*d = drawing{width: width, ports: links}
	var (
		labels []int
		edges  []graph.Edge
	)
	node := func(id int) int {
		if !slices.Contains(d.switches, id) {
			d.switches, labels = append(d.switches, id), append(labels, min(canvas.Width(m.now.Switches[id]), longestSwitchName))
		}
		return slices.Index(d.switches, id)
	}
	for _, id := range links {
		edges = append(edges, graph.Edge{A: node(m.now.Ports[id].From), B: node(m.now.Ports[id].To)})
	}
	d.Layout = graph.Lay(labels, edges, width)
	return d
}

// drawTopology draws
//
//	╭───╮  150 Mbps  ╭───╮ ◆ 100 Mbps ╭───╮
//	│SW1│───────────▶│SW2│━━━━━━━━━━━▶│SW3│
//	╰───╯  44%  q 0  ╰───╯ 100% q 412 ╰───╯
//	  ●───────────────────────◆─────────▶ long
func (m *model) drawTopology(area canvas.Rect) {
	d := m.layOut(area.W - 4)
	vcs := m.listedVCs()
	wanted := d.H + 2
	if d.Chain {
		wanted += len(vcs)
	}
	const leastTables = 7
	height := min(wanted, area.H-min(leastTables, area.H/3))
	frame, rest := area.SplitTop(height)
	title := []canvas.Span{heading("Topology")}
	switch spare := rest.H - m.tableRows(rest.H); {
	case d.H+2 > height: // the graph needs the tables' room
		frame, rest = area.SplitTop(area.H)
		title = append(title, muted(", "), m.selectionLabel())
	case spare >= 8:
		var charts canvas.Rect
		charts, rest = rest.SplitTop(spare)
		rates, queues := charts.SplitLeft(charts.W / 2)
		m.rateChart(rates, m.session.Main, &m.now).Draw(&m.canvas)
		m.queueChart(queues, m.session.Main, &m.now).Draw(&m.canvas)
	default:
		frame, rest = area.SplitTop(height + spare)
	}
	if rest.H > 0 {
		m.drawTables(rest)
	}
	if len(d.ports) < len(m.now.Ports)/2 {
		title = append(title, muted(fmt.Sprintf(", %d of %d links, around the selection", len(d.ports), len(m.now.Ports)/2)))
	}
	inner := m.canvas.Box(frame, canvas.Border, title...).Inset(1, 0)
	m.canvas.Note(frame.Right()-1, frame.Y, frame.W-canvas.SpansWidth(title...)-6, styled(canvas.Warn, "◆"), muted(" bottleneck   % load   q queue"))
	if d.W > inner.W || d.H > inner.H {
		m.canvas.Note(frame.Right()-1, frame.Bottom()-1, frame.W-2, muted("there is more; the view follows the selection"))
	}
	x, y := m.pan(d, inner, min(wanted-2, inner.H))
	m.canvas.Clip = inner
	m.drawGraph(d, x, y)
	if _, lanes := inner.SplitTop(y - inner.Y + d.H); d.Chain {
		m.drawLanes(d, x, lanes, vcs)
	}
	m.canvas.Clip = m.canvas.Bounds()
}

// pan returns where the drawing's corner goes: so that it is centred, or else the selection is in view.
func (m *model) pan(d *drawing, area canvas.Rect, height int) (x, y int) {
	route, _ := m.litRoute()
	focus := route[0]
	if vc := m.selectedVC(); vc != nil && !m.onPorts && vc.Bottleneck != netmodel.NoPort {
		focus = vc.Bottleneck
	}
	stretch := d.Links[max(0, slices.Index(d.ports, focus&^1))].Stretch
	offset := func(room, size, centre int) int {
		if size <= room {
			return (room - size) / 2
		}
		return -min(max(centre-room/2, 0), size-room)
	}
	return area.X + offset(area.W, d.W, stretch.X+stretch.W/2), area.Y + offset(area.H, max(height, d.H), stretch.Y)
}

func (m *model) drawGraph(d *drawing, dx, dy int) {
	c := &m.canvas
	route, lit := m.litRoute()
	onRoute := m.switchesOn(route)
	for node, box := range d.Boxes {
		name, style := m.now.Switches[d.switches[node]], canvas.Border
		if slices.Contains(onRoute, name) {
			style = lit
		}
		inner := c.Box(canvas.Rect{X: box.X + dx, Y: box.Y + dy, W: box.W, H: box.H}, style)
		c.Text(inner.Centre(canvas.Width(name), 1).X, inner.Y, inner.W, name, canvas.Bold)
	}
	for i, link := range d.Links {
		id := d.ports[i]
		stroke, style := m.stroke(id)
		if (slices.Contains(route, id) || slices.Contains(route, id.Reverse())) && !m.now.Ports[id].Down {
			stroke, style = '═', lit
		}
		for _, mark := range link.Wire {
			c.Set(mark.X+dx, mark.Y+dy, mark.Rune, style)
		}
		stretch := canvas.Rect{X: link.Stretch.X + dx, Y: link.Stretch.Y + dy, W: link.Stretch.W, H: 1}
		c.Fill(stretch, stroke, style)
		if !link.Rightward {
			id = id.Reverse()
		}
		m.drawLinkLabels(stretch, id, style)
	}
}

// drawLinkLabels describes a link, given its port that leads to the right.
func (m *model) drawLinkLabels(stretch canvas.Rect, rightward netmodel.PortID, style canvas.Style) {
	c := &m.canvas
	// centred draws the first form that fits.
	centred := func(y int, forms ...[]canvas.Span) {
		at := max(0, slices.IndexFunc(forms, func(form []canvas.Span) bool { return canvas.SpansWidth(form...) <= stretch.W }))
		c.Spans(stretch.Centre(canvas.SpansWidth(forms[at]...), 1).X, y, stretch.W, forms[at]...)
	}
	there, back := &m.now.Ports[rightward], &m.now.Ports[rightward.Reverse()]
	mark, rate := muted(""), there.Rate.Short()
	if there.Limits+back.Limits > 0 {
		mark = styled(canvas.Warn, "◆ ")
	}
	if there.Down {
		centred(stretch.Y-1, []canvas.Span{styled(canvas.Bad, "✗ down")})
	} else {
		centred(stretch.Y-1, []canvas.Span{mark, plain(rate), muted(", " + there.Delay.Short())}, []canvas.Span{mark, plain(rate)},
			[]canvas.Span{mark, plain(units.Digits(there.Rate.Mbps(), 3) + "M")})
	}
	y, frames := stretch.Y+1, m.session.Main.History.Frames()
	for side, id := range []netmodel.PortID{rightward, rightward.Reverse()} {
		port := &m.now.Ports[id]
		if !port.Used {
			continue
		}
		c.Set([]int{stretch.Right() - 1, stretch.X}[side], stretch.Y, []rune("▶◀")[side], style)
		arrow := muted("")
		if there.Used && back.Used {
			arrow = muted([]string{"▶ ", "◀ "}[side])
		}
		load := styled(m.portStyle(id), fmt.Sprintf("%.0f%%", 100*m.recentLoad(frames, id)))
		queue := styled(m.portStyle(id), cellCount(int64(port.Queue)))
		if full := []canvas.Span{arrow, load, muted(" q "), queue}; arrow.Text != "" || canvas.SpansWidth(full...) < stretch.W-2 {
			centred(y, full, []canvas.Span{arrow, load})
		} else {
			centred(y, []canvas.Span{load})
			centred(y+1, []canvas.Span{muted("q "), queue}, []canvas.Span{queue})
		}
		m.onClick(canvas.Rect{X: stretch.X, Y: y - 1 + side, W: stretch.W, H: 2 - side}, func() { m.selectPort(id) })
		y++
	}
}

// drawLanes draws each VC under the part of a chain that it crosses.
func (m *model) drawLanes(d *drawing, dx int, area canvas.Rect, vcs []*netmodel.VCState) {
	c := &m.canvas
	centre := func(id int) (int, bool) {
		node := slices.Index(d.switches, id)
		box := d.Boxes[max(node, 0)]
		return dx + box.X + box.W/2, node >= 0
	}
	m.listTop = scrollTo(m.listTop, indexOfVC(vcs, m.vc), area.H, len(vcs))
	for i, vc := range vcs[m.listTop:min(len(vcs), m.listTop+area.H)] {
		from, seen := centre(m.now.Ports[vc.Route[0]].From)
		to, seenToo := centre(m.now.Ports[vc.Route[len(vc.Route)-1]].To)
		if !seen || !seenToo {
			continue
		}
		y, id, style, stroke := area.Y+i, vc.ID, m.vcStyle(vc.ID), '─'
		if id == m.vc && !m.onPorts {
			style, stroke = style|canvas.Bold, '═'
		} else if !vc.Active {
			stroke = '╌'
		}
		lane := canvas.Rect{X: min(from, to), Y: y, W: max(from, to) - min(from, to) + 1, H: 1}
		c.Fill(lane, stroke, style)
		c.Set(from, y, '●', style)
		c.Set(to, y, map[bool]rune{true: '▶', false: '◀'}[to > from], style)
		label, spot := []canvas.Span{styled(style, " "+vc.Name+" "), plain(report.Megabits(vc.Rate) + " ")}, lane
		if at := slices.Index(d.ports, vc.Bottleneck&^1); at >= 0 {
			label, spot = slices.Insert(label, 0, styled(canvas.Warn, " ◆")), d.Links[at].Stretch
			spot.X += dx
		}
		width := canvas.SpansWidth(label...)
		if width > lane.W-2 { // no room on it, so beside it
			c.Spans(map[bool]int{true: lane.Right(), false: lane.X - width}[lane.Right()+width <= area.Right()], y, width, label...)
		} else {
			c.Spans(min(max(spot.X+(spot.W-width)/2, lane.X+1), lane.Right()-1-width), y, width, label...)
		}
		m.onClick(canvas.Rect{X: area.X, Y: y, W: area.W, H: 1}, func() { m.selectVC(id) })
	}
}
