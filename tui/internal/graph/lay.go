package graph

import "github.com/abrtui/abrtui/tui/internal/canvas"

// These are the columns that a box gives a name.
const (
	longestName         = 14
	longestCompactName  = 10
	shortestCompactName = 5
)

const (
	// boxMargins is the columns of a box on both sides of its name.
	boxMargins = 2
	// leastChainGap is narrower than other gaps, since no wire passes between the boxes of a chain.
	leastChainGap = 6
)

// proportions are the sizes that make a level.
type proportions struct {
	boxHeight int
	// Gaps between boxes grow from the least to the roomy size to fill the room.
	leastGap, roomyGap Size
}

var levels = [...]proportions{
	Compact:  {boxHeight: 1, leastGap: Size{3, 2}, roomyGap: Size{10, 3}},
	Detailed: {boxHeight: 3, leastGap: Size{12, 4}, roomyGap: Size{30, 8}},
}

// widthForWires is the width at which a box has room above and below for so many wires.
func widthForWires(wires int) int {
	const fitAnyBox, spare = 4, 6
	if wires <= fitAnyBox {
		return 0
	}
	return min(wires, wires/2+spare)
}

func (p *Placement) nameWidth(node int, level Level) int {
	width := min(p.graph.NameWidths[node], longestName)
	if level == Compact {
		width = min(width, p.compactName)
	}
	if p.graph.BadgeWidths != nil {
		width += p.graph.BadgeWidths[node]
	}
	return width
}

func (p *Placement) boxWidth(node int, level Level) int {
	return max(p.nameWidth(node, level)+boxMargins, widthForWires(len(p.neighbours[node])))
}

// slotsIn returns the largest grid that is sure to fit the room, if no box is widened for its wires.
func (p *Placement) slotsIn(level Level) Size {
	widest := 0
	for node := range p.neighbours {
		widest = max(widest, p.nameWidth(node, level)+boxMargins)
	}
	gap := levels[level].leastGap
	if level == Compact {
		gap.W++ // This leaves some slack for wires and wide boxes.
	}
	pitch := Size{W: widest + gap.W, H: levels[level].boxHeight + gap.H}
	return Size{W: (p.room.W + gap.W) / pitch.W, H: (p.room.H + gap.H) / pitch.H}
}

// BestLevel is the detailed one for a chain, and for any graph that fits its room so.
func (p *Placement) BestLevel() Level {
	var boxes *Layout
	if p.tiers != nil {
		boxes = p.tierBoxes(Detailed, 1)
	} else {
		boxes = p.placeBoxes(Detailed, p.gap(Detailed))
	}
	if p.chain || p.room.Holds(boxes.Size) {
		return Detailed
	}
	return Compact
}

// Lay draws the graph at a level. If some wires find no way through, it tries again with wider gaps.
func (p *Placement) Lay(level Level) *Layout {
	if p.tiers != nil {
		return p.layTiers(level)
	}
	const attempts = 3
	gap := p.gap(level)
	var best *Layout
	for attempt := range attempts {
		layout := p.placeBoxes(level, gap)
		margin := widestMargin
		if attempt == 0 && p.room.Holds(layout.Size) { // It must not outgrow the room.
			margin = Size{W: min(margin.W, (p.room.W-layout.W)/2), H: min(margin.H, (p.room.H-layout.H)/2)}
		}
		inTime := layout.connect(p.graph.Edges, margin)
		if best == nil || layout.Missing() < best.Missing() {
			best = layout
		}
		if best.Missing() == 0 || !inTime {
			break
		}
		gap = Size{W: gap.W * 3 / 2, H: gap.H * 3 / 2}
	}
	best.trim()
	return best
}

// Missing counts the links that have no wire.
func (l *Layout) Missing() int {
	count := 0
	for _, link := range l.Links {
		if link.Wire == nil {
			count++
		}
	}
	return count
}

// gap returns the room between boxes: what the wires need, and more if the screen has it.
func (p *Placement) gap(level Level) Size {
	least, roomy := levels[level].leastGap, levels[level].roomyGap
	if p.chain {
		least.W = min(least.W, leastChainGap)
	}
	tracks := p.tracks()
	least = Size{W: max(least.W, 2*tracks.W), H: max(least.H, tracks.H*3/2)}
	roomy = Size{W: roomy.W + 3*tracks.W, H: roomy.H + 2*tracks.H}
	tight := p.placeBoxes(level, Size{})
	fill := Size{W: (p.room.W - tight.W) / max(1, p.grid.W-1), H: (p.room.H - tight.H) / max(1, p.grid.H-1)}
	if fill.W < least.W || fill.H < least.H {
		// It must be panned anyway, so it need not be cramped.
		fill = Size{W: max(fill.W, (3*least.W+roomy.W)/4), H: max(fill.H, (least.H+roomy.H)/2)}
	}
	// On a small screen the roomy gap would leave nothing for anything else.
	const leastGapsHigh = 4
	roomy.H = min(roomy.H, p.room.H/leastGapsHigh+2*tracks.H)
	return Size{W: max(least.W, min(fill.W, roomy.W)), H: max(least.H, min(fill.H, roomy.H))}
}

// tracks returns the mean number of wires that run along a gap between columns, and along one between rows.
func (p *Placement) tracks() Size {
	var total Size
	for _, edge := range p.graph.Edges {
		from, to := nearestEnds(p.slots, p.spans, edge)
		columns, rows := abs(from.X-to.X), abs(from.Y-to.Y)
		if columns+rows > 1 {
			total.W += rows
			total.H += columns
		}
	}
	slots := p.grid.W * p.grid.H
	return Size{W: (total.W + slots/2) / slots, H: (total.H + slots/2) / slots}
}

// placeBoxes returns a layout with no links. Each column is as wide as its widest box.
func (p *Placement) placeBoxes(level Level, gap Size) *Layout {
	widths := make([]int, p.grid.W)
	for node, slot := range p.slots {
		span := p.spans[node]
		share := divideUp(p.boxWidth(node, level)-(span-1)*levels[level].leastGap.W, span)
		for column := slot.X; column < slot.X+span; column++ {
			widths[column] = max(widths[column], share, 1)
		}
	}
	lefts := []int{0}
	for column, width := range widths {
		lefts = append(lefts, lefts[column]+width+gap.W)
	}
	height := levels[level].boxHeight
	layout := &Layout{Level: level, Chain: p.chain}
	layout.Size = Size{W: lefts[p.grid.W] - gap.W, H: p.grid.H*(height+gap.H) - gap.H}
	for node, slot := range p.slots {
		box := canvas.Rect{X: lefts[slot.X], Y: slot.Y * (height + gap.H), H: height}
		box.W = lefts[slot.X+p.spans[node]] - gap.W - box.X
		if p.spans[node] == 1 {
			box = box.Centre(p.boxWidth(node, level), height)
		}
		layout.Boxes = append(layout.Boxes, box)
	}
	layout.placeNames()
	if level == Detailed {
		layout.H++ // A label reaches one row below the boxes.
	}
	return layout
}

func (l *Layout) placeNames() {
	for _, box := range l.Boxes {
		l.Names = append(l.Names, box.Row(box.H/2).Inset(boxMargins/2, 0))
	}
}
