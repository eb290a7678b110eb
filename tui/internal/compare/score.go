package compare

import (
	"slices"

	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	scoreRows   = 4
	nameWidth   = 16
	leastColumn = 12
)

// droppedFirst lists the metrics that a narrow screen does without.
// The table of workloads has the percentiles too.
var droppedFirst = []string{
	"p50_completion_s", "p50_slowdown", "p99_completion_s",
	score.Granted, score.MeanQueue, score.Fairness, score.Utilization, score.RateError,
}

// column is one figure of both runs.
type column struct {
	title       string
	main, rival string
	// order is negative if the main run is better by enough to show, and positive if the rival is.
	order int
}

// columnsOf returns at most so many columns. They are those of the compare command, with its verdict first.
func columnsOf(main, rival score.Score, most int) []column {
	metrics := score.Metrics()
	shown := main.Focus().With(rival.Focus()).Columns()
	for _, key := range droppedFirst {
		if 1+len(shown) > most {
			shown = slices.DeleteFunc(shown, func(m int) bool { return metrics[m].Key == key })
		}
	}
	columns := []column{{title: "penalty", main: main.Verdict(), rival: rival.Verdict(), order: main.Compare(rival)}}
	for _, m := range shown {
		columns = append(columns, column{
			title: metrics[m].Title,
			main:  main.Text(m),
			rival: rival.Text(m),
			order: metrics[m].Compare(main.Values[m], rival.Values[m]),
		})
	}
	return columns[:min(len(columns), most)]
}

// drawScore draws a row for each run, with as many figures as fit.
func drawScore(surface *ui.Surface, area canvas.Rect, main, rival *scene.Run) {
	mainScore := main.Score()
	rivalScore := rival.Score()
	if mainScore.From != rivalScore.From {
		// A switch of algorithm is a change in the main run alone.
		mainScore = mainScore.Throughout()
		rivalScore = rivalScore.Throughout()
	}
	inner := surface.Box(area, canvas.Border, canvas.Bold.Span("Score")).Inset(1, 0)
	surface.BottomNote(area, noteOf(main.Now.Algorithm, rival.Now.Algorithm, mainScore, rivalScore)...)
	surface.Text(inner.X, inner.Y, nameWidth, main.Now.Algorithm, canvas.Highlight)
	surface.Text(inner.X, inner.Y+1, nameWidth, rival.Now.Algorithm, canvas.Highlight)

	_, figures := inner.SplitLeft(nameWidth)
	columns := columnsOf(mainScore, rivalScore, max(1, figures.W/leastColumn))
	for i, width := range widthsOf(columns, figures.W) {
		c := columns[i]
		var cells canvas.Rect
		cells, figures = figures.SplitLeft(width)
		surface.Note(cells.Right()+1, area.Y, nameWidth, canvas.Muted.Span(c.title))
		drawFigure(surface, cells.Row(0), c.main, c.order < 0)
		drawFigure(surface, cells.Row(1), c.rival, c.order > 0)
	}
}

// widthsOf shares out some room equally, except that a long title gets what it needs.
func widthsOf(columns []column, room int) []int {
	equal := room / len(columns)
	widths := make([]int, len(columns))
	others := len(columns)
	for i, c := range columns {
		if needed := canvas.Width(c.title) + 2; needed > equal+1 {
			widths[i] = needed
			room -= needed
			others--
		}
	}
	for i := range widths {
		if widths[i] == 0 {
			widths[i] = room / others
		}
	}
	return widths
}

// noteOf says why a run collapsed, or else how to read the figures.
func noteOf(mainName, rivalName string, main, rival score.Score) []canvas.Span {
	switch {
	case len(main.Collapses) > 0:
		return []canvas.Span{canvas.Bad.Span(mainName + ": " + main.Collapses[0].Text)}
	case len(rival.Collapses) > 0:
		return []canvas.Span{canvas.Bad.Span(rivalName + ": " + rival.Collapses[0].Text)}
	}
	legend := " better   means since " + main.From.Short() + "   keys act on both   a A change the right one"
	return []canvas.Span{canvas.Good.Span("✓"), canvas.Muted.Span(legend)}
}

func drawFigure(surface *ui.Surface, cell canvas.Rect, text string, better bool) {
	if better {
		surface.TextRight(cell.Right(), cell.Y, cell.W, "✓ "+text, canvas.Good|canvas.Bold)
	} else {
		surface.TextRight(cell.Right(), cell.Y, cell.W, text, canvas.Plain)
	}
}
