package widget

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// NoRow is the cursor of a list that has none.
const NoRow = -1

// Scroll is the place of a list that may be longer than its area.
type Scroll struct{ top int }

// By moves down the list by so many rows, or up if they are negative.
func (s *Scroll) By(rows int) { s.top += rows }

// Window moves no further than it must to show the cursor's row in so many rows of the screen.
// It returns the first row to draw, and the one after the last.
func (s *Scroll) Window(cursor, height, total int) (first, end int) {
	if cursor >= 0 {
		s.top = max(s.top, cursor-height+1)
		s.top = min(s.top, cursor)
	}
	s.top = max(0, min(s.top, total-height))
	return s.top, min(total, s.top+height)
}

// DrawBar marks, in the frame to the right of a long list, which part of it is shown.
func (s *Scroll) DrawBar(surface *ui.Surface, list canvas.Rect, total int) {
	if total <= list.H || list.H == 0 {
		return
	}
	thumb := list.Y + s.top*(list.H-1)/(total-list.H)
	surface.Set(list.Right(), thumb, '┃', canvas.Accent)
	surface.OnWheel(list, moveCursor)
}

func moveCursor(steps int) ui.Request { return ui.Move{Rows: steps} }

// Pointer draws the sign that marks the selected row.
func Pointer(surface *ui.Surface, row canvas.Rect) {
	surface.Set(row.X, row.Y, '▸', canvas.Highlight)
}

// PointerWidth is the columns that a list keeps free for the pointer.
const PointerWidth = 2

// Item is a VC or a port in a list.
type Item struct {
	Name     canvas.Span
	Selected bool
	// Select is what a click on its row asks for.
	Select ui.Request
}

// Draw draws the pointer and the name at the start of a row, and makes the whole row answer the mouse.
func (item Item) Draw(surface *ui.Surface, row canvas.Rect, nameWidth int) {
	style := item.Name.Style
	if item.Selected {
		Pointer(surface, row)
		style |= canvas.Bold
	}
	surface.Text(row.X+PointerWidth, row.Y, nameWidth, canvas.ShortName(item.Name.Text, nameWidth), style)
	surface.OnClick(row, item.Select)
	surface.OnWheel(row, moveCursor)
}

// VCItem returns the item of a VC.
func VCItem(surface *ui.Surface, s *scene.Scene, vc *netmodel.VCState) Item {
	return Item{
		Name:     surface.VCStyle(vc.ID).Span(vc.Name),
		Selected: s.Selection.IsOnVC(vc.ID),
		Select:   ui.SelectVC{ID: vc.ID},
	}
}

// PortItem returns the item of a port.
func PortItem(surface *ui.Surface, s *scene.Scene, id netmodel.PortID) Item {
	return Item{
		Name:     surface.PortStyle(id).Span(s.Now.Ports[id].Name),
		Selected: s.Selection.IsOnPort(id),
		Select:   ui.SelectPort{ID: id},
	}
}
