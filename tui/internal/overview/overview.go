// Package overview is the first view: the whole network at a glance.
//
//	SW1 ──150──▶ SW2 ━━100━━▶ SW3          14 nodes, 14 goroutines
//	╭ Rate ─────────────╮╭ Queue ──────────╮
//	╭ VCs, and ports ──────────╮╭ Events ──╮
package overview

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/notes"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// These are in columns.
const (
	roomForEvents    = 130
	leastEventsWidth = 38
)

// These are in rows.
const (
	roomForStrip = 19
	roomToStack  = 22
	// In a short window the tables may take up to usefulTables, as long as the charts keep leastCharts.
	usefulTables = 11
	leastCharts  = 8
)

// These are percentages of the space that is being split.
const (
	tablesShare      = 45
	ratesWidthShare  = 57
	ratesHeightShare = 62
)

// View is the overview.
type View struct {
	tables *tables.Tables
	rates  runchart.Rates
}

// New returns an overview that draws these tables under its charts.
func New(t *tables.Tables) *View { return &View{tables: t} }

// Name implements ui.View.
func (*View) Name() string { return "overview" }

// ListsEvents implements ui.EventLister.
func (*View) ListsEvents(columns int) bool { return columns >= roomForEvents }

// Draw implements ui.View.
func (v *View) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	if area.H >= roomForStrip {
		strip, rest := area.SplitTop(1)
		drawStrip(surface, s.Now, strip)
		area = rest
	}
	mostForTables := max(area.H*tablesShare/100, min(area.H-leastCharts, usefulTables))
	charts, lower := area.SplitBottom(min(tables.Height(s), mostForTables))

	rates, queues := charts.SplitLeft(charts.W * ratesWidthShare / 100)
	if charts.H >= roomToStack {
		rates, queues = charts.SplitTop(charts.H * ratesHeightShare / 100)
	}
	v.rates.Chart(surface, s, rates, &s.Run).Draw(&surface.Canvas)
	runchart.Queues(surface, s, queues, &s.Run).Draw(&surface.Canvas)

	if v.ListsEvents(area.W) {
		rest, events := lower.SplitRight(max(leastEventsWidth, lower.W/4))
		notes.DrawEvents(surface, s, events)
		lower = rest
	}
	v.tables.Draw(surface, s, lower)
}
