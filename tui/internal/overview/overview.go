// Package overview is the first view: the whole network at a glance.
// The shorter the window, the further the tables move to the side, to leave the charts their rows:
//
//	╭ Rate ──────────────╮    ╭ Rate ──────────────╮    ╭ Rate ───╮╭ Tables ─╮
//	├ Queue ─────────────┤    │                    │    │         ││         │
//	╭ Tables ─╮╭ Events ─╮    ╭ Queue ──╮╭ Tables ─╮    ├ Queue ──┤╭ Events ─╮
package overview

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/tables"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// View is the overview.
type View struct {
	tables *tables.Tables
	rates  runchart.Rates
}

// New returns an overview that draws these tables with its charts.
func New(t *tables.Tables) *View { return &View{tables: t} }

// Name implements ui.View.
func (*View) Name() string { return "overview" }

// Subject implements ui.View.
func (*View) Subject() string { return "rates and queues" }

// ListsEvents implements ui.EventLister.
func (*View) ListsEvents(s *scene.Scene, screen canvas.Rect) bool {
	return listsEvents(screen, tables.Height(s))
}

// Draw implements ui.View.
func (v *View) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	l := layOut(surface.Bounds(), area, tables.Height(s))
	if l.strip.H > 0 {
		drawStrip(surface, s.Now, l.strip)
	}
	rates := v.rates.Chart(surface, s, l.rates, &s.Run)
	queues := runchart.Queues(surface, s, l.queues, &s.Run)
	if l.stacked {
		chart.DrawStack(&surface.Canvas, rates, queues)
	} else {
		rates.Draw(&surface.Canvas)
		queues.Draw(&surface.Canvas)
	}
	v.tables.Draw(surface, s, l.tables)
	if l.events.W > 0 && l.events.H > 0 {
		drawEvents(surface, s, l.events)
	}
}
