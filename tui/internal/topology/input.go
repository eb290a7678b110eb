package topology

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Keys implements ui.KeyOwner.
func (v *View) Keys() []ui.Binding {
	does := func(change func()) ui.Action {
		return func(*scene.Scene) ui.Request {
			change()
			return nil
		}
	}
	pans := func(right, down int) ui.Action { return does(func() { v.window.pan(right, down) }) }
	shows := func(level graph.Level) ui.Action { return does(func() { v.showBoxes(level) }) }
	otherLevel := does(func() { v.showBoxes(graph.Compact + graph.Detailed - v.layouts.level) })
	return []ui.Binding{
		ui.Binding{Label: "z Z", Action: otherLevel}.InFooter("detail", 2),
		ui.Binding{Label: "HJKL", Action: ui.Always(ui.ShowHelp{})}.InFooter("pan", 2),
		ui.Bind("z", "detailed, with labels", shows(graph.Detailed)),
		ui.Bind("Z", "compact", shows(graph.Compact)),
		ui.Bind("m", "map of the whole network", v.toggleMap),
		ui.Bind("H", "pan left; or shift+←", pans(-1, 0)).On("H", "shift+left"),
		ui.Bind("J", "pan down; or shift+↓", pans(0, 1)).On("J", "shift+down"),
		ui.Bind("K", "pan up; or shift+↑", pans(0, -1)).On("K", "shift+up"),
		ui.Bind("L", "pan right; or shift+→", v.panRightOrLog),
		ui.Bind("shift+right", "", pans(1, 0)),
		ui.Bind("g", "go to the selection", does(v.window.resume)),
	}
}

func (v *View) showBoxes(level graph.Level) {
	v.form = asBoxes
	v.layouts.choose(level)
}

func (v *View) toggleMap(s *scene.Scene) ui.Request {
	switch {
	case v.isMapShown:
		v.form = asBoxes
	case v.atlasOf(s.Now).canSketch:
		v.form = asMap
	default:
		limit := units.Grouped(graph.MostSketchedEdges)
		return ui.Complain{Err: fmt.Errorf("a map needs coordinates or named hosts, and at most %s links", limit)}
	}
	v.isMapShown = v.form == asMap
	return nil
}

// panRightOrLog leaves L its meaning in the other views wherever there is nothing to pan to.
func (v *View) panRightOrLog(*scene.Scene) ui.Request {
	if v.isMapShown || !v.window.hasMore() {
		return ui.ToggleLogQueues{}
	}
	v.window.pan(1, 0)
	return nil
}

// takeMouse makes a click select a port, and the wheel pan: up and down if it can, and else sideways.
func (p *painter) takeMouse() {
	const wheelRows, wheelColumns = 2, 8
	w := p.window
	p.surface.OnWheel(w.area, func(steps int) ui.Request {
		if w.isTooLow() {
			w.panBy(0, steps*wheelRows)
		} else {
			w.panBy(steps*wheelColumns, 0)
		}
		return nil
	})
	for row := range w.area.H {
		p.surface.OnClickFunc(w.area.Row(row), func(x int) ui.Request {
			if id, found := p.portAt(w.inDrawing(x, w.area.Y+row)); found {
				return ui.SelectPort{ID: id}
			}
			return nil
		})
	}
}

// portAt returns the port of the wire or label at a point. A link with data one way stands for that port.
// On another, each half of the wire stands for the port at its end, and each row of a label for its own.
func (p *painter) portAt(at graph.Point) (netmodel.PortID, bool) {
	now := p.scene.Now
	for edge, first := range p.drawing.links {
		var second bool
		id := p.shownOf(p.drawing.bundles[first])
		link := p.drawing.linkAlong(now, edge, id)
		step := slices.IndexFunc(link.Wire, func(s graph.Step) bool { return s.Point == at && !s.Under })
		ports := portsToLabel(now, id)
		switch {
		case step >= 0:
			second = 2*step >= len(link.Wire)
		case graph.Union(link.Label.Title, link.Label.Body).Has(at.X, at.Y):
			second = at.Y > link.Label.Body.Y
		default:
			continue
		}
		switch {
		case len(ports) == 1:
			return ports[0], true
		case second:
			return id.Reverse(), true
		}
		return id, true
	}
	return netmodel.NoPort, false
}

// portsToLabel returns those of a link's two ports that carry data or have had a queue.
func portsToLabel(now *netmodel.Snapshot, link netmodel.PortID) []netmodel.PortID {
	return slices.DeleteFunc([]netmodel.PortID{link, link.Reverse()}, func(id netmodel.PortID) bool {
		return !run.IsNotable(&now.Ports[id])
	})
}
