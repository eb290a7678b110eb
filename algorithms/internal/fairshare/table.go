// Package water finds a port's fair share among VCs that may be limited
// elsewhere, in time logarithmic in their number.
//
// A port's load is a piecewise linear function of the level that it offers.
// Each VC bends it twice: where it leaves its floor and where it meets its
// limit. A search tree of the bends, with sums, finds where load meets capacity.
package water

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Table holds a claim and a limit for each VC. The zero Table is empty.
type Table struct {
	tree
	rows []row
}

type row struct {
	claim maxmin.Claim
	limit units.Rate
}

// Node 0 stands for no node.
func riseNode(vc abr.Slot) node  { return node(2*vc + 1) }
func limitNode(vc abr.Slot) node { return node(2*vc + 2) }

// Add enters a VC that cannot use more than limit.
func (t *Table) Add(vc abr.Slot, claim maxmin.Claim, limit units.Rate) {
	for len(t.rows) <= int(vc) {
		t.rows = append(t.rows, row{})
	}
	t.rows[vc] = row{claim, limit}
	t.insert(riseNode(vc), claim.Level(0), line{claim.Floor, claim.Base - claim.Floor, claim.Weight})
	t.insertLimit(vc)
}

func (t *Table) insertLimit(vc abr.Slot) {
	r := t.rows[vc]
	t.insert(limitNode(vc), r.claim.Level(r.limit), line{0, max(r.limit, r.claim.Floor) - r.claim.Base, -r.claim.Weight})
}

// Remove takes a VC out.
func (t *Table) Remove(vc abr.Slot) {
	t.remove(riseNode(vc))
	t.remove(limitNode(vc))
	t.rows[vc] = row{}
}

// Limit returns a VC's limit.
func (t *Table) Limit(vc abr.Slot) units.Rate { return t.rows[vc].limit }

// SetLimit changes a VC's limit.
func (t *Table) SetLimit(vc abr.Slot, limit units.Rate) {
	if limit != t.rows[vc].limit {
		t.remove(limitNode(vc))
		t.rows[vc].limit = limit
		t.insertLimit(vc)
	}
}

// Level returns the level that fills capacity, or units.Unlimited if all VCs' limits fit.
func (t *Table) Level(capacity units.Rate) units.Rate { return t.level(capacity, 0) }

// Share returns what a VC would get if it had no limit of its own.
func (t *Table) Share(capacity units.Rate, vc abr.Slot) units.Rate {
	return t.rows[vc].claim.At(t.level(capacity, limitNode(vc)))
}

// Restricted reports whether a VC's limit keeps it below its share.
func (t *Table) Restricted(capacity units.Rate, vc abr.Slot) bool {
	return t.rows[vc].limit < t.Share(capacity, vc).Scale(1-1e-6)
}

// minSlope tells a slope from the rounding left where weights cancel.
const minSlope = 1e-7

func (t *Table) level(capacity units.Rate, ignored node) units.Rate {
	if t.root == 0 {
		return units.Unlimited
	}
	skip := t.nodes[ignored]
	below, reached := line{fixed: t.nodes[t.root].sum.floor}, units.Rate(-1)
	for at := t.root; at != 0; {
		n := &t.nodes[at]
		through := below.plus(t.nodes[n.left].sum).plus(n.own)
		// Ties make the slope at a bend ambiguous, but never the load there.
		load := through.fixed + n.level.Scale(through.slope)
		if n.level > skip.level {
			load -= skip.own.fixed + n.level.Scale(skip.own.slope)
		}
		if load > capacity {
			at = n.left
		} else {
			below, reached, at = through, n.level, n.right
		}
	}
	if reached < 0 {
		return 0 // the floors alone fill it
	}
	if reached >= skip.level {
		below.fixed, below.slope = below.fixed-skip.own.fixed, below.slope-skip.own.slope
	}
	if below.slope < minSlope {
		return units.Unlimited
	}
	return max(reached, (capacity-below.fixed)/units.Rate(below.slope))
}

// Partition describes the VCs as a level divides them.
type Partition struct {
	Used   units.Rate // by those whose limits are at or below it
	Weight float64    // of the others
	// The highest level among the former, and the weight of its VC.
	Top       units.Rate
	TopWeight float64
}

// Partition divides VCs without floors at a level.
func (t *Table) Partition(level units.Rate) (p Partition) {
	var below line
	for at := t.root; at != 0; {
		n := &t.nodes[at]
		if n.level > level {
			at = n.left
			continue
		}
		below, at = below.plus(t.nodes[n.left].sum).plus(n.own), n.right
		p.Top, p.TopWeight = n.level, max(n.own.slope, -n.own.slope)
	}
	if p.Used = below.fixed; below.slope >= minSlope {
		p.Weight = below.slope
	}
	return p
}
