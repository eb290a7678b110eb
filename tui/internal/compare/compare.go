// Package compare is the view of two runs side by side, on shared scales:
//
//	╭ erica-plus rate ─╮╭ maxmin rate ─────╮
//	├ queue ───────────┤├ queue ───────────┤
//	╭ workloads, if there are any ─────────╮
//	╭ score: a row for each ───────────────╮
package compare

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/results"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	// ratesShare is the percentage of the charts' height that the rates get.
	ratesShare = 60
	// resultsShare is the percentage of the screen's height that the workloads may take unasked.
	resultsShare = 40
	// leastChartRows is the least in which the charts are worth drawing.
	leastChartRows = 7
)

// View is the comparison.
type View struct {
	rates   runchart.Rates
	results results.Panel
}

// New returns the view.
func New() *View { return &View{} }

// Name implements ui.View.
func (*View) Name() string { return "compare" }

// Subject implements ui.View.
func (*View) Subject() string { return "two algorithms" }

// Keys implements ui.KeyOwner.
func (v *View) Keys() []ui.Binding { return v.results.Keys() }

// ChooseRival implements ui.Comparer. It prefers the last rival, then a well-known algorithm,
// then any other that the catalogue has.
func (*View) ChooseRival(s *scene.Scene) string {
	preferred := []string{s.RivalAlgorithm, "erica-plus", "maxmin"}
	if s.RivalAlgorithm == "" {
		preferred = []string{"maxmin", "erica-plus"}
	}
	available := s.Scenario.Algorithms().Names()
	for _, name := range slices.Concat(preferred, available) {
		if name != s.Now.Algorithm && slices.Contains(available, name) {
			return name
		}
	}
	return s.Now.Algorithm
}

// Intercept implements ui.Interceptor. Here, choosing an algorithm changes the second run and not the first.
func (*View) Intercept(s *scene.Scene, request ui.Request) ui.Request {
	switch request := request.(type) {
	case ui.NextAlgorithm:
		return ui.NextAlgorithm{After: s.RivalAlgorithm}
	case ui.PickAlgorithm:
		return ui.PickAlgorithm{Present: s.RivalAlgorithm}
	case ui.UseAlgorithm:
		return ui.Compare{Algorithm: request.Name}
	default:
		return request
	}
}

// Draw implements ui.View.
func (v *View) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	if s.Rival == nil {
		surface.Paragraph(area.Inset(1, 1), "The second run is not ready. Press 4 to start it.", canvas.Muted)
		return
	}
	charts, scores := area.SplitBottom(scoreRows)
	drawScore(surface, scores, &s.Run, s.Rival)
	usual := min(surface.Bounds().H*resultsShare/100, charts.H-leastChartRows)
	figures := v.results.LayOut(s, usual, charts.H, &s.Run, s.Rival)
	if figures.Height() > 0 && charts.H-figures.Height() < leastChartRows {
		figures.Draw(surface, charts)
		return
	}
	charts, workloads := charts.SplitBottom(figures.Height())
	figures.Draw(surface, workloads)
	left, right := charts.SplitLeft(charts.W / 2)
	leftRates, leftQueues := v.charts(surface, s, left, &s.Run)
	rightRates, rightQueues := v.charts(surface, s, right, s.Rival)
	shareScale(leftRates, rightRates)
	shareScale(leftQueues, rightQueues)
	chart.DrawStack(&surface.Canvas, leftRates, leftQueues)
	chart.DrawStack(&surface.Canvas, rightRates, rightQueues)
}

// charts returns the two charts of one run.
func (v *View) charts(
	surface *ui.Surface, s *scene.Scene, area canvas.Rect, shown *scene.Run,
) (rates, queues *chart.Chart) {
	top, bottom := chart.SplitStack(area, ratesShare)
	rates = v.rates.Chart(surface, s, top, shown)
	algorithm := canvas.Highlight.Span(label.Algorithm(shown.Now) + "  ")
	rates.Title = slices.Insert(rates.Title, 0, algorithm)
	return rates, runchart.Queues(surface, s, bottom, shown)
}

func shareScale(left, right *chart.Chart) {
	highest := max(left.Highest(), right.Highest())
	left.AtLeast = highest
	right.AtLeast = highest
}
