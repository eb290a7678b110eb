package topology

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Each virtual path is a band under the graph: a title, and its own row of switches, wires and queues.
//
//	 gold 30 Mbps  office backup voice
//	[A]═◆ ██▌····· 291 ══▶══●══[B]═ ········ 0 ══▶══●══[C]

const (
	bandRows = 2
	// widestHop is the columns from one switch of a band to the next, where no chain above decides that.
	widestHop = 50
	// narrowestHop holds a switch with a short name, and a few characters of wire.
	narrowestHop = 9
	longestBar   = 8
)

// rowsForBands returns the rows that the bands get of the graph's room. That is a third at most, but one always fits.
func rowsForBands(now *netmodel.Snapshot, room graph.Size) int {
	const share = 3
	return bandRows * min(len(now.VPs), max(1, room.H/share/bandRows))
}

// drawBands draws as many virtual paths as fit, the one of the selection among them.
func (p *painter) drawBands(area canvas.Rect) {
	vps := p.scene.Now.VPs
	count := min(area.H/bandRows, len(vps))
	if count == 0 {
		return
	}
	isLit := func(vp netmodel.VPState) bool { return p.lit.isIn(p.scene.Now, vp.Name) }
	first := max(0, slices.IndexFunc(vps, isLit)-count+1)
	for i := range count {
		var band canvas.Rect
		band, area = area.SplitTop(bandRows)
		p.drawBand(band, &vps[first+i])
	}
	if count < len(vps) {
		p.bandRange = fmt.Sprintf("VPs %d-%d of %d", first+1, first+count, len(vps))
	}
}

// stop is a switch in a band.
type stop struct {
	index int
	box   canvas.Rect
	// onward leads to the next stop on the right. It is NoPort at the last.
	onward netmodel.PortID
}

func (p *painter) drawBand(band canvas.Rect, vp *netmodel.VPState) {
	stops := p.stopsOf(vp, band.Row(1))
	for i, here := range stops {
		p.drawStop(here, vp)
		if i+1 < len(stops) {
			between := canvas.Rect{X: here.box.Right(), Y: here.box.Y, W: stops[i+1].box.X - here.box.Right(), H: 1}
			p.drawHop(between, here.onward)
		}
	}
	title := p.bandTitle(vp, len(stops))
	x := max(band.X, min(stops[0].box.X, band.Right()-canvas.SpansWidth(title...)))
	p.surface.Spans(x, band.Y, band.Right()-x, title...)
}

// bandTitle gives a virtual path's name, rate and running VCs. It says so if only some of its switches are drawn.
func (p *painter) bandTitle(vp *netmodel.VPState, stops int) canvas.Line {
	const mostNamed = 6
	now := p.scene.Now
	title := canvas.Line{canvas.Muted.Span("VP "), canvas.Bold.Span(vp.Name), canvas.Plain.Span(" " + vp.Rate.Short())}
	if stops <= len(vp.Route) {
		title = append(title, canvas.Warn.Span(fmt.Sprintf(", only %d of %d links", stops-1, len(vp.Route))))
	}
	inside := slices.DeleteFunc(now.VCsIn(vp), func(vc *netmodel.VCState) bool { return vc.State != netmodel.Running })
	switch {
	case len(inside) == 0:
		return append(title, canvas.Muted.Span(", empty"))
	case len(inside) > mostNamed:
		return append(title, canvas.Muted.Span(" for "+label.Count(len(inside), "VC")))
	}
	title = append(title, canvas.Muted.Span(" for"))
	for _, vc := range inside {
		title = append(title, p.surface.VCStyle(vc.ID).Span(" "+vc.Name))
	}
	return title
}

// stopsOf places a virtual path's switches in a row, from left to right.
// Under a chain, each stands below its box. Elsewhere they are evenly spaced, for as long as they fit.
func (p *painter) stopsOf(vp *netmodel.VPState, row canvas.Rect) []stop {
	ports := p.scene.Now.Ports
	route := vp.Route
	start, _ := p.middleOf(ports[route[0]].From)
	end, _ := p.middleOf(ports[route[len(route)-1]].To)
	isAligned := p.drawing.Chain && p.drawing.hasAll(p.scene.Now, carriersOf(p.scene.Now, route))
	if isAligned && end < start {
		route = vp.WayBack()
	}
	if !isAligned {
		route = route[:min(len(route), max(1, row.W/narrowestHop-1))]
	}

	var stops []stop
	for _, id := range route {
		stops = append(stops, stop{index: ports[id].From, onward: id})
	}
	stops = append(stops, stop{index: ports[route[len(route)-1]].To, onward: netmodel.NoPort})

	const brackets = 2
	pitch := min(widestHop, (row.W-narrowestHop)/len(route))
	for i := range stops {
		width := canvas.Width(p.scene.Now.Switches[stops[i].index]) + brackets
		box := canvas.Rect{X: row.X + i*pitch, Y: row.Y, W: min(width, max(narrowestHop-brackets, pitch/3)), H: 1}
		if isAligned {
			above := p.window.onScreen(p.drawing.boxOf(stops[i].index))
			box.W = min(width, above.W)
			box.X = above.Centre(box.W, 1).X
		}
		stops[i].box = box
	}
	return stops
}

func (p *painter) drawStop(s stop, vp *netmodel.VPState) {
	style := canvas.Muted
	if p.lit.isIn(p.scene.Now, vp.Name) {
		style = p.boxStyle(s.index)
	}
	p.surface.Set(s.box.X, s.box.Y, '[', style)
	p.surface.Set(s.box.Right()-1, s.box.Y, ']', style)
	room := s.box.Inset(1, 0)
	p.surface.Text(room.X, room.Y, room.W, shortened(p.scene.Now.Switches[s.index], room.W), canvas.Plain)
}

// drawHop draws one link of a virtual path, whose port id is at the left. Each queue lies at its own port's end.
func (p *painter) drawHop(area canvas.Rect, id netmodel.PortID) {
	if area.W <= 0 {
		return
	}
	// A wire is listed from the first port of its link, in the drawing's own coordinates.
	wire := make([]graph.Step, area.W)
	for i := range wire {
		x, heading := area.X+i, graph.East
		if id != linkOf(id) {
			x, heading = area.Right()-1-i, graph.West
		}
		wire[i] = graph.Step{Point: p.window.inDrawing(x, area.Y), In: heading, Out: heading}
	}
	link := &graph.Link{Wire: wire}
	p.drawWire(link, linkOf(id))

	ports := portsToLabel(p.scene.Now, id)
	if len(ports) == 0 {
		ports = []netmodel.PortID{id}
	}
	// The marks of traffic keep at least a quarter of the wire.
	room := area.W * 3 / 4 / len(ports)
	for i, port := range ports {
		gauge := p.inlineGauge(port, room)
		width := canvas.SpansWidth(gauge...)
		x := area.X + 1
		if port != id {
			x = area.Right() - 1 - width
		}
		p.surface.Spans(x, area.Y, width, gauge...)
		p.drawPortMarks(wire, port, gauge == nil)

		part := canvas.Rect{X: area.X + i*area.W/len(ports), Y: area.Y, W: area.W / len(ports), H: 1}
		p.surface.OnClick(part, ui.SelectPort{ID: port})
	}
	if p.gauges.byPort[id].down {
		p.surface.Set(area.Centre(1, 1).X, area.Y, downMark, alarmStyle)
	}
}

// inlineGauge returns a port's queue as a bar and a number that lie on its wire.
// It leaves out the bar if that does not fit, and is nil if the number does not either.
func (p *painter) inlineGauge(id netmodel.PortID, columns int) canvas.Line {
	const margins = 3 // They are the mark, and a space on each side.
	bar := min(longestBar, columns-numberColumns-margins)
	g := p.gauges.byPort[id]
	if bar < 0 || g.down {
		return nil
	}
	mark := canvas.Plain.Span(" ")
	if p.scene.Now.Ports[id].Limits > 0 {
		mark = canvas.Warn.Span(string(bottleneckMark))
	}
	style := p.queueStyle(id)
	number := fmt.Sprintf(" %-*s ", numberColumns-1, abbreviated(int64(g.queue)))
	if bar < shortestBar {
		return canvas.Line{mark, style.Span(number)}
	}
	return slices.Concat(canvas.Line{mark, canvas.Plain.Span(" ")}, p.gauges.scale.bar(g.queue, bar, style),
		canvas.Line{style.Span(number)})
}

// carriersOf returns a route with each port of a virtual path replaced by its link's own.
func carriersOf(now *netmodel.Snapshot, route []netmodel.PortID) []netmodel.PortID {
	carriers := slices.Clone(route)
	for i, id := range route {
		carriers[i] = now.Ports[id].Carrier
	}
	return carriers
}
