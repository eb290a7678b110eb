package fill

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

const (
	tickGlyph  = '◂'
	floorGlyph = '▒'
	levelStyle = canvas.Plain // Any colour might be that of a VC.

	// A bar leaves one column in barMargin of its slot empty on either side.
	barMargin = 5
	// A chart with rowsForActual has a row for the actual rates, and one with rowsForSkyline may have the skyline.
	rowsForActual  = 15
	rowsForSkyline = 9
	// The skyline takes one row in skylineShare.
	skylineShare = 5
)

// chart is the places of the parts of the VCs' box.
type chart struct {
	plot
	spacing
	// These are rows. actual is -1 if there is no room for it.
	names, actual, causes int
}

// drawChart draws the VCs as bars, in the order in which they freeze.
func (p *painter) drawChart(box canvas.Rect) {
	const leastRows = 4 // A bar, its value, its name and its cause each need one.
	if box.H < leastRows+borders || box.W < narrowestSlot+borders {
		return
	}
	inner := p.drawChartFrame(box)
	defer func(clip canvas.Rect) { p.Clip = clip }(p.Clip)
	p.Clip = inner
	p.wheelThroughSteps(inner)

	bars := p.barsInSight(inner.W)
	inSight := span{first: bars[0].vcs.first, end: bars[len(bars)-1].vcs.end}
	if len(bars) < len(p.bars) && inner.H >= rowsForSkyline {
		var skyline canvas.Rect
		skyline, inner = inner.SplitTop(inner.H/skylineShare + 1)
		p.drawSkyline(skyline, inSight)
	}
	c := p.layOutChart(inner, inSight)
	c.spacing = p.spacingFor(bars, inner.W)
	if c.gutter > 0 {
		p.drawGutter(&c)
	}
	if p.risesEvenly() {
		c.line(c.X, c.W, p.level, levelStyle)
	}

	all := blocks(bars)
	spare := max(0, inner.W-p.width(bars, c.spacing))
	gap := min(spare/len(all), c.slot)
	x := c.X + (spare-gap*(len(all)-1))/2
	for _, block := range all {
		width := p.blockWidth(block, c.spacing)
		p.drawBlock(&c, block, x, width)
		x += width + gap
	}
}

func (p *painter) drawChartFrame(box canvas.Rect) canvas.Rect {
	title := canvas.Line{canvas.Bold.Span("VCs"), canvas.Muted.Span("  " + p.unitName)}
	when := "now"
	if !p.view.subject.isPresent {
		when = "then"
		title = append(title, canvas.Warn.Span("  at "+p.scene.Timeline.Format(p.view.subject.at)))
	}
	inner := p.Box(box, canvas.Border, title...)
	p.TopNote(box, title, (levelStyle | canvas.Bold).Span("level "+p.levelText(p.level, false)))

	legend := fmt.Sprintf("%c rate %s", tickGlyph, when)
	if slices.ContainsFunc(p.vcs, func(v vc) bool { return v.Floor > 0 }) {
		legend = fmt.Sprintf("%c MCR  %s", floorGlyph, legend)
	}
	if p.done < len(p.steps) {
		legend = "▲ rising  " + legend
	}
	p.BottomNote(box, canvas.Muted.Span(legend))
	return inner
}

func (p *painter) layOutChart(inner canvas.Rect, inSight span) chart {
	c := chart{causes: inner.Bottom() - 1, names: inner.Bottom() - 2, actual: -1}
	if inner.H >= rowsForActual {
		c.actual = c.names
		c.names--
	}
	// The top row is kept for the value of the highest bar.
	area := canvas.Rect{X: inner.X, Y: inner.Y + 1, W: inner.W, H: c.names - inner.Y - 1}
	c.plot = plot{surface: p.Surface, Rect: area, top: p.highestTarget(inSight)}
	return c
}

func (p *painter) highestTarget(some span) units.Rate {
	highest := units.Bps
	for i := some.first; i < some.end; i++ {
		highest = max(highest, p.vcs[i].target())
	}
	return highest
}

// drawGutter names the level line and the row of actual rates, and takes their columns from the plot.
func (p *painter) drawGutter(c *chart) {
	_, c.Rect = c.SplitLeft(gutterWidth)
	if y := c.rowOf(p.level); p.risesEvenly() && y >= c.Y {
		p.TextRight(c.X-1, y, gutterWidth, "level", levelStyle)
	}
	if c.actual >= 0 {
		p.TextRight(c.X-1, c.actual, gutterWidth, "rate", canvas.Muted)
	}
}

// drawBlock draws the bars that one step freezes, over what freezes them.
func (p *painter) drawBlock(c *chart, block []bar, x, width int) {
	left := x + (width-len(block)*c.slot)/2
	for i := range block {
		p.drawBar(c, &block[i], left+i*c.slot)
	}
	columns := span{first: x, end: x + width}
	p.tagBars(c, block, columns, func(b *bar) tag { return p.heading(b, c.rowAbove(p.rateOf(b))) })
	if c.actual >= 0 {
		p.tagBars(c, block, columns, func(b *bar) tag {
			return tag{text: p.number(p.meanActual(b)), style: canvas.Muted, y: c.actual}
		})
	}
	if block[0].step < p.done {
		p.drawCause(canvas.Rect{X: x, Y: c.causes, W: width - 1, H: 1}, block[0].step, c.form)
	}
}

func (p *painter) rateOf(b *bar) units.Rate { return p.vcs[b.shown].rateAt(p.level) }

func (p *painter) drawBar(c *chart, b *bar, x int) {
	v := &p.vcs[b.shown]
	style := b.style
	text := canvas.Rect{X: x, Y: c.names, W: c.slot - 1, H: 1}
	const gapFrom = 5 // A slot this wide has a blank column on either side of its bar and tick.
	width := text.W
	if c.slot >= gapFrom {
		width = max(text.W-2*max(1, text.W/barMargin), 2)
	}
	body := text.Centre(width, 1)

	if !p.risesEvenly() && b.step >= p.done {
		// Each VC turns the level into a rate of its own, so each has its own piece of the line.
		c.line(x, c.slot, v.Base+p.level.Scale(v.Weight), levelStyle)
	}
	c.column(body.X, body.W, p.rateOf(b), v.Floor, style)
	for i := b.vcs.first; i < b.vcs.end; i++ {
		c.tick(body.Right(), p.vcs[i].actual, canvas.Plain)
	}

	name := b.label(text.W)
	if b.shown == p.selectedVC {
		p.centred(text, style|canvas.Bold|canvas.Reverse, "▸"+name, name)
	} else {
		p.centred(text, style, name, "×"+strconv.Itoa(b.vcs.size()))
	}
	p.OnClick(canvas.Rect{X: x, Y: c.Y - 1, W: c.slot, H: c.causes - c.Y + 1}, ui.SelectVC{ID: v.id})
}

// drawCause brackets a step's bars, with its number and what freezes them.
func (p *painter) drawCause(row canvas.Rect, stepIndex int, form causeForm) {
	style := canvas.Muted
	if stepIndex == p.selectedStep {
		style = canvas.Highlight
	}
	text := p.cause(&p.steps[stepIndex])
	if form >= numberedCause {
		text = strconv.Itoa(stepIndex+1) + " " + text
	}
	if form == bracketedCause || canvas.Width(text)+bracketWidth <= row.W {
		p.Fill(row, '─', style&^canvas.Bold)
		p.Set(row.X, row.Y, '╰', style&^canvas.Bold)
		p.Set(row.Right()-1, row.Y, '╯', style&^canvas.Bold)
		p.centred(row, style, " "+canvas.ShortName(text, row.W-bracketWidth)+" ")
	} else {
		p.centred(row, style, canvas.ShortName(text, row.W))
	}
	p.OnClick(row, p.selectStep(stepIndex))
}
