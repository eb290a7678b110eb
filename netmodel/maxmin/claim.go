package maxmin

import "github.com/abrtui/abrtui/netmodel/units"

// Criterion is a definition of fairness, from §1.4.2 of Tiwari's dissertation.
type Criterion string

// The five criteria.
const (
	// Equal gives equal shares, and does not honour MCRs.
	Equal Criterion = "max-min"
	// MCRPlusEqual gives each flow its MCR, and an equal share of the rest.
	MCRPlusEqual Criterion = "mcr-plus-equal"
	// MCROrEqual gives each flow the larger of its MCR and the equal share.
	MCROrEqual Criterion = "mcr-or-max-min"
	// Proportional gives shares in proportion to MCR.
	Proportional Criterion = "mcr-proportional"
	// Weighted gives each flow its MCR, and a share of the rest by weight.
	Weighted Criterion = "weighted"
)

// Claim says how a flow's rate rises with the level of its bottleneck.
// Every criterion is max-min fairness in the level.
type Claim struct {
	// Floor is the least that the flow gets.
	Floor units.Rate
	// Base is what it gets before the level counts.
	Base units.Rate
	// Weight is what it gains per unit of level. It must be positive.
	Weight float64
}

// Claim returns the claim of a flow with this minimum rate and weight.
func (c Criterion) Claim(mcr units.Rate, weight float64) Claim {
	switch c {
	case MCRPlusEqual:
		return Claim{Floor: mcr, Base: mcr, Weight: 1}
	case MCROrEqual:
		return Claim{Floor: mcr, Weight: 1}
	case Proportional:
		return Claim{Floor: mcr, Weight: max(mcr, units.Bps).Mbps()}
	case Weighted:
		return Claim{Floor: mcr, Base: mcr, Weight: weight}
	default:
		return Claim{Weight: 1}
	}
}

// At returns the flow's rate at a level.
func (c Claim) At(level units.Rate) units.Rate {
	return max(c.Floor, c.Base+level.Scale(c.Weight))
}

// Level returns the level at which the flow reaches a rate, or leaves its floor if that is higher.
func (c Claim) Level(rate units.Rate) units.Rate {
	return (max(rate, c.Floor) - c.Base) / units.Rate(c.Weight)
}
