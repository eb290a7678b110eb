package overview

import (
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/topology"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

const (
	// A link is drawn with so many strokes on each side of its rate.
	longArm  = 2
	shortArm = 1
	// longestChain is the most links that the strip tries to draw.
	longestChain = 21
	// mostNamed is the most bottlenecks that the outline names.
	mostNamed = 3
)

// drawStrip draws the network in one row, in as much detail as fits. A click on it shows the topology.
func drawStrip(surface *ui.Surface, now *netmodel.Snapshot, row canvas.Rect) {
	size := label.Count(now.Nodes, "node") + ", " + label.Count(now.Goroutines, "goroutine") + " "
	inner := row.Inset(1, 0)
	strip := chain(now, longArm)
	if canvas.SpansWidth(strip...)+1+len(size) > inner.W {
		strip = chain(now, shortArm)
	}
	if strip == nil || canvas.SpansWidth(strip...) > inner.W {
		strip = outline(now)
	}
	end := surface.Spans(inner.X, row.Y, inner.W, strip...)
	if end+len(size) < row.Right() {
		surface.TextRight(row.Right(), row.Y, len(size), size, canvas.Muted)
	}
	surface.OnClick(row, ui.ShowView{Name: topology.Name})
}

// chain draws a network that is one line of switches, with the bottlenecks heavy. For any other it returns nil.
func chain(now *netmodel.Snapshot, arm int) canvas.Line {
	links := now.Links()
	if links > longestChain || len(now.Switches) != links+1 {
		return nil
	}
	line := canvas.Line{canvas.Plain.Span(now.Switches[0])}
	for link := range links {
		id := netmodel.PortID(2 * link) // A link's two ports are next to each other.
		port := &now.Ports[id]
		if port.From != link || port.To != link+1 {
			return nil
		}
		line = append(line, arrow(now, id, linkRates(now, id), arm), canvas.Plain.Span(now.Switches[port.To]))
	}
	line = append(line, canvas.Muted.Span("  Mbps"))
	for i := range now.VPs {
		line = append(line, describeVP(now, &now.VPs[i], arm)...)
	}
	return line
}

// describeVP draws a virtual path as one link between its ends, such as "VP gold A ━━30━━▶ C".
func describeVP(now *netmodel.Snapshot, vp *netmodel.VPState, arm int) canvas.Line {
	// The link that is worst off stands for the whole.
	worst := vp.Route[0]
	for _, id := range vp.Route {
		isBottleneck := now.Ports[id].Limits+now.Ports[id.Reverse()].Limits > 0
		if !now.Ports[worst].Down && (now.Ports[id].Down || isBottleneck) {
			worst = id
		}
	}
	switches := now.SwitchesOn(vp.Route)
	return canvas.Line{
		canvas.Muted.Span("   VP "),
		canvas.Bold.Span(vp.Name),
		canvas.Plain.Span(" " + switches[0]),
		arrow(now, worst, megabits(vp.Rate), arm),
		canvas.Plain.Span(switches[len(switches)-1]),
	}
}

func megabits(rate units.Rate) string { return units.Digits(rate.Mbps(), 3) }

// linkRates gives the rate of a link, and after it that of the way back if they differ. A trace's is its mean, with ~.
func linkRates(now *netmodel.Snapshot, id netmodel.PortID) string {
	rateOf := func(port *netmodel.PortState) string {
		if port.Trace != "" {
			return "~" + megabits(port.LinkRate)
		}
		return megabits(port.LinkRate)
	}
	there, back := rateOf(&now.Ports[id]), rateOf(&now.Ports[id.Reverse()])
	if there == back {
		return there
	}
	return there + "/" + back
}

// arrow draws a link with a rate, such as ──150──▶.
func arrow(now *netmodel.Snapshot, id netmodel.PortID, rate string, arm int) canvas.Span {
	stroke, style := widget.LinkStroke(now, id)
	strokes := strings.Repeat(string(stroke), arm)
	tail := " "
	if now.Ports[id.Reverse()].Used {
		tail = " ◀"
	}
	if now.Ports[id].Down {
		rate = "down"
	}
	return style.Span(tail + strokes + rate + strokes + "▶ ")
}

// outline gives a network's size and its bottlenecks in words.
func outline(now *netmodel.Snapshot) canvas.Line {
	hosts := 0
	for _, site := range now.Sites {
		if site.IsHost {
			hosts++
		}
	}
	size := label.Count(len(now.Switches)-hosts, "switch")
	if hosts > 0 {
		size += ", " + label.Count(hosts, "host")
	}
	size += ", " + label.Count(now.Links(), "link")
	if len(now.VPs) > 0 {
		size += ", " + label.Count(len(now.VPs), "VP")
	}
	line := canvas.Line{canvas.Plain.Span(size)}
	var bottlenecks []string
	for i := range now.Ports {
		if now.Ports[i].Limits > 0 {
			bottlenecks = append(bottlenecks, now.Ports[i].Name)
		}
	}
	switch {
	case len(bottlenecks) > mostNamed:
		return append(line, canvas.Muted.Span(", "), canvas.Warn.Span(label.Count(len(bottlenecks), "bottleneck")))
	case len(bottlenecks) > 0:
		return append(line, canvas.Muted.Span("; full: "), canvas.Warn.Span(strings.Join(bottlenecks, " ")))
	}
	return line
}
