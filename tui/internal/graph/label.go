package graph

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	narrowestLabel = 6
	widestLabel    = 22
	// widestSideLabel is for a label beside a vertical wire, which would otherwise reach toward the next.
	widestSideLabel = 16
	bodyRows        = 2
	labelRows       = 1 + bodyRows
)

// label gives a link the widest label that there is room for, as near the middle of its wire as can be.
func (b *board) label(link *Link) {
	var best Label
	for i := range link.Wire {
		rest := link.Wire[i:]
		for _, label := range [...]Label{b.around(rest), b.beside(rest, East), b.beside(rest, West)} {
			if label.Title.W < narrowestLabel {
				continue
			}
			if !best.Exists() || b.score(label, link.Wire) > b.score(best, link.Wire) {
				best = label
			}
		}
	}
	b.give(link, best)
}

// labelAfresh labels all links in some order. The horizontal ones go first, since they have no choice of side.
func (b *board) labelAfresh(links []Link, order []int) {
	b.clear(b.bounds, labelled)
	isVertical := func(s Step) bool { return !s.In.IsHorizontal() }
	for _, withVerticalPart := range [...]bool{false, true} {
		for _, i := range order {
			if slices.ContainsFunc(links[i].Wire, isVertical) == withVerticalPart {
				b.label(&links[i])
			}
		}
	}
}

// give takes a label's room for a link. A label that is too narrow to be of use leaves the link with none.
func (b *board) give(link *Link, label Label) {
	link.Label = Label{}
	if label.Title.W >= narrowestLabel {
		link.Label = label
		b.mark(label.Title, labelled)
		b.mark(label.Body, labelled)
	}
}

func (b *board) unlabel(link *Link) {
	b.clear(link.Label.Title, labelled)
	b.clear(link.Label.Body, labelled)
}

// score prefers a label that does not make the layout larger, one with a free row above and below it,
// a wide one, and last one near the wire's middle.
func (b *board) score(label Label, wire []Step) int {
	const perColumn, forInside, perFreeRow = 40, 400, 150
	area := Union(label.Title, label.Body)
	middle := wire[len(wire)/2]
	score := perColumn*area.W - min(abs(area.X+area.W/2-middle.X)+abs(area.Y+area.H/2-middle.Y), perColumn-1)
	if Union(b.inside, area) == b.inside {
		score += forInside
	}
	for _, row := range [...]int{-1, area.H} {
		if b.isFree(area.Row(row)) {
			score += perFreeRow
		}
	}
	return score
}

// straightRun returns how many steps a wire goes on without a turn, up to a limit.
func straightRun(wire []Step, limit int) int {
	n := 0
	for n < min(limit, len(wire)) && wire[n].In == wire[n].Out {
		n++
	}
	return n
}

// around returns a label with its title over the start of a horizontal wire, and its body under it.
func (b *board) around(wire []Step) Label {
	first := wire[0]
	if !first.In.IsHorizontal() {
		return Label{}
	}
	width := 0
	for _, step := range wire[:straightRun(wire, widestLabel)] {
		above := canvas.Rect{X: step.X, Y: step.Y - 1, W: 1, H: 1}
		below := canvas.Rect{X: step.X, Y: step.Y + 1, W: 1, H: bodyRows}
		if !b.isFree(above) || !b.isFree(below) {
			break
		}
		width++
	}
	if width == 0 {
		return Label{}
	}
	left := min(first.X, wire[width-1].X)
	return Label{
		Title:   canvas.Rect{X: left, Y: first.Y - 1, W: width, H: 1},
		Body:    canvas.Rect{X: left, Y: first.Y + 1, W: width, H: bodyRows},
		Heading: first.In,
		Side:    South,
	}
}

// beside returns a label on one side of the start of a vertical wire. It stays further from anything else
// than from its own wire, so that it is clear whose it is.
func (b *board) beside(wire []Step, side Heading) Label {
	const clearance = 2
	first := wire[0]
	if first.In.IsHorizontal() || straightRun(wire, labelRows) < labelRows {
		return Label{}
	}
	top := min(first.Y, wire[labelRows-1].Y)
	free := 0
	for p := first.Toward(side); free < widestSideLabel+clearance; p = p.Toward(side) {
		if !b.isFree(canvas.Rect{X: p.X, Y: top, W: 1, H: labelRows}) {
			break
		}
		free++
	}
	area := canvas.Rect{X: first.X + 1, Y: top, W: max(0, free-clearance), H: labelRows}
	if side == West {
		area.X = first.X - area.W
	}
	title, body := area.SplitTop(1)
	return Label{Title: title, Body: body, Heading: first.In, Side: side}
}
