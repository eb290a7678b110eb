package topology

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// mostRackMarks is the marks of one rack. In a larger one, each stands for several hosts.
const mostRackMarks = 16

// rackWidth is the columns of a rack, with the space before it.
func rackWidth(rack []netmodel.PortID) int {
	if len(rack) == 0 {
		return 0
	}
	return 1 + min(len(rack), mostRackMarks)
}

// drawRack draws a mark for each of a switch's hosts. A click on one selects its fuller port.
func (p *painter) drawRack(area canvas.Rect, rack []netmodel.PortID) {
	for column := range area.W {
		var ports []netmodel.PortID
		for _, down := range rack[column*len(rack)/area.W : (column+1)*len(rack)/area.W] {
			ports = append(ports, down, down.Reverse())
		}
		mark := p.markOf(ports, hostMarks, slices.ContainsFunc(ports, p.lit.usesLink))
		p.surface.Set(area.X+column, area.Y, mark.symbol, mark.style)
		if spot := (canvas.Rect{X: area.X + column, Y: area.Y, W: 1, H: 1}); overlaps(spot, p.window.area) {
			p.surface.OnClick(spot, ui.SelectPort{ID: p.gravest(ports)})
		}
	}
}
