package partition

// Groups is a union-find over the nodes. Each points toward the leader of its group.
type Groups []int

// NewGroups puts each node in a group of its own.
func NewGroups(nodes int) Groups {
	g := make(Groups, nodes)
	for i := range g {
		g[i] = i
	}
	return g
}

// Leader returns the node that stands for the group of another.
func (g Groups) Leader(i int) int {
	for g[i] != i {
		// Halving the path keeps later searches short.
		g[i] = g[g[i]]
		i = g[i]
	}
	return i
}

// Merge joins the groups of two nodes.
func (g Groups) Merge(a, b int) { g[g.Leader(a)] = g.Leader(b) }
