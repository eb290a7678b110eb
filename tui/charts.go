package tui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

const (
	// Past these, a chart shows the selected VC over the band of the rest, and only the longest queues.
	mostRateLines  = 24
	mostQueueLines = 8
	labelWidth     = 9
)

func (m *model) newChart(area canvas.Rect, title ...canvas.Span) *chart.Chart {
	ch := chart.New(&m.canvas, area, m.chartEnd(), m.span, labelWidth)
	ch.Title, ch.Marks, ch.Cursor = title, m.marks(ch.From, ch.To), m.cursor
	m.regions = append(m.regions, region{area: ch.Plot(), click: func(x int) { m.pointAt(ch.TimeAt(x)) }, wheel: m.zoom})
	return ch
}

// thinned returns about one frame per column. Rates change slowly enough for that; queues do not.
func (m *model) thinned(r *run.Run, from, to units.Time, columns, buffer int) history.Frames {
	m.scratch[buffer] = r.History.Frames().Between(from, to).Thin(max(1, (to-from)/units.Time(max(1, columns))), m.scratch[buffer])
	return m.scratch[buffer]
}

func columnsOf(ch *chart.Chart, frames history.Frames, value func(*history.Frame) float64) []float64 {
	values := make([]float64, ch.Columns)
	frames.Columns(values, ch.From, ch.To, value)
	return values
}

func rateOf(id netmodel.VCID, unit units.Rate) func(*history.Frame) float64 {
	return func(f *history.Frame) float64 { rate, _ := f.Rate(id); return rate / float64(unit) }
}

func rateUnit(s *netmodel.Snapshot) (units.Rate, string) {
	var fastest units.Rate
	for i := range s.Ports {
		fastest = max(fastest, s.Ports[i].Rate)
	}
	switch {
	case fastest < units.Mbps:
		return units.Kbps, "kbps"
	case fastest >= 10*units.Gbps:
		return units.Gbps, "Gbps"
	}
	return units.Mbps, "Mbps"
}

// vcsIn lists the VCs that were active in some frames, stopping once there are too many to draw.
func vcsIn(frames history.Frames) (ids []netmodel.VCID) {
	for i := range frames {
		for _, id := range frames[i].VCs() {
			if at, known := slices.BinarySearch(ids, id); !known {
				if ids = slices.Insert(ids, at, id); len(ids) > mostRateLines {
					return ids
				}
			}
		}
	}
	return ids
}

// rateChart shows the given VCs, or all.
func (m *model) rateChart(area canvas.Rect, r *run.Run, s *netmodel.Snapshot, only ...netmodel.VCID) *chart.Chart {
	unit, unitName := rateUnit(s)
	ch := m.newChart(area, heading("Rate"), muted(", "+unitName))
	ch.Note = []canvas.Span{muted("··· target")}
	frames, ids := m.thinned(r, ch.From, ch.To, 2*ch.Columns, 0), only
	if only == nil {
		ids = vcsIn(frames)
	}
	if len(ids) > mostRateLines {
		ids = []netmodel.VCID{m.vc}
		ch.Note = []canvas.Span{muted("░ all VCs   ··· target")}
		ch.High = columnsOf(ch, frames, func(f *history.Frame) float64 { return float64(f.High) / float64(unit) })
		ch.Low = columnsOf(ch, frames, func(f *history.Frame) float64 { return float64(f.Low) / float64(unit) })
	}
	if vc := m.selectedVC(); vc != nil && len(s.VCs) > mostRateLines && m.cursor == following {
		// The first few of a crowd get rates that would flatten all that came after.
		const headroom = 8
		ch.AtMost = headroom * float64(max(vc.Target, vc.Rate)) / float64(unit)
	}
	var targets []chart.Line
	for _, id := range ids {
		vc := run.FindVC(s, id)
		if vc == nil {
			continue
		}
		line := chart.Line{Values: columnsOf(ch, frames, rateOf(id, unit)), Style: m.vcStyle(id), Label: vc.Name}
		if id == m.vc && !m.onPorts { // first, so that it names a shared label
			line.Style |= canvas.Bold
			ch.Lines = slices.Insert(ch.Lines, 0, line)
		} else {
			ch.Lines = append(ch.Lines, line)
		}
		if vc.Class == netmodel.ABR {
			targets = append(targets, chart.Line{Dotted: true, Style: m.vcStyle(id), Values: columnsOf(ch, frames, func(f *history.Frame) float64 {
				_, target := f.Rate(id)
				return target / float64(unit)
			})})
		}
	}
	ch.Lines = append(ch.Lines, targets...)
	return ch
}

// queueChart shows the given ports, or those that carry data.
func (m *model) queueChart(area canvas.Rect, r *run.Run, s *netmodel.Snapshot, ports ...netmodel.PortID) *chart.Chart {
	const leastScale = 10 // cells; below it, a chart would make a mountain of jitter
	ch := m.newChart(area, heading("Queue"), muted(", cells"))
	if ch.AtLeast, ch.Log = leastScale, m.logQueues; ch.Log {
		ch.Title = append(ch.Title, muted(", log"))
	}
	focus := m.port
	if ports == nil {
		if ports = m.listedPorts(); !m.onPorts {
			focus = run.Busiest(s)
		}
	}
	weight := func(id netmodel.PortID) int {
		if id == focus {
			return math.MaxInt
		}
		return s.Ports[id].Peak
	}
	slices.SortStableFunc(ports, func(a, b netmodel.PortID) int { return cmp.Compare(weight(b), weight(a)) })
	frames := r.History.Frames().Between(ch.From, ch.To)
	for _, id := range ports[:min(len(ports), mostQueueLines)] {
		ch.Lines = append(ch.Lines, chart.Line{
			Values: columnsOf(ch, frames, func(f *history.Frame) float64 { return f.Queue(id) }),
			Style:  m.portStyle(id), Label: s.Ports[id].Name, Filled: id == focus,
		})
	}
	if setpoint := r.InspectPort(focus).Setpoint; setpoint > 0 {
		ch.Note = []canvas.Span{muted(fmt.Sprintf("··· aim %s", units.Grouped(int64(setpoint))))}
		ch.Lines = append(ch.Lines, chart.Line{Dotted: true, Style: canvas.Muted, Values: columnsOf(ch, frames, func(*history.Frame) float64 { return float64(setpoint) })})
	}
	return ch
}
