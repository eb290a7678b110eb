package run

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// First returns so many items, in the order of a stable sort, without sorting the rest. It may reorder its argument.
func First[T any](items []T, count int, compare func(a, b T) int) []T {
	if count >= len(items) {
		slices.SortStableFunc(items, compare)
		return items
	}
	if count <= 0 {
		return nil
	}
	// An item goes after its equals, so the search never reports a match.
	isAfter := func(kept, item T) int { return cmp.Or(compare(kept, item), -1) }
	first := make([]T, 0, count+1)
	for _, item := range items {
		if len(first) == count && compare(item, first[count-1]) >= 0 {
			continue
		}
		at, _ := slices.BinarySearchFunc(first, item, isAfter)
		first = slices.Insert(first, at, item)
		first = first[:min(len(first), count)]
	}
	return first
}

// WorstServed orders VCs by their loss, and then by the time that they took to complete, the worst first.
func WorstServed(a, b *netmodel.VCState) int {
	return cmp.Or(
		cmp.Compare(LossRatio(&b.Counts), LossRatio(&a.Counts)),
		cmp.Compare(timeTaken(b), timeTaken(a)),
	)
}

// timeTaken is zero unless the VC is a complete transfer.
func timeTaken(vc *netmodel.VCState) units.Time {
	if vc.Completion == units.Never {
		return 0
	}
	return vc.Completion
}
