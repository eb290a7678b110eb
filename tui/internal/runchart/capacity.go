package runchart

import (
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// mostCapacityLines is how many traced ports get a line among the rates.
const mostCapacityLines = 3

// tracedPorts returns the traced ports that some VCs cross, or with none given all that carry data.
// A selected port comes first, so that any of many can be seen.
func tracedPorts(s *scene.Scene, now *netmodel.Snapshot, ids []netmodel.VCID) []netmodel.PortID {
	ports := run.TracedPorts(now)
	if len(ids) > 0 {
		ports = slices.DeleteFunc(ports, func(port netmodel.PortID) bool { return !isCrossed(now, port, ids) })
	}
	if s.Selection.OnPorts {
		ports = withFirst(ports, s.Selection.Port)
	}
	return ports[:min(len(ports), mostCapacityLines)]
}

func isCrossed(now *netmodel.Snapshot, port netmodel.PortID, ids []netmodel.VCID) bool {
	return slices.ContainsFunc(ids, func(id netmodel.VCID) bool {
		vc := run.FindVC(now, id)
		return vc != nil && slices.Contains(vc.Route, port)
	})
}

// addCapacities adds a grey line for what the trace of each port offered.
func addCapacities(
	ch *chart.Chart, frames history.Frames, now *netmodel.Snapshot, ports []netmodel.PortID, unit units.Rate,
) {
	for _, id := range ports {
		line := chart.Line{
			Values: columnsOf(ch, frames, func(f *history.Frame) float64 { return f.LineRate(id) / float64(unit) }),
			Style:  canvas.Muted,
			Label:  "capacity",
		}
		if len(ports) > 1 {
			line.Label = now.Ports[id].Name
		}
		ch.Lines = append(ch.Lines, line)
		ch.Plural = "lines"
	}
}
