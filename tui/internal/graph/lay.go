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
	Detailed: {boxHeight: 3, leastGap: Size{12, 4}, roomyGap: Size{24, 4}},
}

// widthForWires is the width at which a box has room above and below for so many wires.
func widthForWires(wires int) int {
	const fitAnyBox, spare = 4, 6
	if wires <= fitAnyBox {
		return 0
	}
	return min(wires, wires/2+spare)
}

// spanFor is the slots that a node with so many edges takes.
func spanFor(edges int) int {
	const wiresPerSlot = 12
	return max(1, edges/wiresPerSlot)
}

func (p *Placement) boxWidth(node int, level Level) int {
	longest := longestName
	if level == Compact {
		longest = p.compactName
	}
	return max(min(p.graph.NameWidths[node], longest)+boxMargins, widthForWires(len(p.neighbours[node])))
}

// slotsIn returns the largest grid that is sure to fit some room, if no box is widened for its wires.
func (p *Placement) slotsIn(room Size, level Level) Size {
	widest := 0
	for node, name := range p.graph.NameWidths {
		widest = max(widest, min(p.boxWidth(node, level), name+boxMargins))
	}
	gap := levels[level].leastGap
	if level == Compact {
		gap.W++ // This leaves some slack for wires and wide boxes.
	}
	return Size{W: (room.W + gap.W) / (widest + gap.W), H: (room.H + gap.H) / (levels[level].boxHeight + gap.H)}
}

// BestLevel is the detailed one for a chain, and for any graph that fits its room so.
func (p *Placement) BestLevel() Level {
	if p.chain || p.room.Holds(p.placeBoxes(Detailed, p.gap(Detailed)).Size) {
		return Detailed
	}
	return Compact
}

// Lay draws the graph at a level. If some wires find no way through, it tries again with wider gaps.
func (p *Placement) Lay(level Level) *Layout {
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
		fill = Size{W: max(fill.W, (2*least.W+roomy.W)/3), H: max(fill.H, (least.H+roomy.H)/2)}
	}
	return Size{W: max(least.W, min(fill.W, roomy.W)), H: max(least.H, min(fill.H, roomy.H))}
}

// tracks returns the mean number of wires that run along a gap between columns, and along one between rows.
func (p *Placement) tracks() Size {
	var total Size
	for _, edge := range p.graph.Edges {
		columns, rows := abs(p.slots[edge.A].X-p.slots[edge.B].X), abs(p.slots[edge.A].Y-p.slots[edge.B].Y)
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
	if level == Detailed {
		layout.H++ // A label reaches one row below the boxes.
	}
	return layout
}

// trim makes the layout start at zero and end with its last box, wire or label.
func (l *Layout) trim() {
	bounds := l.Boxes[0]
	for _, box := range l.Boxes {
		bounds = Union(bounds, box)
	}
	for _, link := range l.Links {
		bounds = Union(bounds, link.Bounds())
	}
	l.Size = Size{W: bounds.W, H: bounds.H}
	for i := range l.Boxes {
		l.Boxes[i] = l.Boxes[i].Moved(-bounds.X, -bounds.Y)
	}
	for i := range l.Links {
		link := &l.Links[i]
		link.Label.Title = link.Label.Title.Moved(-bounds.X, -bounds.Y)
		link.Label.Body = link.Label.Body.Moved(-bounds.X, -bounds.Y)
		for j := range link.Wire {
			link.Wire[j].X -= bounds.X
			link.Wire[j].Y -= bounds.Y
		}
	}
}

// Bounds returns the least area that holds a link's wire and label.
func (l *Link) Bounds() canvas.Rect {
	bounds := Union(l.Label.Title, l.Label.Body)
	for _, step := range l.Wire {
		bounds = Union(bounds, canvas.Rect{X: step.X, Y: step.Y, W: 1, H: 1})
	}
	return bounds
}

// Union returns the least area that holds two others. One with no width counts for nothing.
func Union(a, b canvas.Rect) canvas.Rect {
	switch {
	case a.W == 0:
		return b
	case b.W == 0:
		return a
	}
	x, y := min(a.X, b.X), min(a.Y, b.Y)
	return canvas.Rect{X: x, Y: y, W: max(a.Right(), b.Right()) - x, H: max(a.Bottom(), b.Bottom()) - y}
}
