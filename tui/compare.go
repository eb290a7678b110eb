package tui

import (
	"fmt"
	"math"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

// figure is one entry of the score line. Lower values are better.
type figure struct {
	name, text string
	value      float64
}

// scoreOf sums up a run so far.
func scoreOf(s *netmodel.Snapshot) []figure {
	window, busiest := run.Window{End: *s}, int(run.Busiest(s))
	peak, all := 0, s.Forgotten
	for i := range s.Ports {
		peak = max(peak, s.Ports[i].Peak)
	}
	for i := range s.VCs {
		all.Add(s.VCs[i].Counts)
	}
	return []figure{
		{"converged in", report.Elapsed(s.Phase.ConvergedAfter, "not yet"), float64(s.Phase.ConvergedAfter)},
		{"peak queue", cellCount(int64(peak)), float64(peak)},
		{"mean queue", cellCount(int64(math.Round(window.MeanQueue(busiest)))), window.MeanQueue(busiest)},
		{"utilization", report.Percent(window.Utilization(busiest)), -window.Utilization(busiest)},
		{"fairness", fmt.Sprintf("%.3f", s.FairnessIndex), -s.FairnessIndex},
		{"lost", cellCount(all.Dropped()), float64(all.Dropped())},
	}
}

// drawCompare draws two runs on shared scales:
//
//	╭ erica-plus rate ─╮╭ maxmin rate ─────╮
//	╭ queue ───────────╮╭ queue ───────────╮
//	╭ score: a row for each ───────────────╮
func (m *model) drawCompare(area canvas.Rect) {
	const scoreRows = 4
	if m.session.Rival == nil {
		m.drawLines(area.Inset(1, 1), "The second run is not ready. Press 4 to start it.", canvas.Muted)
		return
	}
	charts, score := area.SplitTop(area.H - scoreRows)
	left, right := charts.SplitLeft(charts.W / 2)
	var rates, queues []*chart.Chart
	for i, side := range []canvas.Rect{left, right} {
		r, s := []*run.Run{m.session.Main, m.session.Rival}[i], []*netmodel.Snapshot{&m.now, &m.rival}[i]
		top, bottom := side.SplitTop(side.H * 6 / 10)
		rate := m.rateChart(top, r, s)
		rate.Title = append([]canvas.Span{styled(canvas.Accent|canvas.Bold, algorithmLabel(s)+"  ")}, rate.Title...)
		rates, queues = append(rates, rate), append(queues, m.queueChart(bottom, r, s))
	}
	for _, pair := range [][]*chart.Chart{rates, queues} {
		highest := max(pair[0].Highest(), pair[1].Highest())
		for _, ch := range pair {
			ch.AtLeast = highest
			ch.Draw(&m.canvas)
		}
	}
	m.drawScore(score)
}

func (m *model) drawScore(area canvas.Rect) {
	const nameWidth, leastColumn = 16, 12
	c := &m.canvas
	inner := c.Box(area, canvas.Border, heading("Score")).Inset(1, 0)
	c.Note(area.Right()-1, area.Bottom()-1, area.W-2, styled(canvas.Good, "✓"), muted(" better   keys act on both   a A change the right one"))
	scores := [][]figure{scoreOf(&m.now), scoreOf(&m.rival)}
	shown := min(len(scores[0]), max(1, (inner.W-nameWidth)/leastColumn))
	width := (inner.W - nameWidth) / shown
	for side, s := range []*netmodel.Snapshot{&m.now, &m.rival} {
		c.Text(inner.X, inner.Y+side, nameWidth, s.Algorithm, canvas.Accent|canvas.Bold)
		for i, own := range scores[side][:shown] {
			right, other := inner.X+nameWidth+(i+1)*width, scores[1-side][i]
			c.Note(right+1, area.Y, nameWidth, muted(own.name))
			if own.text != other.text && own.value < other.value {
				c.TextRight(right, inner.Y+side, width, "✓ "+own.text, canvas.Good|canvas.Bold)
			} else {
				c.TextRight(right, inner.Y+side, width, own.text, canvas.Plain)
			}
		}
	}
}
