package graph

import "github.com/abrtui/abrtui/tui/internal/canvas"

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
		l.Names[i] = l.Names[i].Moved(-bounds.X, -bounds.Y)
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
