package tui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// piece is a part of a line that can be left out. Those of lower rank stay when room is short.
type piece struct {
	spans []canvas.Span
	rank  int
	click func()
}

// drawPieces spreads pieces along a row, dropping the highest ranks until the rest fit.
func (m *model) drawPieces(area canvas.Rect, pieces []piece) {
	width := func(gap int) (total int) {
		for _, p := range pieces {
			total += canvas.SpansWidth(p.spans...) + gap
		}
		return total - gap + 1
	}
	for len(pieces) > 1 && width(2) > area.W {
		least := slices.MaxFunc(pieces, func(a, b piece) int { return cmp.Compare(a.rank, b.rank) }).rank
		at := slices.IndexFunc(pieces, func(p piece) bool { return p.rank == least })
		pieces = slices.Delete(pieces, at, at+1)
	}
	x, gap := area.X+1, 2
	if width(3) < area.W {
		gap = 3
	}
	for _, p := range pieces {
		end := m.canvas.Spans(x, area.Y, area.Right()-x, p.spans...)
		if p.click != nil {
			m.onClick(canvas.Rect{X: x, Y: area.Y, W: end - x, H: 1}, p.click)
		}
		x = end + gap
	}
}

// drawHeader draws
//
//	abrtui  playground  erica-plus  ▶ 0.1×  1.284 s  fairness 0.998  ✓ converged in 84 ms    1 overview  2 topology ...
func (m *model) drawHeader(area canvas.Rect) {
	const roomForTabs = 140
	var tabs []piece
	for i, name := range command.Views() {
		label := muted(" " + name)
		if view(name) == m.view {
			label.Style = canvas.Accent | canvas.Bold
		}
		tabs = append(tabs, piece{[]canvas.Span{styled(canvas.Accent, strconv.Itoa(i+1)), label}, 0, func() { m.show(view(name)) }})
	}
	if area.W >= roomForTabs {
		var right canvas.Rect
		area, right = area.SplitLeft(area.W - 48)
		m.drawPieces(right, tabs)
	}
	m.drawPieces(area, []piece{
		{[]canvas.Span{styled(canvas.Accent|canvas.Bold, "abrtui")}, 4, nil},
		{[]canvas.Span{heading(filepath.Base(m.session.Main.Scenario.Name()))}, 2, m.pickPreset},
		{[]canvas.Span{styled(canvas.Accent, algorithmLabel(&m.now))}, 0, m.pickAlgorithm},
		{m.speedLabel(), 0, m.togglePause},
		{[]canvas.Span{plain(m.clock(m.now.Time))}, 0, nil},
		{[]canvas.Span{muted("fairness "), plain(fmt.Sprintf("%.3f", m.now.FairnessIndex))}, 3, nil},
		{[]canvas.Span{convergence(&m.now)}, 1, nil},
	})
}

func algorithmLabel(s *netmodel.Snapshot) string {
	if slices.ContainsFunc(s.Ports, func(p netmodel.PortState) bool { return p.Algorithm != s.Algorithm }) {
		return s.Algorithm + " (mixed)"
	}
	return s.Algorithm
}

func (m *model) speedLabel() []canvas.Span {
	asked := units.Digits(m.speed, 3) + "×"
	if achieved, lagging := m.trueSpeed(); lagging {
		return []canvas.Span{styled(canvas.Warn, "▶ "+units.Digits(achieved, 2)+"×"), muted(" of " + asked)}
	}
	if m.paused {
		return []canvas.Span{styled(canvas.Warn|canvas.Bold, "paused "), muted(asked)}
	}
	return []canvas.Span{styled(canvas.Good, "▶ "), plain(asked)}
}

// clock writes a time with the digits that this scenario's pace makes worth reading.
func (m *model) clock(t units.Time) string {
	if m.usualSpan <= 100*units.Millisecond {
		return fmt.Sprintf("%.2f ms", 1000*t.Seconds())
	}
	return fmt.Sprintf("%.3f s", t.Seconds())
}

func convergence(s *netmodel.Snapshot) canvas.Span {
	switch {
	case !slices.ContainsFunc(s.Ports, func(p netmodel.PortState) bool { return p.ABRVCs > 0 }):
		return muted("no ABR traffic")
	case s.Phase.ConvergedAfter == 0:
		return styled(canvas.Good, "✓ on target")
	case s.Phase.ConvergedAfter < units.Never:
		return styled(canvas.Good, "✓ converged in "+s.Phase.ConvergedAfter.Short())
	}
	return styled(canvas.Warn, "○ settling for "+(s.Time-s.Phase.Start).Short())
}

// drawFooter draws the main keys.
func (m *model) drawFooter(area canvas.Rect) {
	var pieces []piece
	add := func(key, hint string, rank int, click func()) {
		pieces = append(pieces, piece{[]canvas.Span{styled(canvas.Accent|canvas.Bold, key), muted(" " + hint)}, rank, click})
	}
	for _, group := range m.keys {
		for _, a := range group.actions {
			if a.Help().Key == "p" {
				add("1-4", "views", 1, func() {
					views := command.Views()
					m.show(view(views[(slices.Index(views, string(m.view))+1)%len(views)]))
				})
			}
			if a.hint != "" {
				add(a.Help().Key, a.hint, a.rank, func() { a.do(m) })
			}
		}
	}
	m.drawPieces(area, pieces)
}
