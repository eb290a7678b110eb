// Package fairshare finds a port's fair share among VCs that may be limited
// elsewhere, in time logarithmic in their number.
//
// A port's load is a piecewise linear function of the level that it offers.
// Each VC gives it two breakpoints: where the VC leaves its floor, and where it
// meets its limit. A search tree of them, with sums, finds where load meets capacity.
package fairshare

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// minSlope tells a slope from the rounding that is left where weights cancel.
	minSlope = 1e-7
	// RestrictedMargin is the fraction by which a limit must lie below a share to count as a restriction.
	RestrictedMargin = 1e-6
)

// Table holds a claim and a limit for each VC. The zero Table is empty.
type Table struct {
	tree tree
	rows []row
}

type row struct {
	claim maxmin.Claim
	limit units.Rate
}

// floorNode is the breakpoint at which a VC leaves its floor.
func floorNode(vc abr.Slot) nodeID { return nodeID(2*vc + 1) }

// limitNode is the breakpoint at which a VC meets its limit.
func limitNode(vc abr.Slot) nodeID { return nodeID(2*vc + 2) }

// Add enters a VC that cannot use more than limit.
func (t *Table) Add(vc abr.Slot, claim maxmin.Claim, limit units.Rate) {
	for len(t.rows) <= int(vc) {
		t.rows = append(t.rows, row{})
	}
	t.rows[vc] = row{claim: claim, limit: limit}
	rise := term{floor: claim.Floor, fixed: claim.Base - claim.Floor, slope: claim.Weight}
	t.tree.insert(floorNode(vc), claim.Level(0), rise)
	t.insertLimit(vc)
}

// insertLimit adds the term that cancels a VC's rise, so that its load stays at its limit.
func (t *Table) insertLimit(vc abr.Slot) {
	r := t.rows[vc]
	flatten := term{fixed: max(r.limit, r.claim.Floor) - r.claim.Base, slope: -r.claim.Weight}
	t.tree.insert(limitNode(vc), r.claim.Level(r.limit), flatten)
}

// Remove takes a VC out.
func (t *Table) Remove(vc abr.Slot) {
	t.tree.remove(floorNode(vc))
	t.tree.remove(limitNode(vc))
	t.rows[vc] = row{}
}

// Limit returns a VC's limit.
func (t *Table) Limit(vc abr.Slot) units.Rate {
	return t.rows[vc].limit
}

// SetLimit changes a VC's limit.
func (t *Table) SetLimit(vc abr.Slot, limit units.Rate) {
	if limit == t.rows[vc].limit {
		return
	}
	t.tree.remove(limitNode(vc))
	t.rows[vc].limit = limit
	t.insertLimit(vc)
}

// Level returns the level that fills capacity, or units.Unlimited if all VCs' limits fit.
func (t *Table) Level(capacity units.Rate) units.Rate {
	return t.levelWithout(capacity, noNode)
}

// Share returns what a VC would get if it had no limit of its own.
func (t *Table) Share(capacity units.Rate, vc abr.Slot) units.Rate {
	return t.rows[vc].claim.At(t.levelWithout(capacity, limitNode(vc)))
}

// Division is the arithmetic behind a VC's share: Claim.At((capacity − Taken) ÷ Weight).
type Division struct {
	Claim maxmin.Claim
	// Taken is what does not rise with the level: the rates of the VCs at a limit or a floor, and the others' bases.
	Taken units.Rate
	// Weight sums the weights of the VCs that share the rest.
	Weight float64
	// IsEqual is true if those have a weight of 1 and no base, and no VC is at its floor.
	IsEqual bool
}

// Divide says how Share comes to its result. It takes time in proportion to the VCs.
func (t *Table) Divide(capacity units.Rate, vc abr.Slot) Division {
	level := t.levelWithout(capacity, limitNode(vc))
	division := Division{Claim: t.rows[vc].claim, IsEqual: true}
	for slot, r := range t.rows {
		switch {
		case r.claim.Weight == 0: // The slot is free.
		case level < r.claim.Level(0):
			division.Taken += r.claim.Floor
			division.IsEqual = false
		case abr.Slot(slot) != vc && r.limit < r.claim.At(level).Scale(1-RestrictedMargin):
			division.Taken += max(r.limit, r.claim.Floor)
		default:
			division.Taken += r.claim.Base
			division.Weight += r.claim.Weight
			division.IsEqual = division.IsEqual && r.claim.Base == 0 && r.claim.Weight == 1
		}
	}
	return division
}

// Restricted reports whether a VC's limit keeps it below its share.
func (t *Table) Restricted(capacity units.Rate, vc abr.Slot) bool {
	return t.rows[vc].limit < t.Share(capacity, vc).Scale(1-RestrictedMargin)
}

// levelWithout returns the level that fills capacity, as if one breakpoint were not there.
func (t *Table) levelWithout(capacity units.Rate, ignoredID nodeID) units.Rate {
	if t.tree.root == noNode {
		return units.Unlimited
	}
	nodes := t.tree.nodes
	ignored := &nodes[ignoredID]

	// Search for the last breakpoint at which the load still fits, and sum the terms up to it.
	lastFit := units.Rate(-1)
	load := term{fixed: nodes[t.tree.root].sum.floor}
	for id := t.tree.root; id != noNode; {
		node := &nodes[id]
		throughNode := load.plus(nodes[node.left].sum).plus(node.own)
		// Ties make the slope at a breakpoint ambiguous, but never the load there.
		loadAtNode := throughNode.at(node.level)
		if node.level > ignored.level {
			loadAtNode -= ignored.own.at(node.level)
		}
		if loadAtNode > capacity {
			id = node.left
			continue
		}
		load = throughNode
		lastFit = node.level
		id = node.right
	}

	if lastFit < 0 {
		return 0 // The floors alone fill the capacity.
	}
	if lastFit >= ignored.level {
		load.fixed -= ignored.own.fixed
		load.slope -= ignored.own.slope
	}
	if load.slope < minSlope {
		return units.Unlimited
	}
	return max(lastFit, (capacity-load.fixed)/units.Rate(load.slope))
}

// Partition describes the VCs as a level divides them. Those whose limits are at or below it are restricted.
type Partition struct {
	// RestrictedLoad is the sum of the restricted VCs' limits.
	RestrictedLoad units.Rate
	// UnrestrictedWeight is the sum of the other VCs' weights.
	UnrestrictedWeight float64
	// TopLevel is the highest level of a restricted VC, and TopWeight is that VC's weight.
	TopLevel  units.Rate
	TopWeight float64
}

// Partition divides VCs without floors at a level.
func (t *Table) Partition(level units.Rate) Partition {
	var p Partition
	var load term
	nodes := t.tree.nodes
	for id := t.tree.root; id != noNode; {
		node := &nodes[id]
		if node.level > level {
			id = node.left
			continue
		}
		load = load.plus(nodes[node.left].sum).plus(node.own)
		p.TopLevel = node.level
		p.TopWeight = math.Abs(node.own.slope)
		id = node.right
	}
	p.RestrictedLoad = load.fixed
	if load.slope >= minSlope {
		p.UnrestrictedWeight = load.slope
	}
	return p
}
