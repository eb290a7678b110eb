package topology

import (
	"time"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// drawing is a layout of a part of the network.
type drawing struct {
	*graph.Layout
	*part
}

// boxOf returns a switch's box. It has no size if the switch is not drawn.
func (d *drawing) boxOf(switchIndex int) canvas.Rect {
	if node, drawn := d.nodeOf(switchIndex); drawn {
		return d.Boxes[node]
	}
	return canvas.Rect{}
}

// boundsOf returns the area of a port's link, with its label. It has no size if the link is not drawn.
func (d *drawing) boundsOf(id netmodel.PortID) canvas.Rect {
	if edge, drawn := d.edgeOf(id); drawn {
		return d.Links[edge].Bounds()
	}
	return canvas.Rect{}
}

// linksToRead returns the links of all wires, and those of the racks in some area.
func (d *drawing) linksToRead(area canvas.Rect) []netmodel.PortID {
	var links []netmodel.PortID
	for _, first := range d.links {
		links = append(links, d.bundles[first]...)
	}
	for node, index := range d.switches {
		if overlaps(d.Boxes[node], area) {
			links = append(links, d.racks[index]...)
		}
	}
	return links
}

// layouts keeps drawings from frame to frame, because they are slow to make and should not shift.
type layouts struct {
	// level is the one that the person chose, if chosen is true.
	level  graph.Level
	chosen bool

	wiring *wiring
	// part was taken around subject, when the scene's clock read partSince.
	part      *part
	subject   subject
	partSince time.Duration

	room      graph.Size
	placement *graph.Placement
	byLevel   [graph.Detailed + 1]*drawing
}

func (l *layouts) choose(level graph.Level) {
	l.level = level
	l.chosen = true
}

// follow takes a new part if a new selection lies outside the present one.
func (l *layouts) follow(s *scene.Scene, lit litPath) {
	// Among short transfers the selection may move with every frame, and layouts would then take all the time.
	const leastStay = time.Second
	if l.part != nil {
		tooSoon := !s.Pace.Paused() && (s.Clock-l.partSince).Abs() < leastStay
		if tooSoon || lit.subject == l.subject || l.part.hasPath(s.Now, lit) {
			return
		}
	}
	if l.wiring == nil {
		l.wiring = newWiring(s.Now)
	}
	l.part = partAround(s.Now, l.wiring, lit)
	l.partSince = s.Clock
	l.subject = lit.subject
	l.placement = nil
}

// drawingFor lays the part out again only if it, or the room, has changed.
func (l *layouts) drawingFor(now *netmodel.Snapshot, room graph.Size) *drawing {
	if l.placement == nil || room != l.room {
		l.room = room
		l.placement = graph.Place(l.part.graph(now), room)
		clear(l.byLevel[:])
		if !l.chosen {
			l.level = l.placement.BestLevel()
		}
	}
	if l.byLevel[l.level] == nil {
		l.byLevel[l.level] = &drawing{Layout: l.placement.Lay(l.level), part: l.part}
	}
	return l.byLevel[l.level]
}
