package netmodel

import "github.com/abrtui/abrtui/netmodel/internal/targets"

// MaxMinProblem is the problem whose solution is the VCs' targets. It never changes, and must not be changed.
//
// Solution is maxmin.Solve(Capacity, Flows), under the criterion Fairness. Its links are PortIDs, which also index
// LineRate (zero while the link is down), Reserved and Capacity (as in PortState).
// A flow stands for one or more active ABR VCs that are alike. Its Uses alternate between a port of their route,
// and the reverse port that their backward RM cells take.
type MaxMinProblem targets.Problem

// VCs lists the VCs that one of the Flows stands for.
func (p *MaxMinProblem) VCs(flow int) []VCID {
	members := (*targets.Problem)(p).Members(flow)
	ids := make([]VCID, len(members))
	for i, id := range members {
		ids[i] = VCID(id)
	}
	return ids
}

// MaxMinProblem returns the problem in force. It returns the same pointer until the network changes.
func (n *Network) MaxMinProblem() *MaxMinProblem {
	n.targets.Solve()
	return (*MaxMinProblem)(n.targets.Problem())
}
