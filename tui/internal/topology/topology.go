// Package topology is the view of the network as a graph, with the selection's path lit:
//
//	╭───╮  150 Mbps  ╭───╮ ◆ 100 Mbps ╭───╮
//	│SW1│───────────▶│SW2│━━━━━━━━━━━▶│SW3│
//	╰───╯  44%  q 0  ╰───╯ 100% q 412 ╰───╯
//	  ●───────────────────────◆─────────▶ long
package topology

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// Name is the view's name.
const Name = "topology"

const (
	// frameColumns and frameRows are what the graph's frame and margins take.
	frameColumns = 4
	frameRows    = 2
	// leastTables and leastCharts are in rows.
	leastTables = 7
	leastCharts = 8
)

// View is the topology.
type View struct {
	tables  *tables.Tables
	lanes   *widget.Scroll
	rates   runchart.Rates
	drawing drawing
}

// New returns a view that draws these tables under its graph, and keeps its place in the list of VCs in lanes.
func New(t *tables.Tables, lanes *widget.Scroll) *View { return &View{tables: t, lanes: lanes} }

// Name implements ui.View.
func (*View) Name() string { return Name }

// Draw implements ui.View.
func (v *View) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	lit := litPathOf(surface, s)
	v.drawing.update(s.Now, linksToDraw(s.Now, lit.route), area.W-frameColumns)
	d := &v.drawing
	vcs := s.ListedVCs()
	contentRows := d.H
	if d.Chain {
		contentRows += len(vcs)
	}

	title := canvas.Line{canvas.Bold.Span("Topology")}
	height := min(contentRows+frameRows, area.H-min(leastTables, area.H/3))
	frame := area
	if d.H+frameRows <= height {
		frame = v.drawPanels(surface, s, area, height)
	} else {
		// The graph needs the tables' room, so the title must say what is selected.
		title = append(title, canvas.Muted.Span(", "), selectionLabel(s, lit.style))
	}
	if links := len(s.Now.Ports) / 2; len(d.links) < links {
		part := fmt.Sprintf(", %d of %d links, around the selection", len(d.links), links)
		title = append(title, canvas.Muted.Span(part))
	}

	inner := surface.Box(frame, canvas.Border, title...).Inset(1, 0)
	surface.TopNote(frame, title, canvas.Warn.Span("◆"), canvas.Muted.Span(" bottleneck   % load   q queue"))
	if d.W > inner.W || d.H > inner.H {
		surface.BottomNote(frame, canvas.Muted.Span("there is more; the view follows the selection"))
	}

	p := painter{surface: surface, scene: s, drawing: d, lit: lit}
	p.x, p.y = d.corner(inner, min(contentRows, inner.H), lit.focus)
	surface.Clip = inner
	p.drawSwitches()
	p.drawLinks()
	if d.Chain {
		_, below := inner.SplitTop(p.y - inner.Y + d.H)
		p.drawLanes(below, vcs, v.lanes)
	}
	surface.Clip = surface.Bounds()
}

// drawPanels draws the tables and, if there is room, the charts under a graph of some height.
// It returns the area for the graph, which also gets any rows that they leave.
func (v *View) drawPanels(surface *ui.Surface, s *scene.Scene, area canvas.Rect, graphHeight int) canvas.Rect {
	upper, lower := area.SplitBottom(min(tables.Height(s), area.H-graphHeight))
	frame, charts := upper.SplitTop(graphHeight)
	if charts.H >= leastCharts {
		rates, queues := charts.SplitLeft(charts.W / 2)
		v.rates.Chart(surface, s, rates, &s.Run).Draw(&surface.Canvas)
		runchart.Queues(surface, s, queues, &s.Run).Draw(&surface.Canvas)
	} else {
		frame = upper
	}
	if lower.H > 0 {
		v.tables.Draw(surface, s, lower)
	}
	return frame
}

// litPath is the selected VC's route, or the selected port.
type litPath struct {
	route []netmodel.PortID
	focus netmodel.PortID // The view keeps this port in sight.
	style canvas.Style
}

func litPathOf(surface *ui.Surface, s *scene.Scene) litPath {
	vc := s.SelectedVC()
	if vc == nil {
		port := s.Selection.Port
		return litPath{route: []netmodel.PortID{port}, focus: port, style: surface.PortStyle(port) | canvas.Bold}
	}
	lit := litPath{route: vc.Route, focus: vc.Route[0], style: surface.VCStyle(vc.ID) | canvas.Bold}
	if vc.Bottleneck != netmodel.NoPort {
		lit.focus = vc.Bottleneck
	}
	return lit
}

func selectionLabel(s *scene.Scene, style canvas.Style) canvas.Span {
	if vc := s.SelectedVC(); vc != nil {
		return style.Span(vc.Name + " at " + vc.Rate.Short())
	}
	return style.Span(s.SelectedPort().Name)
}
