package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// maxWorkloads is the most that a panel has room to name, beside the three statistics.
const maxWorkloads = maxLegendEntries - 3

const markRadius = 2.5 // points

// statistic is one line of a workload. Its colour tells the workload, and its dashes and marks the statistic.
type statistic struct {
	name   string
	of     func(netmodel.Summary) float64
	dashes []vg.Length
	mark   draw.GlyphDrawer
}

var statistics = []statistic{
	{"p99", func(s netmodel.Summary) float64 { return s.P99 }, []vg.Length{4, 2}, draw.TriangleGlyph{}},
	{"mean", func(s netmodel.Summary) float64 { return s.Mean }, nil, draw.CircleGlyph{}},
	{"median", func(s netmodel.Summary) float64 { return s.P50 }, []vg.Length{1, 2}, draw.SquareGlyph{}},
}

// sizeAxis holds the ranges of sizes that a figure's runs have, in order. Each is drawn at its index.
type sizeAxis []sizeRange

// sizeRange has no upper end if upTo is zero.
type sizeRange struct{ above, upTo int64 }

func sizeAxisOf(results []run.Result) sizeAxis {
	var axis sizeAxis
	for i := range results {
		for _, workload := range results[i].End.Workloads {
			for _, class := range workload.BySize {
				axis = append(axis, sizeRange{class.Above, class.UpTo})
			}
		}
	}
	slices.SortFunc(axis, func(a, b sizeRange) int { return int(a.above - b.above) })
	return slices.Compact(axis)
}

// Ticks implements plot.Ticker.
func (axis sizeAxis) Ticks(_, _ float64) []plot.Tick {
	var ticks []plot.Tick
	for i, sizes := range axis {
		label := report.Bytes(float64(sizes.upTo))
		if sizes.upTo == 0 {
			label = "more"
		}
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: label})
	}
	return ticks
}

func (axis sizeAxis) completionPanel(r *run.Result) *panel {
	return axis.panel(r, "Completion (ms)", func(class *netmodel.SizeClass) netmodel.Summary {
		const perSecond = float64(units.Second / units.Millisecond)
		s := class.Completion
		return netmodel.Summary{Mean: perSecond * s.Mean, P50: perSecond * s.P50, P99: perSecond * s.P99}
	})
}

func (axis sizeAxis) slowdownPanel(r *run.Result) *panel {
	return axis.panel(r, "Slowdown", func(class *netmodel.SizeClass) netmodel.Summary { return class.Slowdown })
}

// panel draws one summary of each workload's complete transfers against their size.
func (axis sizeAxis) panel(r *run.Result, quantity string, summary func(*netmodel.SizeClass) netmodel.Summary) *panel {
	p := newPanel(r, quantity)
	p.X.Label.Text = "Size, up to"
	p.X.Tick.Marker = axis
	p.sizes = axis
	p.lowest = math.Inf(1)
	for _, s := range statistics {
		line, marks := s.plotters(draw.LineStyle{Color: targetStyle.Color, Width: 1}, nil)
		p.addEntry(s.name, line, marks)
	}
	vcColours, _ := colours()
	workloads := r.End.Workloads
	for i, workload := range workloads[:min(len(workloads), maxWorkloads)] {
		style := seriesStyle(vcColours, i)
		p.addLabel(workload.Name, style)
		for _, s := range statistics {
			var points plotter.XYs
			for _, class := range workload.BySize {
				if y := s.of(summary(&class)); y > 0 {
					x := slices.Index(axis, sizeRange{class.Above, class.UpTo})
					points = append(points, plotter.XY{X: float64(x), Y: y})
					p.lowest = min(p.lowest, y)
					p.highest = max(p.highest, y)
				}
			}
			if len(points) > 0 {
				p.Add(s.plotters(style, points))
			}
		}
	}
	if len(workloads) > maxWorkloads {
		p.addEntry("and more")
	}
	return p
}

func (s statistic) plotters(style draw.LineStyle, points plotter.XYs) (*plotter.Line, *plotter.Scatter) {
	style.Dashes = s.dashes
	marks := draw.GlyphStyle{Color: style.Color, Radius: markRadius, Shape: s.mark}
	return &plotter.Line{XYs: points, LineStyle: style}, &plotter.Scatter{XYs: points, GlyphStyle: marks}
}

// setLogScale gives some panels by size one scale of whole decades, since their values range over several.
func setLogScale(panels ...*panel) {
	lowest, highest := math.Inf(1), 0.0
	for _, p := range panels {
		lowest = min(lowest, p.lowest)
		highest = max(highest, p.highest)
	}
	if highest == 0 {
		lowest, highest = 1, 1
	}
	for _, p := range panels {
		p.X.Min = -0.5
		p.X.Max = float64(max(1, len(p.sizes))) - 0.5
		// The slack keeps a slowdown that rounding has left just below 1 from costing a decade.
		p.Y.Min = min(lowest, math.Pow(10, math.Floor(math.Log10(lowest*1.001))))
		p.Y.Max = math.Pow(10, math.Floor(math.Log10(highest))+1)
		p.Y.Scale = plot.LogScale{}
		p.Y.Tick.Marker = plot.TickerFunc(decadeTicks)
	}
}

// decadeTicks labels each power of ten, and marks the multiples between them.
func decadeTicks(low, high float64) []plot.Tick {
	ticks := plot.LogTicks{}.Ticks(low, high)
	for i, tick := range ticks {
		if tick.Label != "" {
			ticks[i].Label = units.Digits(tick.Value, 1)
		}
	}
	return ticks
}
