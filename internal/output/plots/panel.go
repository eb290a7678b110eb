package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	maxLegendEntries = 12
	// These are in points.
	legendFontSize  = 9
	legendLineWidth = 14
	// legendPadding leaves room for the accents of capitals.
	legendPadding = 2
	// headroom keeps the highest value off the panel's top edge.
	headroom = 1.05
)

var gridColor = color.Gray{Y: 232}

// panel is a plot of one run, with its legend beside it where that hides no data.
type panel struct {
	*plot.Plot
	legend plot.Legend
	result *run.Result
	// The title and the entries are as the user wrote them, until the figure is lettered.
	title   string
	entries []legendEntry
	// labels counts the series that have been named, even those past the legend's limit.
	labels  int
	highest float64
	// These are only for a panel by size, which has no time and a scale that does not start at zero.
	sizes  sizeAxis
	lowest float64
}

type legendEntry struct {
	name       string
	thumbnails []plot.Thumbnailer
}

func newPanel(r *run.Result, quantity string) *panel {
	p := &panel{Plot: plot.New(), legend: plot.NewLegend(), result: r}
	setUpAxis(&p.X, "Time (s)")
	setUpAxis(&p.Y, quantity)

	p.legend.Top = true
	p.legend.Left = true
	p.legend.TextStyle.Font.Size = legendFontSize
	p.legend.Padding = legendPadding
	p.legend.ThumbnailWidth = legendLineWidth

	grid := plotter.NewGrid()
	grid.Vertical.Color = gridColor
	grid.Horizontal.Color = gridColor
	p.Add(grid)
	return p
}

func setUpAxis(axis *plot.Axis, label string) {
	axis.Label.Text = label
	axis.Padding = 0
	axis.Tick.Marker = plot.TickerFunc(roundTicks)
}

// roundTicks puts a few ticks at multiples of a round number.
func roundTicks(low, high float64) []plot.Tick {
	const (
		maxSteps    = 7
		labelDigits = 6
		// A tick at the very end must survive rounding.
		rounding = 1e-9
	)
	step := units.RoundUp((high - low) / maxSteps)
	var ticks []plot.Tick
	for i := math.Ceil(low / step); i*step <= high*(1+rounding); i++ {
		ticks = append(ticks, plot.Tick{Value: min(i*step, high), Label: units.Digits(i*step, labelDigits)})
	}
	return ticks
}

// addSeries draws a value of each frame. The line is broken where that is NaN.
func (p *panel) addSeries(style draw.LineStyle, value func(*history.Frame) float64) {
	var points plotter.XYs
	for i := range p.result.Frames {
		frame := &p.result.Frames[i]
		y := value(frame)
		if math.IsNaN(y) {
			p.addLine(style, points)
			points = nil
			continue
		}
		points = append(points, plotter.XY{X: frame.Time.Seconds(), Y: y})
		p.highest = max(p.highest, y)
	}
	p.addLine(style, points)
}

func (p *panel) addLine(style draw.LineStyle, points plotter.XYs) {
	if len(points) > 0 {
		p.Add(&plotter.Line{XYs: points, LineStyle: style})
	}
}

func (p *panel) addLabel(name string, style draw.LineStyle) {
	p.addEntry(name, &plotter.Line{LineStyle: style})
}

func (p *panel) addEntry(name string, thumbnails ...plot.Thumbnailer) {
	p.labels++
	switch {
	case p.labels <= maxLegendEntries:
		p.entries = append(p.entries, legendEntry{name, thumbnails})
	case p.labels == maxLegendEntries+1:
		p.entries = append(p.entries, legendEntry{name: "and more"})
	}
}

// setScale gives some panels one vertical scale that holds all their values.
func setScale(panels ...*panel) {
	highest := 0.0
	for _, p := range panels {
		highest = max(highest, p.highest)
	}
	if highest == 0 {
		highest = 1
	}
	for _, p := range panels {
		p.X.Min = 0
		p.X.Max = max(1, p.result.End.Time).Seconds()
		p.Y.Min = 0
		p.Y.Max = headroom * highest
	}
}

func (p *panel) drawWithLegend(tile draw.Canvas, legendWidth vg.Length) {
	p.Draw(tile)
	beside := p.DataCanvas(tile)
	rightEdge := beside.Max.X
	beside.Min.X = rightEdge + margin
	beside.Max.X = rightEdge + legendWidth
	p.legend.Draw(beside)
}
