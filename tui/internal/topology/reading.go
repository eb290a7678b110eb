package topology

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/graph"
	"github.com/abrtui/abrtui/tui/internal/label"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// reading is the state of the network in one frame. The boxes and the map both draw from it, and put it in words.
type reading struct {
	surface *ui.Surface
	scene   *scene.Scene
	lit     litPath
	gauges  gauges
}

// isBottleneck reports whether a link limits some VC, either way.
func (r *reading) isBottleneck(id netmodel.PortID) bool {
	return r.scene.Now.Ports[id].Limits+r.scene.Now.Ports[id.Reverse()].Limits > 0
}

// heading is the start of the frame's title.
func (r *reading) heading() canvas.Line {
	title := canvas.Line{canvas.Bold.Span("Topology")}
	if cursor, pointing := r.scene.Timeline.Cursor(); pointing {
		title = append(title, canvas.Highlight.Span(" at "+r.scene.Timeline.Format(cursor)))
	}
	return title
}

func (r *reading) selectionLabel() canvas.Line {
	s := r.scene
	if vc := s.SelectedVC(); vc != nil {
		rate, _ := rateOf(vc, s.Timeline.FrameAtCursor(s.History))
		state := " " + label.Path(s, vc) + " at " + rate.Short()
		return canvas.Line{r.lit.style.Span(vc.Name), canvas.Plain.Span(state)}
	}
	port, g := s.SelectedPort(), r.gauges.byPort[s.Selection.Port]
	state := fmt.Sprintf(" %s of %s, queue %s", percent(g.load), port.Rate.Short(), label.Cells(int64(g.queue)))
	if g.down {
		state = " down"
	}
	return canvas.Line{r.lit.style.Span(port.Name), canvas.Plain.Span(state)}
}

// remark tells what does not follow the time cursor, or else gives a hint.
func (r *reading) remark(hint canvas.Line) canvas.Line {
	if !r.scene.Timeline.Following() {
		return canvas.Line{canvas.Muted.Span("no history of loss or bottlenecks")}
	}
	return hint
}

func hint(key, action string) canvas.Line {
	return canvas.Line{canvas.Highlight.Span(key), canvas.Muted.Span(" " + action)}
}

func legendEntry(style canvas.Style, symbol rune, meaning string) canvas.Line {
	return canvas.Line{style.Span(string(symbol)), canvas.Muted.Span(" " + meaning)}
}

func hostLegend() canvas.Line {
	idle := hostMarks.idle.style.Span(string(hostMarks.idle.symbol))
	return append(canvas.Line{idle}, legendEntry(hostMarks.busy.style, hostMarks.busy.symbol, "hosts")...)
}

// alarmLegend explains those of the alarms that are in use.
func (r *reading) alarmLegend() []canvas.Line {
	var entries []canvas.Line
	if r.gauges.anyDown {
		entries = append(entries, legendEntry(alarmStyle, downMark, "down"))
	}
	if r.gauges.anyLosing {
		entries = append(entries, legendEntry(alarmStyle, lossMark, "loss"))
	}
	return entries
}

func (r *reading) scaleLegend(level graph.Level) canvas.Line {
	sample := canvas.Plain.Span("█▌·")
	switch {
	case level == graph.Detailed:
	case r.surface.Glyphs == theme.ASCII:
		sample = columnStyle.Span("1-8")
	default:
		sample = columnStyle.Span("▂▅█")
	}
	meaning := " queue, full at " + units.Grouped(int64(r.gauges.scale.full)) + " cells"
	if r.gauges.scale.log {
		meaning += ", log"
	}
	return canvas.Line{sample, canvas.Muted.Span(meaning)}
}

// drawLegend writes entries into the bottom of a frame, as far as they fit.
func (r *reading) drawLegend(frame canvas.Rect, entries []canvas.Line) {
	const margins = 6
	line := entries[0]
	for _, next := range entries[1:] {
		longer := slices.Concat(line, canvas.Line{canvas.Plain.Span("   ")}, next)
		if canvas.SpansWidth(longer...) > frame.W-margins {
			break
		}
		line = longer
	}
	r.surface.BottomNote(frame, line...)
}
