package engine

// groups is a union-find over the switches. Each points toward the leader of its group.
type groups []int

func newGroups(switches int) groups {
	g := make(groups, switches)
	for i := range g {
		g[i] = i
	}
	return g
}

func (g groups) leader(i int) int {
	for g[i] != i {
		// Halving the path keeps later searches short.
		g[i] = g[g[i]]
		i = g[i]
	}
	return i
}

func (g groups) merge(a, b int) { g[g.leader(a)] = g.leader(b) }
