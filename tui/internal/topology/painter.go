package topology

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

const (
	bottleneckMark = '◆'
	downMark       = '✗'
	lossMark       = '!'
	alarmStyle     = canvas.Bad | canvas.Bold | canvas.Reverse
	columnStyle    = canvas.Bad
)

// painter draws one frame.
type painter struct {
	reading
	drawing *drawing
	window  *window
	// travelled is how many characters the traffic has moved.
	travelled int
	// laneRange and bandRange say which lanes and which virtual paths were drawn, if not all were.
	laneRange, bandRange string
}

func (p *painter) set(at graph.Point, r rune, style canvas.Style) {
	place := p.window.onScreen(canvas.Rect{X: at.X, Y: at.Y})
	p.surface.Set(place.X, place.Y, r, style)
}

func (p *painter) drawGraph() {
	shown := p.window.shown()
	for node, box := range p.drawing.Boxes {
		if overlaps(box, shown) {
			p.drawSwitch(node)
		}
	}
	for edge, first := range p.drawing.links {
		id := p.shownOf(p.drawing.bundles[first])
		if link := p.drawing.linkAlong(p.scene.Now, edge, id); link.Wire != nil {
			p.drawLink(&link, id)
		}
	}
	// A count on a vertical wire may reach over the next, so these come last.
	for edge, first := range p.drawing.links {
		p.drawBundleCount(p.drawing.Links[edge].Wire, p.drawing.bundles[first])
	}
}

// drawLink draws a wire, and then what lies on it, the most important last.
func (p *painter) drawLink(link *graph.Link, id netmodel.PortID) {
	stroke, ports := p.drawWire(link, id)
	for _, port := range ports {
		p.drawJoint(link, port)
		p.drawPortMarks(link.Wire, port, !link.Label.Exists())
	}
	middle := nthVisible(link.Wire, id, len(link.Wire)/2)
	const roomForMark = 5
	switch {
	case p.gauges.byPort[id].down:
		p.set(middle, downMark, alarmStyle)
	case stroke == litStroke && p.isBottleneck(id) && !link.Label.Exists() && len(link.Wire) >= roomForMark:
		p.set(middle, bottleneckMark, canvas.Warn)
	}
	if link.Label.Exists() {
		p.drawLabel(link.Label, id)
	}
}

// drawWire draws a wire and its traffic. It returns its stroke, and its two ports with the busier one last.
func (p *painter) drawWire(link *graph.Link, id netmodel.PortID) (stroke, [2]netmodel.PortID) {
	stroke, style := p.strokeOf(id)
	for _, step := range link.Wire {
		switch {
		case step.OverBox && p.drawing.Level == graph.Compact:
			// The box keeps its colour, or it would seem to end here.
			p.set(step.Point, stroke.at(step), p.boxStyleAt(step.Point)|canvas.Reverse)
		case !step.Under:
			p.set(step.Point, stroke.at(step), style)
		}
	}
	ports := [...]netmodel.PortID{id, id.Reverse()}
	if p.gauges.byPort[ports[0]].wire.load > p.gauges.byPort[ports[1]].wire.load {
		ports[0], ports[1] = ports[1], ports[0]
	}
	if stroke == plainStroke {
		style = trafficStyle
	}
	for _, port := range ports {
		p.drawTraffic(link.Wire, port, style)
	}
	return stroke, ports
}

func (p *painter) strokeOf(id netmodel.PortID) (stroke, canvas.Style) {
	g, reverse := p.gauges.byPort[id], p.gauges.byPort[id.Reverse()]
	switch {
	case g.down:
		return downStroke, canvas.Bad
	case p.lit.usesLink(id):
		return litStroke, p.lit.style
	case p.isBottleneck(id):
		return bottleneckStroke, canvas.Warn
	case g.wire.load+reverse.wire.load > 0:
		return plainStroke, canvas.Muted
	}
	return plainStroke, canvas.Border
}

// drawJoint joins a port's end of the wire to the frame of its switch.
func (p *painter) drawJoint(link *graph.Link, id netmodel.PortID) {
	if p.drawing.Level == graph.Detailed {
		first, _ := stepFromPort(link.Wire, id, 0)
		leaving := first.In
		if id != linkOf(id) {
			leaving = first.Out.Opposite()
		}
		p.set(first.Toward(leaving.Opposite()), joints[leaving], p.boxStyle(p.scene.Now.Ports[id].From))
	}
}

// drawPortMarks draws a port's loss at its end of the wire, and its queue too if nothing else shows that.
func (p *painter) drawPortMarks(wire []graph.Step, id netmodel.PortID, withQueue bool) {
	g := p.gauges.byPort[id]
	taken := 0
	if column, shows := p.gauges.scale.column(g.queue, p.surface.Glyphs); shows && withQueue {
		p.set(nthVisible(wire, id, 0), column, columnStyle)
		taken++
	}
	if g.losing {
		p.set(nthVisible(wire, id, taken), lossMark, alarmStyle)
	}
}

// nthVisible counts from a port along its wire, past crossings. It stops at the far end.
func nthVisible(wire []graph.Step, id netmodel.PortID, n int) graph.Point {
	var step graph.Step
	for distance := 0; distance < len(wire) && n >= 0; distance++ {
		if step, _ = stepFromPort(wire, id, distance); !step.Under && !step.OverBox {
			n--
		}
	}
	return step.Point
}
