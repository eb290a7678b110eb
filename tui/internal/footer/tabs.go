package footer

import (
	"strconv"

	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

// DrawTabs draws a tab for each view. In a narrow row, only the view that is shown keeps its name.
func DrawTabs(surface *ui.Surface, s *scene.Scene, row canvas.Rect, views []string) {
	tabs := make(widget.Bar, len(views))
	for i, name := range views {
		tabs[i].Text = tabText(i+1, name, name == s.View)
		tabs[i].Click = ui.Always(ui.ShowView{Name: name})
	}
	if tabs.Width() > row.W {
		for i, name := range views {
			if name != s.View {
				tabs[i].Text = tabs[i].Text[:1]
			}
		}
	}
	tabs.Draw(surface, s, row)
}

func tabText(key int, name string, shown bool) canvas.Line {
	number := strconv.Itoa(key)
	if shown {
		return canvas.Line{(canvas.Highlight | canvas.Reverse).Span(" " + number + " " + name + " ")}
	}
	return canvas.Line{canvas.Highlight.Span(number), canvas.Muted.Span(" " + name)}
}
