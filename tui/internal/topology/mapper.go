package topology

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// layer says what a character of the map shows. One character has one colour, so a higher layer hides a lower.
type layer uint8

const (
	emptyLayer layer = iota
	idleLayer
	busyLayer
	bottleneckLayer
	downLayer
	litLayer
	// textLayer holds the marks of nodes, and their names.
	textLayer
)

// square is one character of the map.
type square struct {
	layer layer
	dots  uint8
	// link is the last that was drawn here.
	link netmodel.PortID
}

// mapper draws one frame of the map: every switch and host as a character, and every link as a line.
type mapper struct {
	reading
	atlas   *atlas
	sketch  *graph.Sketch
	area    canvas.Rect
	squares []square
	// landmarks are the nodes that get a mark and a name even when they have nothing to show.
	landmarks []int
}

func drawMap(r reading, a *atlas, frame canvas.Rect) {
	area := r.surface.Box(frame, canvas.Border).Inset(1, 0)
	m := mapper{reading: r, atlas: a, area: area, squares: make([]square, area.W*area.H)}
	m.sketch = a.sketchFor(graph.Size{W: area.W, H: area.H}, r.surface.Glyphs)
	m.gauges = readGauges(r.scene, a.links)
	m.landmarks = a.landmarksIn(area)
	m.drawLinks()
	m.drawNodes()
	m.drawNames()
	m.takeClicks()
	m.drawFrame(frame)
}

func (m *mapper) at(p graph.Point) *square { return &m.squares[p.Y*m.area.W+p.X] }

func (m *mapper) set(p graph.Point, symbol rune, style canvas.Style) {
	m.surface.Set(m.area.X+p.X, m.area.Y+p.Y, symbol, style)
}

func (m *mapper) layerOf(link netmodel.PortID) layer {
	g := m.gauges.byPort[link]
	switch {
	case g.down:
		return downLayer
	case m.lit.usesLink(link):
		return litLayer
	case m.isBottleneck(link):
		return bottleneckLayer
	case g.wire.load+m.gauges.byPort[link.Reverse()].wire.load > 0:
		return busyLayer
	}
	return idleLayer
}

func (m *mapper) styleOf(l layer) canvas.Style {
	return [...]canvas.Style{
		idleLayer: canvas.Border, busyLayer: trafficStyle, bottleneckLayer: canvas.Warn,
		downLayer: canvas.Bad, litLayer: m.lit.style,
	}[l]
}

func (m *mapper) drawLinks() {
	layers := make([]layer, len(m.atlas.links))
	for edge, link := range m.atlas.links {
		layers[edge] = m.layerOf(link)
		for _, dots := range m.sketch.Lines[edge] {
			m.at(dots.Point).add(layers[edge], dots.Bits, link)
		}
	}
	for i, s := range m.squares {
		if s.layer != emptyLayer {
			m.set(graph.Point{X: i % m.area.W, Y: i / m.area.W}, m.surface.Glyphs.Dots(s.dots), m.styleOf(s.layer))
		}
	}
	// These marks keep any meaning from resting on colour.
	for edge, line := range m.sketch.Lines {
		middle := line[len(line)/2].Point
		switch link := m.atlas.links[edge]; {
		case layers[edge] == downLayer:
			m.set(middle, downMark, alarmStyle)
		case layers[edge] == litLayer && m.isBottleneck(link):
			m.set(middle, bottleneckMark, canvas.Warn)
		}
	}
}

func (s *square) add(l layer, dots uint8, link netmodel.PortID) {
	if l > s.layer {
		*s = square{layer: l}
	}
	if l == s.layer {
		s.dots |= dots
		s.link = link
	}
}

// drawNodes draws one mark for all the nodes in a character.
func (m *mapper) drawNodes() {
	isLandmark := make([]bool, len(m.sketch.Nodes))
	for _, node := range m.landmarks {
		isLandmark[node] = true
	}
	crowds := map[graph.Point][]int{}
	for node, at := range m.sketch.Nodes {
		crowds[at] = append(crowds[at], node)
	}
	var ports []netmodel.PortID
	for at, nodes := range crowds {
		calm, isLit := hostMarks, false
		ports = ports[:0]
		for _, node := range nodes {
			isLit = isLit || m.lit.usesSwitch(m.scene.Now, node)
			ports = append(ports, m.atlas.leaving[node]...)
			if !m.scene.Now.Sites[node].IsHost {
				calm = switchMarks
			}
		}
		mark := m.markOf(ports, calm, isLit)
		isCalm := mark == calm.idle || mark == calm.busy
		if isCalm && len(ports) > 0 && !slices.ContainsFunc(nodes, func(node int) bool { return isLandmark[node] }) {
			continue
		}
		m.set(at, mark.symbol, mark.style)
		*m.at(at) = square{layer: textLayer, link: netmodel.NoPort}
		if len(ports) > 0 {
			m.at(at).link = m.gravest(ports)
		}
	}
}

// drawNames names the selection's nodes, over a line if need be. The rest get a name where it hides no traffic.
func (m *mapper) drawNames() {
	now := m.scene.Now
	lit := []int{m.lit.start}
	for _, id := range m.lit.route {
		lit = append(lit, now.Ports[id].To)
	}
	if last := len(lit) - 1; last > 1 {
		// The far end comes before those on the way, which may be too many for all to be named.
		lit[1], lit[last] = lit[last], lit[1]
	}
	for _, node := range lit {
		m.drawName(node, m.lit.style, emptyLayer, bottleneckLayer, litLayer)
	}
	// Names under a dense row of hosts could not be matched to them.
	const columnsPerHost = 6
	namesHosts := len(m.atlas.graph.Hosts)*columnsPerHost <= m.area.W
	for _, node := range m.landmarks {
		if !slices.Contains(lit, node) && (namesHosts || !now.Sites[node].IsHost) {
			m.drawName(node, canvas.Muted, emptyLayer, idleLayer)
		}
	}
}

// drawName writes a node's name beside it. It tries each layer in turn as the highest that the name may cover.
func (m *mapper) drawName(node int, style canvas.Style, mayCover ...layer) {
	const longestName = 14
	at, width := m.sketch.Nodes[node], min(m.atlas.graph.NameWidths[node], longestName)
	corners := [...]graph.Point{
		{X: at.X + 2, Y: at.Y},
		{X: at.X - 1 - width, Y: at.Y},
		{X: at.X - width/2, Y: at.Y - 1},
		{X: at.X - width/2, Y: at.Y + 1},
		{X: at.X + 1, Y: at.Y - 1},
		{X: at.X - width, Y: at.Y - 1},
		{X: at.X + 1, Y: at.Y + 1},
		{X: at.X - width, Y: at.Y + 1},
	}
	for _, covers := range mayCover {
		for _, corner := range corners {
			if m.isFree(corner, width, covers) {
				m.writeName(node, corner, width, style)
				return
			}
		}
	}
}

func (m *mapper) writeName(node int, corner graph.Point, width int, style canvas.Style) {
	place := canvas.Rect{X: m.area.X + corner.X, Y: m.area.Y + corner.Y, W: width, H: 1}
	m.surface.Fill(place, ' ', style)
	m.surface.Text(place.X, place.Y, width, shortened(m.scene.Now.Switches[node], width), style)
	for x := range width {
		*m.at(graph.Point{X: corner.X + x, Y: corner.Y}) = *m.at(m.sketch.Nodes[node])
	}
}

// isFree also wants no text right beside the place, so that two names do not read as one.
func (m *mapper) isFree(corner graph.Point, width int, covers layer) bool {
	if corner.X < 0 || corner.X+width > m.area.W || corner.Y < 0 || corner.Y >= m.area.H {
		return false
	}
	for x := max(0, corner.X-1); x < min(m.area.W, corner.X+width+1); x++ {
		held := m.at(graph.Point{X: x, Y: corner.Y}).layer
		if isInside := x >= corner.X && x < corner.X+width; held == textLayer || isInside && held > covers {
			return false
		}
	}
	return true
}

// takeClicks makes a click on a line select a port of its link, and one on a node or its name that node's gravest.
func (m *mapper) takeClicks() {
	for row := range m.area.H {
		m.surface.OnClickFunc(m.area.Row(row), func(x int) ui.Request {
			switch s := m.at(graph.Point{X: x - m.area.X, Y: row}); {
			case s.layer == emptyLayer || s.link == netmodel.NoPort:
				return nil
			case s.layer == textLayer:
				return ui.SelectPort{ID: s.link}
			default:
				return ui.SelectPort{ID: m.gravest([]netmodel.PortID{s.link, s.link.Reverse()})}
			}
		})
	}
}

func (m *mapper) drawFrame(frame canvas.Rect) {
	title := slices.Concat(m.heading(), canvas.Line{canvas.Muted.Span(", ")}, m.selectionLabel())
	m.surface.Box(frame, canvas.Border, title...)
	m.surface.TopNote(frame, title, m.remark(hint("m", "boxes"))...)

	entries := slices.Concat([]canvas.Line{m.scaleLegend(graph.Compact)}, m.alarmLegend())
	entries = append(entries,
		legendEntry(m.lit.style, litMark, "selected"),
		legendEntry(canvas.Warn, '─', "bottleneck"),
		legendEntry(trafficStyle, '─', "traffic"),
		legendEntry(switchMarks.busy.style, switchMarks.busy.symbol, "switch"))
	if len(m.atlas.graph.Hosts) > 0 {
		entries = append(entries, hostLegend())
	}
	m.drawLegend(frame, entries)
}
