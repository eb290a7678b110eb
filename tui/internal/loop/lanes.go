package loop

import (
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// drawLinks draws the two lanes, and says between them what each link is.
func (p *picture) drawLinks() {
	width := p.path.linkWidth()
	for place := range len(p.path.shown) - 1 {
		stroke, style := '─', canvas.Muted
		about := p.describeLink(p.path.shown[place], width-1)
		port := p.m.portAt(p.path.shown[place])
		isPresent := port != netmodel.NoPort && !p.m.past
		switch hidden := p.path.folded(place); {
		case p.path.isInside(place):
			about = nil
		case hidden > 0:
			stroke = '╌'
			count := strconv.Itoa(hidden)
			about = []canvas.Span{canvas.Plain.Span(firstThatFits(width, count+" more", "+"+count))}
		case isPresent && p.m.Now.Ports[port].Down:
			stroke, style = '╌', canvas.Bad
			about = []canvas.Span{lossStyle.Span("✗ down")}
		case isPresent && p.m.Now.Ports[port].Rate == 0:
			stroke = '╌'
			about = []canvas.Span{cutStyle.Span("stopped")}
		}
		lane := canvas.Rect{X: p.path.x(place) + 1, Y: p.forward, W: max(0, p.path.x(place+1)-p.path.x(place)-1), H: 1}
		p.Fill(lane, stroke, style)
		if p.hasLoop() {
			p.Fill(lane.Moved(0, p.back-p.forward), stroke, style)
		}
		for row, text := range about {
			p.centred(lane.X+width/2, p.forward+2+row, width, text) // The switches' names take the first row.
		}
	}
}

// describeLink gives a link's delay, and its rate if there is room. Each span takes a row.
func (p *picture) describeLink(link, columns int) []canvas.Span {
	const widthForBoth, rowsForBoth = 16, 4
	vc := p.m.vc
	rate, delay := vc.AccessRate, vc.AccessDelay
	var vp string
	switch port := p.m.portAt(link); {
	case port != netmodel.NoPort:
		rate, delay = p.m.Now.Ports[port].Rate, p.m.Now.Ports[port].Delay
		vp = p.m.Now.Ports[port].VP
	case link >= len(p.cells.legs):
		return nil
	case link > 0:
		delay = max(0, p.cells.legs[link].Latency-rate.CellTime())
	}
	fitted := func(text string) canvas.Span {
		return canvas.Muted.Span(firstThatFits(columns, text, strings.ReplaceAll(text, " ", "")))
	}
	inVP := vp + " " + rate.Short()
	inVPWithDelay := inVP + ", " + delay.Short()
	switch {
	case vp != "" && p.rows.middle >= rowsForBoth && canvas.Width(inVP) <= columns:
		return []canvas.Span{fitted(inVP), fitted(delay.Short())}
	case vp != "" && canvas.Width(inVPWithDelay) <= columns:
		return []canvas.Span{fitted(inVPWithDelay)}
	case p.rows.middle >= rowsForBoth:
		return []canvas.Span{fitted(rate.Short()), fitted(delay.Short())}
	case columns >= widthForBoth:
		return []canvas.Span{fitted(rate.Short() + ", " + delay.Short())}
	}
	return []canvas.Span{fitted(delay.Short())}
}

// firstThatFits returns the first text that is at most so wide, or else the last.
func firstThatFits(columns int, texts ...string) string {
	for _, text := range texts {
		if canvas.Width(text) <= columns {
			return text
		}
	}
	return texts[len(texts)-1]
}
