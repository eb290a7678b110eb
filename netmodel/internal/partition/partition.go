// Package partition splits the nodes of a network into parts of about equal work, with little traffic between them.
package partition

import "github.com/abrtui/abrtui/netmodel/internal/queue"

// Link is a duplex link between two nodes.
type Link struct {
	From, To int
	// Load is the work that it makes for each of them.
	Load float64
	// IsShort is true if they must stay together.
	IsShort bool
}

// mostImbalance is how much more than an equal share the largest part may have.
const mostImbalance = 1.4

// Split returns so many groups, or nil if it finds none that are even enough.
//
// It grows one part after another, each time by the neighbour whose traffic is most bound to the part already.
// So a host follows its switch, and a pod fills up before the next begins.
func Split(nodes int, links []Link, parts int) Groups {
	g := newGraph(nodes, links)
	share := g.total / float64(parts)
	for range parts - 1 {
		if g.grow(share) > mostImbalance*share {
			return nil
		}
	}
	if rest := g.grow(2 * g.total); rest > mostImbalance*share || rest == 0 {
		return nil
	}
	for node := range g.groups {
		g.groups[node] = g.partOf[g.clusterOf[node]]
	}
	return g.groups
}

// graph has a vertex for each cluster: nodes that short links hold together. A cluster goes by its leader.
type graph struct {
	groups    Groups
	clusterOf []int
	// These are indexed by cluster. A part goes by its first cluster.
	work   []float64
	edges  [][]edge
	partOf []int
	total  float64
	// nextSeed is a cluster before which all have a part.
	nextSeed int
}

type edge struct {
	to   int
	load float64
}

const noPart = -1

func newGraph(nodes int, links []Link) *graph {
	g := &graph{groups: NewGroups(nodes), work: make([]float64, nodes), edges: make([][]edge, nodes)}
	for _, link := range links {
		if link.IsShort {
			g.groups.Merge(link.From, link.To)
		}
	}
	for node := range nodes {
		g.clusterOf = append(g.clusterOf, g.groups.Leader(node))
		g.partOf = append(g.partOf, noPart)
	}
	for _, link := range links {
		// Even an idle link costs a hand-off if it is cut.
		load := link.Load + 1
		from, to := g.clusterOf[link.From], g.clusterOf[link.To]
		g.work[from] += load
		g.work[to] += load
		g.total += 2 * load
		g.edges[from] = append(g.edges[from], edge{to: to, load: load})
		g.edges[to] = append(g.edges[to], edge{to: from, load: load})
	}
	return g
}

// candidate is a cluster, and the part of its traffic that goes to the growing part.
type candidate struct {
	cluster int
	bond    float64
}

// grow makes a part with about so much work, and returns how much it has.
func (g *graph) grow(share float64) (work float64) {
	candidates := queue.Heap[candidate]{Before: func(a, b candidate) bool { return a.bond > b.bond }}
	bound := make([]float64, len(g.work))
	part := noPart
	for {
		cluster, found := g.next(&candidates)
		if !found || part != noPart && work+g.work[cluster]/2 > share {
			return work
		}
		if part == noPart {
			part = cluster
		}
		g.partOf[cluster] = part
		work += g.work[cluster]
		for _, e := range g.edges[cluster] {
			bound[e.to] += e.load
			candidates.Push(candidate{cluster: e.to, bond: bound[e.to] / g.work[e.to]})
		}
	}
}

// next returns the best candidate that has no part yet, or failing that any such cluster.
func (g *graph) next(candidates *queue.Heap[candidate]) (cluster int, found bool) {
	for candidates.Len() > 0 {
		if best := candidates.Pop().cluster; g.partOf[best] == noPart {
			return best, true
		}
	}
	for ; g.nextSeed < len(g.partOf); g.nextSeed++ {
		if g.clusterOf[g.nextSeed] == g.nextSeed && g.partOf[g.nextSeed] == noPart {
			return g.nextSeed, true
		}
	}
	return 0, false
}
