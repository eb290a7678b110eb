package fairshare

import "github.com/abrtui/abrtui/netmodel/units"

// term is a part of the port's load. It adds floor at every level, and fixed + slope × level from its breakpoint on.
type term struct {
	floor, fixed units.Rate
	slope        float64
}

func (t term) plus(other term) term {
	return term{floor: t.floor + other.floor, fixed: t.fixed + other.fixed, slope: t.slope + other.slope}
}

// at returns the term's load at a level past its breakpoint, without its floor.
func (t term) at(level units.Rate) units.Rate {
	return t.fixed + level.Scale(t.slope)
}

// nodeID indexes tree.nodes.
type nodeID int32

// noNode is the empty subtree. Its node stays zero, so that sums need no special case.
const noNode nodeID = 0

// priority hashes a node's number. The tree's shape, and so every rounding, then depends only on its contents.
func (id nodeID) priority() uint32 {
	const firstMultiplier, secondMultiplier = 0x9E3779B1, 0x85EBCA6B
	x := uint32(id) * firstMultiplier
	x = (x ^ x>>15) * secondMultiplier
	return x ^ x>>13
}

// breakpoint is a level at which the load changes its slope.
type breakpoint struct {
	level units.Rate
	own   term
	// sum covers the subtree. It is recomputed, never adjusted, so that it cannot drift.
	sum         term
	left, right nodeID
}

// tree is a treap of breakpoints: a search tree by level, and a heap by priority.
// The methods that change a subtree return its new root.
type tree struct {
	nodes []breakpoint
	root  nodeID
}

// before orders nodes by level, and those of one level by number.
func (t *tree) before(a, b nodeID) bool {
	return t.nodes[a].level < t.nodes[b].level || (t.nodes[a].level == t.nodes[b].level && a < b)
}

// updateSum recomputes a node's sum from its children's, and returns the node.
func (t *tree) updateSum(id nodeID) nodeID {
	node := &t.nodes[id]
	node.sum = t.nodes[node.left].sum.plus(node.own).plus(t.nodes[node.right].sum)
	return id
}

func (t *tree) insert(id nodeID, level units.Rate, own term) {
	for len(t.nodes) <= int(id) {
		t.nodes = append(t.nodes, breakpoint{})
	}
	t.nodes[id] = breakpoint{level: level, own: own}
	t.root = t.insertUnder(t.root, id)
}

func (t *tree) insertUnder(root, id nodeID) nodeID {
	switch {
	case root == noNode || id.priority() > root.priority():
		t.nodes[id].left, t.nodes[id].right = t.split(root, id)
		return t.updateSum(id)
	case t.before(id, root):
		t.nodes[root].left = t.insertUnder(t.nodes[root].left, id)
	default:
		t.nodes[root].right = t.insertUnder(t.nodes[root].right, id)
	}
	return t.updateSum(root)
}

// split divides a subtree into the nodes before a pivot and those after it.
func (t *tree) split(root, pivot nodeID) (low, high nodeID) {
	if root == noNode {
		return noNode, noNode
	}
	if t.before(root, pivot) {
		t.nodes[root].right, high = t.split(t.nodes[root].right, pivot)
		return t.updateSum(root), high
	}
	low, t.nodes[root].left = t.split(t.nodes[root].left, pivot)
	return low, t.updateSum(root)
}

func (t *tree) remove(id nodeID) {
	t.root = t.removeUnder(t.root, id)
}

func (t *tree) removeUnder(root, id nodeID) nodeID {
	switch {
	case root == id:
		return t.join(t.nodes[id].left, t.nodes[id].right)
	case t.before(id, root):
		t.nodes[root].left = t.removeUnder(t.nodes[root].left, id)
	default:
		t.nodes[root].right = t.removeUnder(t.nodes[root].right, id)
	}
	return t.updateSum(root)
}

// join merges two subtrees. Every node of low must be before every node of high.
func (t *tree) join(low, high nodeID) nodeID {
	switch {
	case low == noNode:
		return high
	case high == noNode:
		return low
	case low.priority() > high.priority():
		t.nodes[low].right = t.join(t.nodes[low].right, high)
		return t.updateSum(low)
	default:
		t.nodes[high].left = t.join(low, t.nodes[high].left)
		return t.updateSum(high)
	}
}
