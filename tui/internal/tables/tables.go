// Package tables draws a table of VCs over a table of ports, in one frame:
//
//	╭─ VC ──── path ──── last 1 s ─────── Mbps ─ target ─ limited by ─╮
//	│▸ long    SW1→SW4   ▇▇▇▅▃▃▃▄▅▅▅▅▅   33.30    33.33   SW2:SW3 ✓   │
//	├─ Port ── Mbps ──── queue ────────── cells ── peak ─ load ───────┤
package tables

import (
	"fmt"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// frameRows is the frame's two edges and the rule between the tables.
const frameRows = 3

// Tables remembers how far each table is scrolled. The zero value is ready to use.
type Tables struct {
	vcs   vcTable
	ports portTable
}

// Height returns the rows that the tables need to show everything.
func Height(s *scene.Scene) int {
	return max(1, len(s.ListedVCs())) + len(s.ListedPorts()) + frameRows
}

// Draw draws both tables. When rows are short, the ports get a third of them.
func (t *Tables) Draw(surface *ui.Surface, s *scene.Scene, area canvas.Rect) {
	inner := surface.Box(area, canvas.Border)
	vcs := s.ListedVCs()
	ports := s.ListedPorts()
	rows := inner.H - 1
	leftByVCs := rows - max(1, len(vcs))
	portRows := min(len(ports), max(rows/3, leftByVCs))

	top, rest := inner.SplitTop(rows - portRows)
	bottom := widget.Rule(surface, rest)
	surface.Set(area.X, rest.Y, '├', canvas.Border)
	surface.Set(area.Right()-1, rest.Y, '┤', canvas.Border)

	layout := layOut(s, inner, vcs, ports)
	t.vcs.draw(surface, s, top, &layout, vcs)
	t.ports.draw(surface, s, bottom, &layout, ports)
}

// rangeTitle says which rows of a long table are shown.
func rangeTitle(first, end, total int) string { return fmt.Sprintf("%d-%d of %d", first+1, end, total) }
