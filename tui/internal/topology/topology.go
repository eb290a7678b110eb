// Package topology is the view of the network as a graph, with traffic on its links and a bar for each queue:
//
//	╭───╮  150 Mbps, 1 ms  ╭───╮ ◆ 100 Mbps, 1 ms ╭───╮
//	│SW1├──▶─────▶─────▶───┤SW2├━▶━━●━━▶━━▶━━●━━▶━┤SW3│
//	╰───╯ ··········· 0    ╰───╯ ██████▌···· 412  ╰───╯
//	          load 44%               load 100%
//	  ●────────────────────────────── ◆ long 33.3 ──▶
package topology

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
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
	// tallScreen is the rows from which the program has more than three of its own.
	tallScreen = 30
)

// View is the topology.
type View struct {
	tables  *tables.Tables
	lanes   *widget.Scroll
	rates   runchart.Rates
	layouts layouts
	window  window
	motion  motion

	form form
	// atlas is made when it is first needed.
	atlas *atlas
	// isMapShown is true if the last frame was the map.
	isMapShown bool
}

// form is what the person has asked to see.
type form int

const (
	// asFits is boxes if all of them fit, or if there can be no map.
	asFits form = iota
	asBoxes
	asMap
)

// New returns a view that draws these tables under its graph, and keeps its place in the list of VCs in lanes.
func New(t *tables.Tables, lanes *widget.Scroll) *View { return &View{tables: t, lanes: lanes} }

// Name implements ui.View.
func (*View) Name() string { return Name }

// Subject implements ui.View.
func (*View) Subject() string { return "the network as a map" }

// Draw implements ui.View.
func (v *View) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	if area.W <= frameColumns || area.H <= frameRows {
		return
	}
	r := reading{surface: surface, scene: s, lit: litPathOf(surface, s)}
	room := roomOn(surface.Bounds())
	bands := rowsForBands(s.Now, room)
	room.H = max(1, room.H-bands)
	if !v.window.panned {
		v.layouts.follow(s, r.lit)
	}
	v.isMapShown = v.wantsMap(s.Now, room)
	if v.isMapShown {
		drawMap(r, v.atlas, area)
	} else {
		v.drawBoxes(r, v.layouts.drawingFor(s.Now, room), area, bands)
	}
}

func (v *View) atlasOf(now *netmodel.Snapshot) *atlas {
	if v.atlas == nil {
		v.atlas = newAtlas(now)
	}
	return v.atlas
}

func (v *View) wantsMap(now *netmodel.Snapshot, room graph.Size) bool {
	switch {
	case v.form == asBoxes || !v.atlasOf(now).canSketch:
		return false
	case v.form == asMap || !v.layouts.part.isWhole():
		return true
	}
	// Only the boxes have lanes and bands, which are worth some panning.
	d := v.layouts.drawingFor(now, room)
	return !room.Holds(d.Size) && !d.Chain && len(now.VPs) == 0
}

// drawBoxes draws the graph with the tables and charts that fit, and so many rows for the bands of virtual paths.
func (v *View) drawBoxes(r reading, d *drawing, area canvas.Rect, bands int) {
	surface, s := r.surface, r.scene
	frame := v.drawPanels(surface, s, area, d, d.H+bands)
	inner := surface.Box(frame, canvas.Border).Inset(1, 0)

	above, bandArea := inner.SplitBottom(min(bands, inner.H/2))
	v.window.fit(d, above, frame == area && !d.Chain)
	v.window.follow(s.Now, r.lit)
	p := painter{reading: r, drawing: d, window: &v.window}
	p.gauges = readGauges(s, d.linksToRead(v.window.shown()))
	p.travelled = v.motion.advance(s)

	surface.Clip = above
	p.takeMouse()
	p.drawGraph()
	surface.Clip = inner
	if d.Chain {
		var laneArea canvas.Rect
		_, below := inner.SplitTop(min(d.H, above.H))
		bandArea, laneArea = below.SplitTop(bandArea.H)
		p.drawLanes(laneArea, v.lanes)
	}
	p.drawBands(bandArea)
	p.drawMinimap()
	surface.Clip = surface.Bounds()
	p.drawEdges(frame, frame == area, v.atlasOf(s.Now).canSketch)
}

// roomOn returns the size that a graph should keep to. It depends on the screen and not on the view's own area,
// which changes whenever a note comes or goes.
func roomOn(screen canvas.Rect) graph.Size {
	otherRows := 3 // They are the header, a note and the footer.
	if screen.H >= tallScreen {
		otherRows = 5
	}
	return graph.Size{W: screen.W - frameColumns, H: max(1, screen.H-otherRows-frameRows)}
}

// sparesTables reports whether the graph leaves room for tables. On a small screen, a chain's lanes come first too.
// It counts the VCs that have left, so that the tables do not come and go with each arrival.
func sparesTables(s *scene.Scene, d *drawing, rows int, screen canvas.Rect) bool {
	if d.Chain && screen.H < tallScreen {
		rows += len(s.Now.VCs)
	}
	return rows+leastTables <= roomOn(screen).H
}

// drawPanels draws the tables and the charts in whatever rows the graph can spare, and returns the graph's area.
// The graph takes so many rows, with its virtual paths.
func (v *View) drawPanels(surface *ui.Surface, s *scene.Scene, area canvas.Rect, d *drawing, rows int) canvas.Rect {
	height := rows + frameRows
	if !sparesTables(s, d, rows, surface.Bounds()) || height >= area.H {
		return area
	}
	if d.Chain {
		height = max(height, min(height+len(s.ListedVCs()), area.H-leastTables))
	}
	upper, lower := area.SplitBottom(min(tables.Height(s), area.H-height))
	v.tables.Draw(surface, s, lower)
	frame, charts := upper.SplitTop(height)
	if charts.H < leastCharts {
		return upper
	}
	rates, queues := charts.SplitLeft(charts.W / 2)
	v.rates.Chart(surface, s, rates, &s.Run).Draw(&surface.Canvas)
	runchart.Queues(surface, s, queues, &s.Run).Draw(&surface.Canvas)
	return frame
}
