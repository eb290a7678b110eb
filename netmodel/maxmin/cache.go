package maxmin

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/partition"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Cache solves one problem after another, and of each only what has changed. The zero Cache is empty.
//
// Flows that share no link, directly or through others, do not bear on each other. So a problem falls into
// independent parts, and a part that is as it was has the solution that it had.
type Cache struct {
	// parts holds those of the last problem, by their first link.
	parts map[int]*part
}

// part is an independent part of a problem, as a problem of its own.
type part struct {
	// links and flowIndexes say where its links and flows stand in the whole.
	links, flowIndexes []int
	capacity           []units.Rate
	flows              []Flow
	solution           Allocation
}

// Solve returns just what the function Solve does.
func (c *Cache) Solve(capacity []units.Rate, flows []Flow) Allocation {
	whole := Allocation{
		Rates:       make([]units.Rate, len(flows)),
		Bottlenecks: make([]int, len(flows)),
		Levels:      slices.Repeat([]units.Rate{units.Unlimited}, len(capacity)),
	}
	parts := divide(capacity, flows)
	for first, p := range parts {
		if earlier := c.parts[first]; earlier != nil && earlier.isLike(p) {
			p.solution = earlier.solution
		} else {
			p.solution = solveAtOnce(p.capacity, p.flows)
		}
		p.writeTo(&whole)
	}
	c.parts = parts
	return whole
}

func (p *part) isLike(other *part) bool {
	isSameFlow := func(a, b Flow) bool {
		return a.Claim == b.Claim && a.Demand == b.Demand && slices.Equal(a.Uses, b.Uses)
	}
	return slices.Equal(p.capacity, other.capacity) && slices.EqualFunc(p.flows, other.flows, isSameFlow)
}

func (p *part) writeTo(whole *Allocation) {
	for i, link := range p.links {
		whole.Levels[link] = p.solution.Levels[i]
	}
	for i, flow := range p.flowIndexes {
		whole.Rates[flow] = p.solution.Rates[i]
		whole.Bottlenecks[flow] = OwnDemand
		if link := p.solution.Bottlenecks[i]; link != OwnDemand {
			whole.Bottlenecks[flow] = p.links[link]
		}
	}
}

// noLink stands for the first link of the part that has the flows which no link limits.
const noLink = -1

// divide returns the parts by their first link. It leaves out each link that can limit no flow.
// Links and flows keep their order, since that breaks ties.
func divide(capacity []units.Rate, flows []Flow) map[int]*part {
	canLimit := make([]bool, len(capacity))
	allUses := 0
	for _, flow := range flows {
		allUses += len(flow.Uses)
		for _, use := range flow.Uses {
			canLimit[use.Link] = canLimit[use.Link] || !use.Passive
		}
	}
	groups := groupLinks(flows, canLimit)

	parts := map[int]*part{}
	partOfLeader := make([]*part, len(capacity))
	placeInPart := make([]int, len(capacity))
	for link, rate := range capacity {
		if !canLimit[link] {
			continue
		}
		leader := groups.Leader(link)
		if partOfLeader[leader] == nil {
			partOfLeader[leader] = new(part)
			parts[link] = partOfLeader[leader]
		}
		p := partOfLeader[leader]
		placeInPart[link] = len(p.links)
		p.links = append(p.links, link)
		p.capacity = append(p.capacity, rate)
	}

	parts[noLink] = new(part)
	// The uses of all flows are cut from one slice, since this runs at every change.
	uses := make([]Use, 0, allUses)
	for i, flow := range flows {
		p := parts[noLink]
		first := len(uses)
		for _, use := range flow.Uses {
			if canLimit[use.Link] {
				p = partOfLeader[groups.Leader(use.Link)]
				use.Link = placeInPart[use.Link]
				uses = append(uses, use)
			}
		}
		flow.Uses = uses[first:]
		p.flows = append(p.flows, flow)
		p.flowIndexes = append(p.flowIndexes, i)
	}
	return parts
}

// groupLinks joins those of each flow's links that can limit any flow.
func groupLinks(flows []Flow, canLimit []bool) partition.Groups {
	groups := partition.NewGroups(len(canLimit))
	for _, flow := range flows {
		previous := noLink
		for _, use := range flow.Uses {
			if !canLimit[use.Link] {
				continue
			}
			if previous != noLink {
				groups.Merge(use.Link, previous)
			}
			previous = use.Link
		}
	}
	return groups
}
