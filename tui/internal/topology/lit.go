package topology

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// litPath is the selected VC's route, or the selected port.
type litPath struct {
	subject subject
	// ports are its own. In route and focus, the links' ports stand for those of virtual paths.
	ports, route []netmodel.PortID
	// start is the switch or host that it begins at. A route within one switch has no port, and so only this.
	start int
	focus netmodel.PortID // The view brings this port into sight. It is NoPort if the route is empty.
	style canvas.Style
}

// subject tells one selection from another.
type subject struct {
	vc   netmodel.VCID
	port netmodel.PortID // It is NoPort if a VC is selected.
	// reroutes makes a VC that has moved to another route count as a new selection.
	reroutes int
}

func litPathOf(surface *ui.Surface, s *scene.Scene) litPath {
	lit := selectedPath(surface, s)
	lit.route = carriersOf(s.Now, lit.ports)
	if lit.focus != netmodel.NoPort {
		lit.focus = s.Now.Ports[lit.focus].Carrier
	}
	return lit
}

func selectedPath(surface *ui.Surface, s *scene.Scene) litPath {
	if vc := s.SelectedVC(); vc != nil {
		return pathOfVC(vc, surface.VCStyle(vc.ID)|canvas.Bold)
	}
	port := s.Selection.Port
	return litPath{
		subject: subject{port: port}, ports: []netmodel.PortID{port},
		start: s.Now.Ports[port].From, focus: port, style: surface.PortStyle(port) | canvas.Bold,
	}
}

func pathOfVC(vc *netmodel.VCState, style canvas.Style) litPath {
	lit := litPath{ports: vc.Route, start: vc.From, focus: vc.Bottleneck, style: style}
	lit.subject = subject{vc: vc.ID, port: netmodel.NoPort, reroutes: vc.Reroutes}
	if lit.focus == netmodel.NoPort && len(vc.Route) > 0 {
		lit.focus = vc.Route[0]
	}
	return lit
}

// usesLink reports whether the path has either port of a link, or of one link of a virtual path.
func (l litPath) usesLink(id netmodel.PortID) bool {
	isOfLink := func(port netmodel.PortID) bool { return linkOf(port) == linkOf(id) }
	return slices.ContainsFunc(l.route, isOfLink) || slices.ContainsFunc(l.ports, isOfLink)
}

// isIn reports whether the path has a port of a virtual path.
func (l litPath) isIn(now *netmodel.Snapshot, vp string) bool {
	return slices.Contains(now.VPsOn(l.ports), vp)
}

func (l litPath) usesSwitch(now *netmodel.Snapshot, index int) bool {
	return index == l.start || slices.ContainsFunc(l.route, func(id netmodel.PortID) bool {
		return now.Ports[id].From == index || now.Ports[id].To == index
	})
}
