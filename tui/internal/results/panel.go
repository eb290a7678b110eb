// Package results draws the figures by which a run is judged while its targets move:
//
//	╭ Workload ────── complete ─ incomplete ─ unfinished ─ mean time ─ p50 ─ p99 ─ slowdown ─ p50 ─ p99 ╮
//	╭ Traced port ─── capacity ─ use lately ─ delay lately ─ use so far ─ delay so far ─────────────────╮
package results

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Panel is the tables of workloads and of traced ports. The zero value is ready to use.
type Panel struct {
	// enlarged is true while the tables may take the whole view.
	enlarged bool
}

// Keys returns those of a view that shows the panel. The help has no line for it, since most runs have no
// such table, and one that leaves rows out names the key.
func (p *Panel) Keys() []ui.Binding {
	return []ui.Binding{ui.Bind("w", "", p.toggle)}
}

func (p *Panel) toggle(*scene.Scene) ui.Request {
	p.enlarged = !p.enlarged
	return nil
}

// Layout is the tables, cut to the rows that they may have.
type Layout struct{ tables []table }

// LayOut chooses the rows for one run, or for several that are compared. They take up to usual rows of the screen,
// or up to most while the panel is enlarged. A network with no workload and no trace takes none.
func (p *Panel) LayOut(s *scene.Scene, usual, most int, runs ...*scene.Run) Layout {
	room, hint := usual, "w shows all"
	if p.enlarged {
		room, hint = most, "w shows fewer"
	}
	workloads := workloadTable(runs)
	var traces table
	if len(runs) == 1 { // The score of a comparison has each run's use and delay.
		traces = traceTable(s)
	}
	isLong := workloads.height()+traces.height() > usual

	// The workloads get their first rows before the traces get any further ones.
	traces = traces.within(max(room-workloads.height(), min(room, leastHeight)), hint)
	workloads = workloads.within(room-traces.height(), hint)
	if isLong && p.enlarged {
		workloads.hint = hint
		traces.hint = hint
	}
	return Layout{tables: []table{workloads, traces}}
}

// Height is the rows of the screen that the tables take.
func (l Layout) Height() (rows int) {
	for i := range l.tables {
		rows += l.tables[i].height()
	}
	return rows
}

// Draw draws the tables from the top of an area down.
func (l Layout) Draw(surface *ui.Surface, area canvas.Rect) {
	for i := range l.tables {
		var box canvas.Rect
		box, area = area.SplitTop(l.tables[i].height())
		if box.H > 0 {
			l.tables[i].draw(surface, box)
		}
	}
}
