package topology

import (
	"fmt"
	"strconv"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

const (
	// numberColumns holds a space, and a queue or a load.
	numberColumns = 5
	shortestBar   = 4
)

var arrows = [graph.Headings]rune{graph.East: '→', graph.South: '↓', graph.West: '←', graph.North: '↑'}

// drawLabel describes a link in its title, and gives each port with data a bar, a queue and a load.
func (p *painter) drawLabel(label graph.Label, id netmodel.PortID) {
	title, body := p.window.onScreen(label.Title), p.window.onScreen(label.Body)
	if !overlaps(graph.Union(title, body), p.window.area) {
		return
	}
	const roomForMargins = 10
	if body.W >= roomForMargins {
		body = body.Inset(1, 0)
	}
	align := alignmentOf(label)
	p.drawFirstThatFits(title, align, p.linkTitles(id, label.Heading)...)
	switch ports := portsToLabel(p.scene.Now, id); len(ports) {
	case 1:
		p.drawOnlyPort(body, align, ports[0])
	case 2:
		p.drawPortOfTwo(body.Row(0), ports[0], label.Heading)
		p.drawPortOfTwo(body.Row(1), ports[1], label.Heading.Opposite())
	}
}

// alignment places text of some width in a row.
type alignment func(row canvas.Rect, width int) int

// alignmentOf keeps a label's text near its wire.
func alignmentOf(label graph.Label) alignment {
	switch label.Side {
	case graph.East:
		return func(row canvas.Rect, width int) int { return row.X + min(1, row.W-width) }
	case graph.West:
		return func(row canvas.Rect, width int) int { return max(row.X, row.Right()-width-1) }
	}
	return func(row canvas.Rect, width int) int { return row.Centre(width, 1).X }
}

// linkTitles describes a link in less and less detail. Its first port sends in the heading.
func (p *painter) linkTitles(id netmodel.PortID, heading graph.Heading) []canvas.Line {
	port := &p.scene.Now.Ports[id]
	if p.gauges.byPort[id].down {
		return []canvas.Line{{(canvas.Bad | canvas.Bold).Span("down")}}
	}
	var mark canvas.Span
	if p.isBottleneck(id) {
		mark = canvas.Warn.Span(string(bottleneckMark) + " ")
	}
	style := canvas.Plain
	if !port.Used && !p.scene.Now.Ports[id.Reverse()].Used {
		style = canvas.Muted
	}
	rate := style.Span(port.Rate.Short())
	delay := canvas.Muted.Span(", " + port.Delay.Short())
	if back := &p.scene.Now.Ports[id.Reverse()]; back.Rate != port.Rate {
		both := style.Span(directed(heading, port.Rate) + " " + directed(heading.Opposite(), back.Rate))
		// With room for only one, it is that of the direction that carries data.
		one := style.Span(directed(heading, port.Rate))
		if back.Used && !port.Used {
			one = style.Span(directed(heading.Opposite(), back.Rate))
		}
		return []canvas.Line{{mark, both, delay}, {mark, both}, {both}, {mark, one}}
	}
	if isShared(port) {
		// The label's queue and load are those outside the link's virtual paths, so its rate is too.
		whole := canvas.Muted.Span(" of " + port.LinkRate.Short())
		brief := style.Span(abbreviated(int64(port.Rate)))
		briefWhole := canvas.Muted.Span(" of " + abbreviated(int64(port.LinkRate)))
		return []canvas.Line{{mark, rate, whole, delay}, {mark, rate, whole}, {mark, brief, briefWhole}, {mark, brief}}
	}
	return []canvas.Line{
		{mark, rate, delay},
		{mark, rate},
		{mark, style.Span(abbreviated(int64(port.Rate)))},
	}
}

// directed writes the rate of one direction of a link, after its arrow.
func directed(heading graph.Heading, rate units.Rate) string {
	return string(arrows[heading]) + abbreviated(int64(rate))
}

// drawOnlyPort has two rows for one port. The queue goes beside its bar if there is room, and else under it.
func (p *painter) drawOnlyPort(body canvas.Rect, align alignment, id netmodel.PortID) {
	g := p.gauges.byPort[id]
	load := canvas.Plain.Span(percent(g.load))
	if body.W >= shortestBar+numberColumns {
		p.drawQueue(body.Row(0), id)
		p.drawFirstThatFits(body.Row(1), align, canvas.Line{canvas.Muted.Span("load "), load})
		return
	}
	p.drawBar(body.Row(0), id)
	queue := p.queueStyle(id).Span(abbreviated(int64(g.queue)))
	p.drawFirstThatFits(body.Row(1), align, canvas.Line{queue, canvas.Plain.Span(" "), load}, canvas.Line{queue})
}

// drawPortOfTwo has one row for a port, so it starts with the port's direction, and leaves out what does not fit.
func (p *painter) drawPortOfTwo(row canvas.Rect, id netmodel.PortID, heading graph.Heading) {
	p.surface.Set(row.X, row.Y, arrows[heading], canvas.Plain)
	_, row = row.SplitLeft(1)
	if row.W >= shortestBar+2*numberColumns {
		p.surface.TextRight(row.Right(), row.Y, numberColumns, percent(p.gauges.byPort[id].load), canvas.Muted)
		row, _ = row.SplitRight(numberColumns)
	}
	if row.W >= shortestBar+numberColumns {
		p.drawQueue(row, id)
	} else {
		p.drawBar(row, id)
	}
}

// drawQueue draws a bar, and the number of cells after it.
func (p *painter) drawQueue(row canvas.Rect, id netmodel.PortID) {
	bar, number := row.SplitRight(numberColumns)
	p.drawBar(bar, id)
	p.surface.Text(number.X+1, row.Y, number.W-1, abbreviated(int64(p.gauges.byPort[id].queue)), p.queueStyle(id))
}

func (p *painter) drawBar(row canvas.Rect, id netmodel.PortID) {
	p.surface.Spans(row.X, row.Y, row.W, p.gauges.scale.bar(p.gauges.byPort[id].queue, row.W, p.queueStyle(id))...)
}

func (p *painter) queueStyle(id netmodel.PortID) canvas.Style {
	if p.gauges.byPort[id].losing {
		return canvas.Bad
	}
	return p.surface.PortStyle(id)
}

// drawFirstThatFits draws one of the forms of some text. If none fits, it cuts the last.
func (p *painter) drawFirstThatFits(row canvas.Rect, align alignment, forms ...canvas.Line) {
	for len(forms) > 1 && canvas.SpansWidth(forms[0]...) > row.W {
		forms = forms[1:]
	}
	width := min(canvas.SpansWidth(forms[0]...), row.W)
	p.surface.Spans(align(row, width), row.Y, width, forms[0]...)
}

func percent(part float64) string { return fmt.Sprintf("%.0f%%", 100*part) }

// abbreviated writes a number in at most four columns, such as 9999, 10k or 2.5G.
func abbreviated(n int64) string {
	const mostInFull, thousand = 9999, 1000
	if n <= mostInFull {
		return strconv.FormatInt(n, 10)
	}
	value, prefixes := float64(n)/thousand, "kMGTPE"
	for value >= thousand-0.5 {
		value /= thousand
		prefixes = prefixes[1:]
	}
	digits := 2
	if value >= 100 {
		digits = 3
	}
	return units.Digits(value, digits) + prefixes[:1]
}
