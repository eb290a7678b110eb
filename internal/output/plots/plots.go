// Package plots draws rate and queue figures for papers and slides.
package plots

import (
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/abrtui/abrtui/internal/run"
)

// Samples is how many samples of a run make a smooth figure.
const Samples = 1000

const (
	singleWidth     = 7 * vg.Inch
	comparisonWidth = 11 * vg.Inch
	panelHeight     = 2.4 * vg.Inch
	legendWidth     = 1.1 * vg.Inch
	margin          = 3 * vg.Millimeter
	pngDotsPerInch  = 200
)

// Format returns the format that a file's name asks for.
func Format(name string) (string, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	switch format {
	case "svg", "png", "pdf":
		return format, nil
	default:
		return "", fmt.Errorf("--plot %s: the name must end in .svg, .png or .pdf", name)
	}
}

// Write draws one run as rate over queue, or several as a row each, on shared scales.
func Write(w io.Writer, format string, results []run.Result) error {
	var f figure
	if len(results) == 1 {
		f = singleFigure(&results[0])
	} else {
		f = comparisonFigure(results)
	}
	canvas, err := newCanvas(f.width, panelHeight*vg.Length(len(f.rows)), format)
	if err != nil {
		return err
	}
	f.draw(draw.New(canvas))
	_, err = canvas.WriteTo(w)
	return err
}

func newCanvas(width, height vg.Length, format string) (vg.CanvasWriterTo, error) {
	if format == "png" { // The library's own resolution is too coarse for print.
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDotsPerInch))}, nil
	}
	return draw.NewFormattedCanvas(width, height, format)
}

// figure is a grid of panels.
type figure struct {
	width vg.Length
	rows  [][]*panel
}

func singleFigure(r *run.Result) figure {
	rate := ratePanel(r)
	queue := queuePanel(r)
	setScale(rate)
	setScale(queue)
	rate.Title.Text = r.Title + " (" + r.End.Algorithm + ")"
	if r.Partial {
		rate.Title.Text += ", partial"
	}
	return figure{width: singleWidth, rows: [][]*panel{{rate}, {queue}}}
}

func comparisonFigure(results []run.Result) figure {
	f := figure{width: comparisonWidth}
	var rates, queues []*panel
	for i := range results {
		r := &results[i]
		rate := ratePanel(r)
		queue := queuePanel(r)
		rate.Title.Text = r.End.Algorithm
		queue.Title.Text = r.End.Algorithm
		rates = append(rates, rate)
		queues = append(queues, queue)
		f.rows = append(f.rows, []*panel{rate, queue})
	}
	setScale(rates...)
	setScale(queues...)
	return f
}

func (f figure) draw(page draw.Canvas) {
	page.SetColor(color.White)
	page.Fill(page.Path())

	plots := make([][]*plot.Plot, len(f.rows))
	for i, row := range f.rows {
		for _, p := range row {
			plots[i] = append(plots[i], p.Plot)
		}
	}
	// The space to the right of each panel is for its legend.
	tiles := draw.Tiles{
		Rows: len(f.rows), Cols: len(f.rows[0]),
		PadX: legendWidth, PadY: margin,
		PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: legendWidth,
	}
	for i, row := range plot.Align(plots, tiles, page) {
		for j, tile := range row {
			f.rows[i][j].drawWithLegend(tile)
		}
	}
}
