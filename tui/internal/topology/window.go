package topology

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
)

// window is the part of a drawing that is on the screen.
type window struct {
	drawing *drawing
	// area is on the screen, and corner is the point of the drawing at its top left.
	area   canvas.Rect
	corner graph.Point
	// centresRows is true if spare rows are shared above and below the drawing.
	centresRows bool

	// panned is true from when the person moves the window until they ask for the selection again.
	panned bool
	// followed is the selection that was last brought into sight, if isFollowed is true.
	followed   subject
	isFollowed bool
}

// fit takes in a frame's drawing and area. If the drawing is a new one, the same place stays in the middle.
func (w *window) fit(d *drawing, area canvas.Rect, centresRows bool) {
	before, shown := w.drawing, w.shown()
	w.drawing = d
	w.area = area
	w.centresRows = centresRows
	if before != nil && before != d {
		w.isFollowed = false
		middle := shown.Centre(0, 0)
		w.centreOn(graph.Point{X: middle.X * d.W / before.W, Y: middle.Y * d.H / before.H})
	}
	if !w.hasMore() {
		w.panned = false
	}
	w.moveTo(w.corner)
}

// follow moves to a new selection unless it is in sight already. It shows all of it if it can, and else its focus.
func (w *window) follow(now *netmodel.Snapshot, lit litPath) {
	_, drawn := w.drawing.nodeOf(lit.start)
	if lit.focus != netmodel.NoPort {
		drawn = w.drawing.has(now, lit.focus)
	}
	if !drawn || w.panned || w.isFollowed && w.followed == lit.subject {
		return
	}
	w.followed = lit.subject
	w.isFollowed = true
	wanted := w.mostThatFits(now, lit)
	hidden := overlaps(w.onScreen(wanted), w.minimapFrame())
	if hidden || graph.Union(w.shown(), wanted) != w.shown() {
		w.centreOn(graph.Point{X: wanted.X + wanted.W/2, Y: wanted.Y + wanted.H/2})
	}
}

// mostThatFits returns the area of the lit path, or else of its focus, or else of the box at that.
func (w *window) mostThatFits(now *netmodel.Snapshot, lit litPath) canvas.Rect {
	wanted := w.drawing.boxOf(lit.start)
	if lit.focus == netmodel.NoPort {
		return wanted
	}
	for _, id := range lit.route {
		wanted = graph.Union(wanted, w.boundsWithEnds(now, id))
	}
	for _, less := range []canvas.Rect{w.boundsWithEnds(now, lit.focus), w.drawing.boxOf(now.Ports[lit.focus].From)} {
		if wanted.W > w.area.W || wanted.H > w.area.H {
			wanted = less
		}
	}
	return wanted
}

func (w *window) boundsWithEnds(now *netmodel.Snapshot, id netmodel.PortID) canvas.Rect {
	ends := graph.Union(w.drawing.boxOf(now.Ports[id].From), w.drawing.boxOf(now.Ports[id].To))
	return graph.Union(ends, w.drawing.boundsOf(id))
}

// resume makes the window follow the selection again.
func (w *window) resume() {
	w.panned = false
	w.isFollowed = false
}

// pan moves by so many quarters of the window.
func (w *window) pan(right, down int) {
	const steps = 4
	w.panBy(right*max(1, w.area.W/steps), down*max(1, w.area.H/steps))
}

func (w *window) panBy(columns, rows int) {
	if w.hasMore() {
		w.panned = true
		w.moveTo(graph.Point{X: w.corner.X + columns, Y: w.corner.Y + rows})
	}
}

func (w *window) centreOn(p graph.Point) {
	w.moveTo(graph.Point{X: p.X - w.area.W/2, Y: p.Y - w.area.H/2})
}

// moveTo keeps the window on the drawing. It may go so far past the end that the minimap hides nothing.
func (w *window) moveTo(corner graph.Point) {
	spare := graph.Size{W: w.area.W - w.drawing.W, H: w.area.H - w.drawing.H}
	minimap := w.minimapFrame()
	w.corner = graph.Point{X: -spare.W / 2}
	if w.centresRows {
		w.corner.Y = -spare.H / 2
	}
	if w.isTooNarrow() {
		w.corner.X = min(max(corner.X, 0), minimap.W-spare.W)
	}
	if w.isTooLow() {
		w.corner.Y = min(max(corner.Y, 0), minimap.H-spare.H)
	}
}

func (w *window) hasMore() bool     { return w.isTooNarrow() || w.isTooLow() }
func (w *window) isTooNarrow() bool { return w.drawing != nil && w.drawing.W > w.area.W }
func (w *window) isTooLow() bool    { return w.drawing != nil && w.drawing.H > w.area.H }

// shown is the window's area in the drawing.
func (w *window) shown() canvas.Rect {
	return canvas.Rect{X: w.corner.X, Y: w.corner.Y, W: w.area.W, H: w.area.H}
}

// onScreen returns where an area of the drawing is on the screen.
func (w *window) onScreen(area canvas.Rect) canvas.Rect {
	return area.Moved(w.area.X-w.corner.X, w.area.Y-w.corner.Y)
}

// inDrawing returns the point of the drawing that is at a place on the screen.
func (w *window) inDrawing(x, y int) graph.Point {
	return graph.Point{X: x - w.area.X + w.corner.X, Y: y - w.area.Y + w.corner.Y}
}

func overlaps(a, b canvas.Rect) bool {
	return a.X < b.Right() && b.X < a.Right() && a.Y < b.Bottom() && b.Y < a.Bottom()
}
