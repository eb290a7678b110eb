package fill

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// link is one port's part in a solution.
type link struct {
	port netmodel.PortID
	// down is true if its line sends nothing, and stopped if that is for a rate of zero and not for a cut.
	down, stopped bool
	// rate is all that there is. The next three come off it before any VC rises: what CBR and VBR take,
	// what the algorithm keeps spare, and the backward RM cells of the VCs that it cannot limit, at their targets.
	rate, reserved, spare, feedback units.Rate
	// users are the VCs that it may limit, in the order of their steps.
	users []user
	// step is the one at which it fills and freezes some VC, or noStep.
	step int
}

// user is a VC's load on a link.
type user struct {
	*vc
	// index is the VC's place in the solution.
	index int
	// share is the part of the VC's rate that counts against the link.
	share float64
	// backward is true if only the VC's RM cells pass, on their way back.
	backward bool
}

func newLinks(s *solution, now *netmodel.Snapshot) []link {
	links := make([]link, len(s.problem.Capacity))
	for i := range links {
		links[i] = emptyLink(s.problem, netmodel.PortID(i))
		// A problem does not say why a line has no rate, so the port as it is now must tell.
		port := &now.Ports[i]
		links[i].stopped = links[i].down && !port.Down && (port.Rate == 0 || port.Trace != "")
	}
	for i := range s.vcs {
		v := &s.vcs[i]
		for n, use := range v.Uses {
			l := &links[use.Link]
			share := use.Share / float64(v.members)
			if use.Passive {
				l.feedback += v.target().Scale(share)
			} else {
				l.users = append(l.users, user{vc: v, index: i, share: share, backward: n%2 == 1})
			}
		}
		if v.bottleneck != netmodel.NoPort {
			links[v.bottleneck].step = v.step
		}
	}
	return links
}

func emptyLink(problem *netmodel.MaxMinProblem, port netmodel.PortID) link {
	capacity := problem.Capacity[port]
	l := link{port: port, down: problem.LineRate[port] == 0, rate: max(problem.LineRate[port], capacity), step: noStep}
	// CBR and VBR may offer more than they can take: more than the line, or than a share kept for ABR leaves.
	l.reserved = min(problem.Reserved[port], l.rate-capacity)
	l.spare = l.rate - capacity - l.reserved
	return l
}

// room is what the link has for its users.
func (l *link) room() units.Rate { return l.rate - l.reserved - l.spare - l.feedback }

// leftAt is the room that its users leave at a level. It is zero if the link is full,
// and below zero if their MCRs alone are too much.
func (l *link) leftAt(level units.Rate) units.Rate {
	left := l.room()
	for _, u := range l.users {
		left -= u.rateAt(level).Scale(u.share)
	}
	if max(left, -left) <= l.rate.Scale(noise) {
		return 0
	}
	return left
}
