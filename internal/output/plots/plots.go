// Package plots draws rate and queue figures for papers and slides.
package plots

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucasb-eyer/go-colorful"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
)

// Samples is how many samples of a run make a smooth figure.
const Samples = 1000

const (
	mostLines   = 40
	mostLegends = 12
	panelHeight = 2.4 * vg.Inch
	legendWidth = 1.1 * vg.Inch
)

// Format returns the format that a file's name asks for.
func Format(name string) (string, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	if !slices.Contains([]string{"svg", "png", "pdf"}, format) {
		return "", fmt.Errorf("--plot %s: the name must end in .svg, .png or .pdf", name)
	}
	return format, nil
}

// Write draws one run as rate over queue, or several as a row each, on shared scales.
func Write(w io.Writer, format string, results []run.Result) error {
	var rates, queues []*panel
	for i := range results {
		rates, queues = append(rates, ratePanel(&results[i])), append(queues, queuePanel(&results[i]))
	}
	shareScale(rates)
	shareScale(queues)
	grid, width := [][]*panel{rates, queues}, 7*vg.Inch
	if len(results) > 1 {
		grid, width = nil, 11*vg.Inch
		for i, result := range results {
			rates[i].Title.Text, queues[i].Title.Text = result.End.Algorithm, result.End.Algorithm
			grid = append(grid, []*panel{rates[i], queues[i]})
		}
	} else if rates[0].Title.Text = results[0].Title + " (" + results[0].End.Algorithm + ")"; results[0].Partial {
		rates[0].Title.Text += ", partial"
	}
	canvas, err := newCanvas(width, panelHeight*vg.Length(len(grid)), format)
	if err != nil {
		return err
	}
	drawGrid(draw.New(canvas), grid)
	_, err = canvas.WriteTo(w)
	return err
}

func newCanvas(width, height vg.Length, format string) (vg.CanvasWriterTo, error) {
	if format == "png" {
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(200))}, nil
	}
	return draw.NewFormattedCanvas(width, height, format)
}

func drawGrid(page draw.Canvas, grid [][]*panel) {
	page.SetColor(color.White)
	page.Fill(page.Path())
	plots := make([][]*plot.Plot, len(grid))
	for i, row := range grid {
		for _, p := range row {
			plots[i] = append(plots[i], p.Plot)
		}
	}
	const margin = 3 * vg.Millimeter
	tiles := draw.Tiles{
		Rows: len(grid), Cols: len(grid[0]), PadX: legendWidth, PadY: margin,
		PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: legendWidth,
	}
	for i, row := range plot.Align(plots, tiles, page) {
		for j, canvas := range row {
			p := grid[i][j]
			p.Draw(canvas)
			beside := p.DataCanvas(canvas)
			beside.Min.X, beside.Max.X = beside.Max.X+margin, beside.Max.X+legendWidth
			p.legend.Draw(beside)
		}
	}
}

// panel is a plot with its legend beside it, where it hides no data.
type panel struct {
	*plot.Plot
	legend  plot.Legend
	result  *run.Result
	entries int
	top     float64
}

func newPanel(r *run.Result, label string) *panel {
	p := &panel{Plot: plot.New(), legend: plot.NewLegend(), result: r}
	p.X.Label.Text, p.Y.Label.Text = "Time (s)", label
	p.X.Padding, p.Y.Padding = 0, 0
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks{}, roundTicks{}
	p.legend.Top, p.legend.Left, p.legend.TextStyle.Font.Size, p.legend.ThumbnailWidth = true, true, 9, 14
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 232}, color.Gray{Y: 232}
	p.Add(grid)
	return p
}

// line draws a series, broken where it has no value.
func (p *panel) line(style draw.LineStyle, value func(*history.Frame) float64) {
	var points plotter.XYs
	flush := func() {
		if len(points) > 0 {
			p.Add(&plotter.Line{XYs: points, LineStyle: style})
		}
		points = nil
	}
	for i := range p.result.Frames {
		frame := &p.result.Frames[i]
		if y := value(frame); math.IsNaN(y) {
			flush()
		} else {
			points, p.top = append(points, plotter.XY{X: frame.Time.Seconds(), Y: y}), max(p.top, y)
		}
	}
	flush()
}

func (p *panel) label(name string, style draw.LineStyle) {
	if p.entries++; p.entries <= mostLegends {
		if runes := []rune(name); len(runes) > 14 {
			name = string(runes[:13]) + "…"
		}
		p.legend.Add(name, &plotter.Line{LineStyle: style})
	} else if p.entries == mostLegends+1 {
		p.legend.Add("and more")
	}
}

func seriesStyle(index int) draw.LineStyle {
	light, _ := theme.Find("light")
	c, _ := colorful.Hex(string(light.Series[index%len(light.Series)]))
	return draw.LineStyle{Color: c, Width: 1}
}

func ratePanel(r *run.Result) *panel {
	p := newPanel(r, "Rate (Mbit/s)")
	target := draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.5, Dashes: []vg.Length{3, 2}}
	p.label("target", target)
	// Among many, VCs numbered alike, such as A1 to A3, share a colour and a label.
	colours, stride := map[string]int{}, 1+len(r.End.VCs)/mostLines
	for i := 0; i < len(r.End.VCs); i += stride {
		vc := &r.End.VCs[i]
		name := vc.Name
		if len(r.End.VCs) >= mostLegends {
			name = cmp.Or(strings.TrimRight(name, "0123456789"), name)
		}
		if _, seen := colours[name]; !seen {
			colours[name] = len(colours)
			p.label(name, seriesStyle(colours[name]))
		}
		if vc.Class == netmodel.ABR {
			p.line(target, func(f *history.Frame) float64 { _, y := f.Rate(vc.ID); return units.Rate(y).Mbps() })
		}
		p.line(seriesStyle(colours[name]), func(f *history.Frame) float64 { y, _ := f.Rate(vc.ID); return units.Rate(y).Mbps() })
	}
	return p
}

func queuePanel(r *run.Result) *panel {
	p := newPanel(r, "Queue (cells)")
	for i, port := range r.End.Ports {
		if port.Used && p.entries < mostLines {
			style := seriesStyle(p.entries)
			p.label(port.Name, style)
			p.line(style, func(f *history.Frame) float64 { return f.Queue(netmodel.PortID(i)) })
		}
	}
	return p
}

func shareScale(panels []*panel) {
	top := 0.0
	for _, p := range panels {
		top = max(top, p.top)
	}
	for _, p := range panels {
		p.X.Min, p.X.Max = 0, max(1, p.result.End.Time).Seconds()
		p.Y.Min, p.Y.Max = 0, 1.05*cmp.Or(top, 1)
	}
}

type roundTicks struct{}

func (roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	step := units.RoundUp((high - low) / 7)
	for i := math.Ceil(low / step); i*step <= high*(1+1e-9); i++ {
		ticks = append(ticks, plot.Tick{Value: min(i*step, high), Label: units.Digits(i*step, 6)})
	}
	return ticks
}
