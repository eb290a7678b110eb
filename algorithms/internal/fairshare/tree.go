package water

import "github.com/abrtui/abrtui/netmodel/units"

// line is a change in the load function: fixed + slope × level from a bend on, and floor everywhere.
type line struct {
	floor, fixed units.Rate
	slope        float64
}

func (l line) plus(other line) line {
	return line{l.floor + other.floor, l.fixed + other.fixed, l.slope + other.slope}
}

type node int32

// priority scrambles a node's number. The tree's shape, and so every rounding, then depends only on its contents.
func (n node) priority() uint32 {
	x := uint32(n) * 0x9E3779B1
	x = (x ^ x>>15) * 0x85EBCA6B
	return x ^ x>>13
}

type bend struct {
	level       units.Rate
	own, sum    line // sum covers the subtree, and is recomputed so that it cannot drift
	left, right node
}

// tree is a treap of bends, ordered by level.
type tree struct {
	nodes []bend
	root  node
}

func (t *tree) before(a, b node) bool {
	return t.nodes[a].level < t.nodes[b].level || t.nodes[a].level == t.nodes[b].level && a < b
}

func (t *tree) resum(at node) node {
	n := &t.nodes[at]
	n.sum = t.nodes[n.left].sum.plus(n.own).plus(t.nodes[n.right].sum)
	return at
}

func (t *tree) insert(n node, level units.Rate, own line) {
	for len(t.nodes) <= int(n) {
		t.nodes = append(t.nodes, bend{})
	}
	t.nodes[n] = bend{level: level, own: own}
	t.root = t.insertUnder(t.root, n)
}

func (t *tree) insertUnder(at, n node) node {
	switch {
	case at == 0 || n.priority() > at.priority():
		t.nodes[n].left, t.nodes[n].right = t.split(at, n)
		return t.resum(n)
	case t.before(n, at):
		t.nodes[at].left = t.insertUnder(t.nodes[at].left, n)
	default:
		t.nodes[at].right = t.insertUnder(t.nodes[at].right, n)
	}
	return t.resum(at)
}

func (t *tree) split(at, around node) (low, high node) {
	if at == 0 {
		return 0, 0
	}
	if t.before(at, around) {
		t.nodes[at].right, high = t.split(t.nodes[at].right, around)
		return t.resum(at), high
	}
	low, t.nodes[at].left = t.split(t.nodes[at].left, around)
	return low, t.resum(at)
}

func (t *tree) remove(n node) { t.root = t.removeUnder(t.root, n) }

func (t *tree) removeUnder(at, n node) node {
	switch {
	case at == n:
		return t.join(t.nodes[n].left, t.nodes[n].right)
	case t.before(n, at):
		t.nodes[at].left = t.removeUnder(t.nodes[at].left, n)
	default:
		t.nodes[at].right = t.removeUnder(t.nodes[at].right, n)
	}
	return t.resum(at)
}

func (t *tree) join(low, high node) node {
	switch {
	case low == 0 || high == 0:
		return low + high
	case low.priority() > high.priority():
		t.nodes[low].right = t.join(t.nodes[low].right, high)
		return t.resum(low)
	}
	t.nodes[high].left = t.join(low, t.nodes[high].left)
	return t.resum(high)
}
