package loop

import "github.com/abrtui/abrtui/netmodel"

// ends says which ends of a VC are named hosts. Such a host holds two nodes: the source or the destination,
// and the port that all its VCs share. The link between those two takes no time, and is not drawn.
type ends struct {
	fromHost, toHost bool
	links            int
}

func endsOf(now *netmodel.Snapshot, vc *netmodel.VCState) ends {
	return ends{fromHost: now.Sites[vc.From].IsHost, toHost: now.Sites[vc.To].IsHost, links: linksOf(vc)}
}

// isHostPort reports whether a node is the port of a named host.
func (e ends) isHostPort(node int) bool {
	return e.fromHost && node == 1 || e.toHost && node == e.links-1
}

// isInside reports whether a leg, out or back, lies within a named host.
func (e ends) isInside(leg int) bool {
	link := min(leg, 2*e.links-1-leg)
	return e.fromHost && link == 0 || e.toHost && link == e.links-1
}

// isHandOver reports whether a step of a journey merely takes a cell into the host of its destination.
// It meets no queue and no algorithm there, so there is nothing to tell.
func (e ends) isHandOver(step int) bool { return e.toHost && step == e.links-1 }
