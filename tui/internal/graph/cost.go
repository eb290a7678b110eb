package graph

// These are the costs that a placement keeps low.
const (
	// A row costs more than a column, since a screen has fewer.
	columnCost = 10
	rowCost    = 12
	// bendCost is for an edge whose ends share no row or column.
	bendCost = 6
	// crossCost is for two edges that cross, and detourCost for a node in the way of a straight edge.
	crossCost  = 40
	detourCost = 30
)

// nearestEnds returns the slots of an edge's two nodes that are nearest each other.
func nearestEnds(slots []Point, spans []int, edge Edge) (from, to Point) {
	from, to = slots[edge.A], slots[edge.B]
	from.X = min(max(to.X, from.X), from.X+spans[edge.A]-1)
	to.X = min(max(from.X, to.X), to.X+spans[edge.B]-1)
	return from, to
}

func (a *arrangement) edgeLength(m, n int) int {
	from, to := nearestEnds(a.slots, a.spans, Edge{A: m, B: n})
	columns, rows := abs(from.X-to.X), abs(from.Y-to.Y)
	if a.homes != nil {
		// On a map, a link across an ocean is long by right, and must not drag its ends out of place.
		const far = 2
		columns, rows = min(columns, far), min(rows, far)
	}
	// The square makes two edges of middling length better than a short and a long one.
	cost := columns*columnCost + rows*rowCost + (columns+rows)*(columns+rows)
	if columns > 0 && rows > 0 {
		cost += bendCost
	}
	return cost
}

// lengthAt is the cost of the edges of whatever a slot holds, and of its being away from home.
func (a *arrangement) lengthAt(slot Point) int {
	node, cost := *a.at(slot), 0
	if node != vacant {
		cost = a.strayAt(node)
		for _, neighbour := range a.neighbours[node] {
			cost += a.edgeLength(node, neighbour)
		}
	}
	return cost
}

// tangleAt is the cost of what the edges of a slot's node run into, and of the edges that run into it.
func (a *arrangement) tangleAt(slot Point) int {
	node, cost := *a.at(slot), 0
	if node == vacant {
		return 0
	}
	for _, neighbour := range a.neighbours[node] {
		cost += a.edgeTangle(node, neighbour)
	}
	for _, edge := range a.graph.Edges {
		if from, to := nearestEnds(a.slots, a.spans, edge); isInside(slot, from, to) {
			cost += detourCost
		}
	}
	return cost
}

// edgeTangle takes edges as straight lines.
func (a *arrangement) edgeTangle(m, n int) int {
	from, to := nearestEnds(a.slots, a.spans, Edge{A: m, B: n})
	cost := a.crossings(from, to) * crossCost
	for _, slot := range a.slots {
		if isInside(slot, from, to) {
			cost += detourCost
		}
	}
	return cost
}

func (a *arrangement) crossings(from, to Point) int {
	count := 0
	for _, edge := range a.graph.Edges {
		s, t := nearestEnds(a.slots, a.spans, edge)
		if side(from, to, s)*side(from, to, t) < 0 && side(s, t, from)*side(s, t, to) < 0 {
			count++
		}
	}
	return count
}

// side is positive on one side of the line through from and to, negative on the other, and zero on it.
func side(from, to, p Point) int { return (to.X-from.X)*(p.Y-from.Y) - (to.Y-from.Y)*(p.X-from.X) }

// isInside reports whether p is on a line, and at neither end.
func isInside(p, from, to Point) bool {
	return side(from, to, p) == 0 && (p.X-from.X)*(p.X-to.X)+(p.Y-from.Y)*(p.Y-to.Y) < 0
}

func (a *arrangement) length() int {
	total := 0
	for _, edge := range a.graph.Edges {
		total += a.edgeLength(edge.A, edge.B)
	}
	return total
}

func (a *arrangement) cost() int {
	total := a.length()
	for _, edge := range a.graph.Edges {
		total += a.edgeTangle(edge.A, edge.B)
	}
	return total
}
