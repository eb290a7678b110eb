package fill

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	// borders is the rows or columns that a box takes for itself.
	borders = 2
	// The steps take up to stepsPercent of the height.
	stepsPercent = 40
	// On a screen at least widthForLinks wide, the links take what the chart leaves them, within these bounds.
	widthForLinks     = 60
	leastLinksWidth   = 26
	leastLinksPercent = 28
	mostLinksPercent  = 40
)

// painter draws one frame:
//
//	the VCs' bars | the links
//	the steps
type painter struct {
	*ui.Surface
	*words
	moment
	scene *scene.Scene
	view  *View

	// selectedVC is an index of vcs, and selectedStep that of the step which decides the selected VC or port.
	// Either may be -1.
	selectedVC, selectedStep int
	// current is the step that the level is on its way to, or stands at.
	current int
	// rising is true while the level is between two steps.
	rising bool
	// bars are the groups in which both the chart and the links show the VCs.
	bars []bar
}

func newPainter(surface *ui.Surface, s *scene.Scene, v *View) *painter {
	solved := v.subject.solution
	position := v.player.position(s.Clock, solved.steps)
	p := &painter{
		Surface: surface, words: newWords(solved, s.Now), moment: solved.momentAt(position), scene: s, view: v,
		selectedVC: -1, selectedStep: noStep,
	}
	p.rising = position > float64(p.done)
	p.current = max(p.done-1, 0)
	if p.rising {
		p.current = p.done
	}
	if s.Selection.OnPorts {
		p.selectedStep = p.links[s.Selection.Port].step
	} else if p.selectedVC = p.indexOf(s.Selection.VC); p.selectedVC >= 0 {
		p.selectedStep = p.vcs[p.selectedVC].step
	}
	return p
}

func (p *painter) draw(area canvas.Rect) {
	linksWidth := 0
	if area.W >= widthForLinks {
		linksWidth = max(leastLinksWidth, area.W*leastLinksPercent/100)
	}
	p.bars = p.groupToFit(area.W - linksWidth - borders)
	if linksWidth > 0 && p.fit(p.bars, area.W) {
		unwanted := area.W - borders - p.comfortableWidth(p.bars)
		linksWidth = max(linksWidth, min(unwanted, area.W*mostLinksPercent/100))
	}
	mostRows := max(1, area.H*stepsPercent/100-borders)
	top, steps := area.SplitBottom(p.rowsForSteps(area.W, mostRows) + borders)
	chart, links := top.SplitRight(linksWidth)

	p.drawChart(chart)
	p.drawLinks(links)
	p.drawSteps(steps)
}

func (p *painter) atRest() bool { return p.view.player.mode == resting }

// focus is the step to keep in sight when not all fit: the selection's at rest, and otherwise the current one.
func (p *painter) focus() int {
	if p.atRest() && p.selectedStep != noStep {
		return p.selectedStep
	}
	return p.current
}

// selectStep is the request for the port that a step fills, or else for its first VC.
func (p *painter) selectStep(index int) ui.Request {
	st := &p.steps[index]
	if st.port == netmodel.NoPort {
		return ui.SelectVC{ID: p.vcs[st.vcs.first].id}
	}
	return ui.SelectPort{ID: st.port}
}

// wheelThroughSteps makes the wheel over an area select one step after another.
func (p *painter) wheelThroughSteps(area canvas.Rect) {
	p.OnWheel(area, func(turns int) ui.Request {
		return p.selectStep(min(max(p.focus()+turns, 0), len(p.steps)-1))
	})
}

// centred writes the first of some texts that fits, in the middle of a row.
func (p *painter) centred(row canvas.Rect, style canvas.Style, texts ...string) {
	for _, text := range texts {
		if width := canvas.Width(text); width <= row.W {
			place := row.Centre(width, 1)
			p.Text(place.X, place.Y, width, text, style)
			return
		}
	}
}
