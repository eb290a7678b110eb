package selection

import (
	"cmp"
	"math"

	"github.com/abrtui/abrtui/netmodel"
)

// order is one way to sort the VCs.
type order struct {
	name    string
	compare func(a, b *netmodel.VCState) int // It is nil for the order of the snapshot.
}

var orders = []order{
	{"start", nil},
	{"rate", func(a, b *netmodel.VCState) int { return cmp.Compare(b.Rate, a.Rate) }},
	{"distance from target", func(a, b *netmodel.VCState) int { return cmp.Compare(OffTarget(b), OffTarget(a)) }},
	{"bottleneck", func(a, b *netmodel.VCState) int { return cmp.Compare(a.Bottleneck, b.Bottleneck) }},
	{"name", func(a, b *netmodel.VCState) int { return cmp.Compare(a.Name, b.Name) }},
}

// OffTarget returns how far a VC's rate is from its target, as a fraction of the target.
func OffTarget(vc *netmodel.VCState) float64 {
	return math.Abs(float64(vc.Rate-vc.Target)) / max(float64(vc.Target), 1)
}

// NextOrder changes to the next way of sorting the VCs, and returns its name.
func (s *Selection) NextOrder() string {
	s.order = (s.order + 1) % len(orders)
	return orders[s.order].name
}
