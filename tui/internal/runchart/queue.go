package runchart

import (
	"cmp"
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	// mostQueueLines is how many ports get a line. With more, only the longest queues do.
	mostQueueLines = 8
	// leastQueueScale is in cells. On a smaller scale, jitter would look like a queue.
	leastQueueScale = 10
)

// Queues returns a chart of the ports of a run that carry data. The selected port, or else the busiest, is filled.
func Queues(surface *ui.Surface, s *scene.Scene, area canvas.Rect, shown *scene.Run) *chart.Chart {
	focus := s.Selection.Port
	if !s.Selection.OnPorts {
		focus = run.Busiest(shown.Now)
	}
	importance := func(id netmodel.PortID) int {
		if id == focus {
			return math.MaxInt
		}
		return shown.Now.Ports[id].Peak
	}
	ports := s.ListedPorts()
	slices.SortStableFunc(ports, func(a, b netmodel.PortID) int { return cmp.Compare(importance(b), importance(a)) })

	ch := newQueueChart(surface, s, area)
	addQueues(ch, surface, shown, ports[:min(len(ports), mostQueueLines)], focus)
	return ch
}

// SelectedQueue returns a chart of the selected port alone.
func SelectedQueue(surface *ui.Surface, s *scene.Scene, area canvas.Rect) *chart.Chart {
	ch := newQueueChart(surface, s, area)
	addQueues(ch, surface, &s.Run, []netmodel.PortID{s.Selection.Port}, s.Selection.Port)
	return ch
}

func newQueueChart(surface *ui.Surface, s *scene.Scene, area canvas.Rect) *chart.Chart {
	ch := newChart(surface, s, area, canvas.Bold.Span("Queue"), canvas.Muted.Span(", cells"))
	ch.AtLeast = leastQueueScale
	ch.Log = s.Timeline.LogQueues
	if ch.Log {
		ch.Title = append(ch.Title, canvas.Muted.Span(", log"))
	}
	return ch
}

// addQueues adds a line for each port, and a dotted one for the queue that the focus's algorithm aims at.
func addQueues(ch *chart.Chart, surface *ui.Surface, shown *scene.Run, ports []netmodel.PortID, focus netmodel.PortID) {
	frames := shown.History.Between(ch.From, ch.To)
	for _, id := range ports {
		ch.Lines = append(ch.Lines, chart.Line{
			Values: columnsOf(ch, frames, func(f *history.Frame) float64 { return f.Queue(id) }),
			Style:  surface.PortStyle(id),
			Label:  shown.Now.Ports[id].Name,
			Filled: id == focus,
		})
	}
	if setpoint := shown.InspectPort(focus).Setpoint; setpoint > 0 {
		ch.Note = canvas.Line{canvas.Muted.Span("··· aim " + units.Grouped(int64(setpoint)))}
		values := columnsOf(ch, frames, func(*history.Frame) float64 { return float64(setpoint) })
		ch.Lines = append(ch.Lines, chart.Line{Values: values, Style: canvas.Muted, Dotted: true})
	}
}
