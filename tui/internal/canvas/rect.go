package canvas

// Rect is an area of the screen, in columns and rows from the top left.
type Rect struct{ X, Y, W, H int }

// Right is the first column past the area.
func (r Rect) Right() int { return r.X + r.W }

// Bottom is the first row past the area.
func (r Rect) Bottom() int { return r.Y + r.H }

// Has reports whether a point is in the area.
func (r Rect) Has(x, y int) bool {
	return x >= r.X && x < r.Right() && y >= r.Y && y < r.Bottom()
}

// Row returns one row of the area, counted from its top.
func (r Rect) Row(index int) Rect {
	return Rect{X: r.X, Y: r.Y + index, W: r.W, H: 1}
}

// Moved returns the area shifted right and down.
func (r Rect) Moved(dx, dy int) Rect {
	return Rect{X: r.X + dx, Y: r.Y + dy, W: r.W, H: r.H}
}

// Inset shrinks the area on each side.
func (r Rect) Inset(dx, dy int) Rect {
	return Rect{X: r.X + dx, Y: r.Y + dy, W: max(0, r.W-2*dx), H: max(0, r.H-2*dy)}
}

// SplitTop cuts rows off the top.
func (r Rect) SplitTop(rows int) (top, rest Rect) {
	rows = min(max(rows, 0), r.H)
	top = Rect{X: r.X, Y: r.Y, W: r.W, H: rows}
	rest = Rect{X: r.X, Y: r.Y + rows, W: r.W, H: r.H - rows}
	return top, rest
}

// SplitBottom cuts rows off the bottom.
func (r Rect) SplitBottom(rows int) (rest, bottom Rect) { return r.SplitTop(r.H - rows) }

// SplitLeft cuts columns off the left.
func (r Rect) SplitLeft(columns int) (left, rest Rect) {
	columns = min(max(columns, 0), r.W)
	left = Rect{X: r.X, Y: r.Y, W: columns, H: r.H}
	rest = Rect{X: r.X + columns, Y: r.Y, W: r.W - columns, H: r.H}
	return left, rest
}

// SplitRight cuts columns off the right.
func (r Rect) SplitRight(columns int) (rest, right Rect) { return r.SplitLeft(r.W - columns) }

// Centre returns an area of at most a size in the middle of r.
func (r Rect) Centre(w, h int) Rect {
	w = min(w, r.W)
	h = min(h, r.H)
	return Rect{X: r.X + (r.W-w)/2, Y: r.Y + (r.H-h)/2, W: w, H: h}
}
