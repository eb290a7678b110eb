package graph

import "slices"

const (
	// These stand in for the edge by which a tree reaches a node.
	isRoot     = -1
	notReached = -2

	unknownDepth = -1
)

// place is a node's position in the grid of boxes.
type place struct{ column, row int }

// tree is a spanning tree of each part of a graph. A node's column is its depth, and each leaf ends a row.
// Its slices are indexed by node.
type tree struct {
	edges    []Edge
	incident [][]int // These are the indexes of a node's edges.
	arrival  []int   // This is the edge by which the tree reaches a node.
	places   []place
	// depth is a node's fewest hops from its root. It is nil unless rings are folded.
	depth         []int
	rows, columns int
}

// newTree goes depth-first. To fold rings in half, it reaches each node by a shortest path.
func newTree(nodes int, edges []Edge, fold bool) *tree {
	t := &tree{
		edges:    edges,
		incident: make([][]int, nodes),
		arrival:  slices.Repeat([]int{notReached}, nodes),
		places:   make([]place, nodes),
	}
	for i, edge := range edges {
		t.incident[edge.A] = append(t.incident[edge.A], i)
		t.incident[edge.B] = append(t.incident[edge.B], i)
	}
	// Starting at an end, if there is one, keeps a chain straight.
	for node := range nodes {
		if len(t.incident[node]) == 1 {
			t.growFrom(node, fold)
		}
	}
	for node := range nodes {
		t.growFrom(node, fold)
	}
	return t
}

func (t *tree) growFrom(root int, fold bool) {
	if t.arrival[root] != notReached {
		return
	}
	if fold {
		t.measureDepths(root)
	}
	t.visit(root, isRoot, 0)
}

func (t *tree) otherEnd(edge, node int) int {
	if t.edges[edge].A == node {
		return t.edges[edge].B
	}
	return t.edges[edge].A
}

func (t *tree) visit(node, arrival, column int) {
	t.arrival[node] = arrival
	t.places[node] = place{column: column, row: t.rows}
	t.columns = max(t.columns, column+1)
	isLeaf := true
	for _, edge := range t.incident[node] {
		next := t.otherEnd(edge, node)
		onShortestPath := t.depth == nil || t.depth[next] == column+1
		if t.arrival[next] == notReached && onShortestPath {
			t.visit(next, edge, column+1)
			isLeaf = false
		}
	}
	if isLeaf {
		t.rows++
	}
}

// measureDepths is a breadth-first search.
func (t *tree) measureDepths(root int) {
	t.depth = slices.Repeat([]int{unknownDepth}, len(t.places))
	t.depth[root] = 0
	queue := []int{root}
	for len(queue) > 0 {
		node := queue[0]
		queue = queue[1:]
		for _, edge := range t.incident[node] {
			next := t.otherEnd(edge, node)
			if t.depth[next] == unknownDepth {
				t.depth[next] = t.depth[node] + 1
				queue = append(queue, next)
			}
		}
	}
}

// closesRing reports whether an edge is left out of the tree.
func (t *tree) closesRing(edge int) bool {
	return t.arrival[t.edges[edge].A] != edge && t.arrival[t.edges[edge].B] != edge
}
