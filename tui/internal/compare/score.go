package compare

import (
	"fmt"
	"math"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	scoreRows   = 4
	nameWidth   = 16
	leastColumn = 12
)

// figure is one entry of a run's score.
type figure struct {
	name, text string
	cost       float64 // A lower cost is better.
}

// beats reports whether a figure is better than another by enough to show in its text.
func (f figure) beats(other figure) bool { return f.text != other.text && f.cost < other.cost }

// scoreOf sums up a run so far, with the most telling figures first.
func scoreOf(now *netmodel.Snapshot) []figure {
	peak := 0
	for i := range now.Ports {
		peak = max(peak, now.Ports[i].Peak)
	}
	counts := now.Forgotten
	for i := range now.VCs {
		counts.Add(now.VCs[i].Counts)
	}
	wholeRun := run.Window{End: *now}
	busiest := int(run.Busiest(now))
	meanQueue := wholeRun.MeanQueue(busiest)
	utilization := wholeRun.Utilization(busiest)
	converged := now.Phase.ConvergedAfter
	return []figure{
		{name: "converged in", text: report.Elapsed(converged, "not yet"), cost: float64(converged)},
		{name: "peak queue", text: label.Cells(int64(peak)), cost: float64(peak)},
		{name: "mean queue", text: label.Cells(int64(math.Round(meanQueue))), cost: meanQueue},
		{name: "utilization", text: report.Percent(utilization), cost: -utilization},
		{name: "fairness", text: fmt.Sprintf("%.3f", now.FairnessIndex), cost: -now.FairnessIndex},
		{name: "lost", text: label.Cells(counts.Dropped()), cost: float64(counts.Dropped())},
	}
}

// drawScore draws a row for each run, with as many figures as fit.
func drawScore(surface *ui.Surface, area canvas.Rect, main, rival *netmodel.Snapshot) {
	inner := surface.Box(area, canvas.Border, canvas.Bold.Span("Score")).Inset(1, 0)
	legend := canvas.Muted.Span(" better   keys act on both   a A change the right one")
	surface.BottomNote(area, canvas.Good.Span("✓"), legend)
	surface.Text(inner.X, inner.Y, nameWidth, main.Algorithm, canvas.Highlight)
	surface.Text(inner.X, inner.Y+1, nameWidth, rival.Algorithm, canvas.Highlight)

	mainScore := scoreOf(main)
	rivalScore := scoreOf(rival)
	_, figures := inner.SplitLeft(nameWidth)
	shown := min(len(mainScore), max(1, figures.W/leastColumn))
	width := figures.W / shown
	for i := range shown {
		column := canvas.Rect{X: figures.X + i*width, Y: figures.Y, W: width, H: figures.H}
		surface.Note(column.Right()+1, area.Y, nameWidth, canvas.Muted.Span(mainScore[i].name))
		drawFigure(surface, column.Row(0), mainScore[i], rivalScore[i])
		drawFigure(surface, column.Row(1), rivalScore[i], mainScore[i])
	}
}

func drawFigure(surface *ui.Surface, cell canvas.Rect, own, other figure) {
	if own.beats(other) {
		surface.TextRight(cell.Right(), cell.Y, cell.W, "✓ "+own.text, canvas.Good|canvas.Bold)
	} else {
		surface.TextRight(cell.Right(), cell.Y, cell.W, own.text, canvas.Plain)
	}
}
