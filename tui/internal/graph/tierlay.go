package graph

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	// leastTierGap is in columns, and has room for a label.
	leastTierGap = 10
	// roomyTierRows is less than other graphs get, since all labels are in line.
	roomyTierRows = 3
)

// tierBoxes returns a layout with no links, with so many columns from each wire of a node to its next.
func (p *Placement) tierBoxes(level Level, pitch int) *Layout {
	t, sizes := p.tiers, levels[level]
	width := p.widestOfRow(level, pitch)
	least, gaps := sizes.leastGap, len(t.row)-1
	if level == Detailed {
		least.W = leastTierGap
		gaps++ // The last node has labels to its right too.
	}
	for _, b := range t.bars {
		least.W = max(least.W, p.nameWidth(b.node, level))
	}
	rows := t.above + 1 + t.below
	fill := Size{W: (p.room.W - len(t.row)*width) / gaps, H: (p.room.H - rows*sizes.boxHeight) / (rows - 1)}
	gap := Size{W: max(least.W, min(fill.W, sizes.roomyGap.W)), H: max(least.H, min(fill.H, roomyTierRows))}

	layout := &Layout{Level: level, Tiered: true, Boxes: make([]canvas.Rect, len(p.neighbours))}
	layout.Size = Size{W: len(t.row)*width + gaps*gap.W, H: rows*(sizes.boxHeight+gap.H) - gap.H}
	slot := func(column, offset int) canvas.Rect {
		y := (t.above + offset) * (sizes.boxHeight + gap.H)
		return canvas.Rect{X: column * (width + gap.W), Y: y, W: width, H: sizes.boxHeight}
	}
	for column, node := range t.row {
		layout.Boxes[node] = slot(column, 0)
	}
	layout.placeNames()
	for _, b := range t.bars {
		layout.Boxes[b.node] = Union(slot(b.first, b.offset), slot(b.last, b.offset))
		middle := slot((b.first+b.last)/2, b.offset)
		layout.Names[b.node] = canvas.Rect{X: middle.Right(), Y: middle.Y + middle.H/2, W: gap.W, H: 1}
	}
	return layout
}

func (p *Placement) widestOfRow(level Level, pitch int) int {
	widest := 0
	for _, node := range p.tiers.row {
		wires := max(len(p.barsOf(node, North)), len(p.barsOf(node, South)))
		widest = max(widest, p.nameWidth(node, level), (wires-1)*pitch+1)
	}
	return widest + boxMargins
}

// barsOf returns the bars on one side that a node of the row is joined to, the farthest first.
func (p *Placement) barsOf(node int, side Heading) []bar {
	bars := slices.DeleteFunc(slices.Clone(p.tiers.bars), func(b bar) bool {
		return (b.offset < 0) != (side == North) || !slices.Contains(p.neighbours[node], b.node)
	})
	slices.SortFunc(bars, func(a, b bar) int { return cmp.Compare(abs(b.offset), abs(a.offset)) })
	return bars
}

// tierPitch leaves a column between wires if the room allows.
func (p *Placement) tierPitch(level Level) int {
	if p.tierBoxes(level, 2).W <= p.room.W || p.tierBoxes(level, 1).W > p.room.W {
		return 2
	}
	return 1
}

// layTiers draws the tiers. A node's wires form a staircase, so that each has room for a label at its far end.
func (p *Placement) layTiers(level Level) *Layout {
	pitch := p.tierPitch(level)
	layout := p.tierBoxes(level, pitch)
	b := newBoard(layout, Size{})
	for _, edge := range p.graph.Edges {
		node := edge.A
		if !slices.Contains(p.tiers.row, node) {
			node = edge.B
		}
		box, other := layout.Boxes[node], edge.other(node)
		bars := p.barsOf(node, headingFrom(box, layout.Boxes[other]))
		rank := slices.IndexFunc(bars, func(b bar) bool { return b.node == other })
		x := box.Centre((len(bars)-1)*pitch+1, 1).X + rank*pitch
		wire := b.straightWire(x, layout.Boxes[edge.A], layout.Boxes[edge.B])
		b.toggle(wire)
		layout.Links = append(layout.Links, Link{Wire: wire})
	}
	if level == Detailed {
		for i := range layout.Links {
			b.labelFarEnd(&layout.Links[i], layout.Boxes[p.tiers.row[0]].Y)
		}
	}
	layout.trim()
	return layout
}

// headingFrom tells whether a box lies to the north or to the south of another.
func headingFrom(from, to canvas.Rect) Heading {
	if to.Y < from.Y {
		return North
	}
	return South
}

// straightWire goes up or down a column from one box to another, over any between them.
func (b *board) straightWire(x int, from, to canvas.Rect) []Step {
	heading := headingFrom(from, to)
	var wire []Step
	for at := (Point{X: x, Y: from.Y}); !to.Has(at.X, at.Y); at = at.Toward(heading) {
		if !from.Has(at.X, at.Y) {
			wire = append(wire, Step{Point: at, In: heading, Out: heading, OverBox: b.squares[b.index(at)]&solid != 0})
		}
	}
	return wire
}

// labelFarEnd labels a link of the tiers to the right of its wire, at the end that is far from the row.
func (b *board) labelFarEnd(link *Link, rowY int) {
	end := link.Wire
	if abs(end[0].Y-rowY) < abs(end[len(end)-1].Y-rowY) {
		end = end[len(end)-labelRows:]
	}
	b.give(link, b.beside(end, East))
}
