package transfer

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// WorkloadState sums up the transfers of one workload.
type WorkloadState struct {
	Name string
	// Refused counts those that admission control or a limit kept from starting. They are in no other count.
	Refused int
	Stats
	// BySize has the classes in which a transfer has started, the smallest first.
	BySize []SizeClass
}

// SizeClass sums up the transfers of more than Above bytes, and at most UpTo. That is zero in the last class.
type SizeClass struct {
	Above, UpTo int64
	Stats
}

// Stats counts transfers by outcome, and sums up the complete ones.
type Stats struct {
	Started, Complete, Incomplete, Unfinished int
	// Completion is in seconds. Both are zero while no transfer is complete.
	Completion, Slowdown Summary
}

// classBounds are the largest sizes of all classes but the last, in bytes.
var classBounds = [...]int64{1e3, 1e4, 1e5, 1e6, 1e7}

// slowdownUnit makes a slowdown a whole number, so that its sums do not depend on their order.
const slowdownUnit = 1 << 20

// tally is what is kept of a workload's transfers.
type tally struct {
	name    string
	refused int
	all     group
	bySize  [len(classBounds) + 1]group
}

// group is some of those.
type group struct {
	started, incomplete  int
	completion, slowdown distribution
}

func (t *tally) groupsOf(bytes int64) [2]*group {
	class, _ := slices.BinarySearch(classBounds[:], bytes)
	return [2]*group{&t.all, &t.bySize[class]}
}

func (t *tally) start(bytes int64) {
	for _, g := range t.groupsOf(bytes) {
		g.started++
	}
}

func (t *tally) finish(result Result) {
	for _, g := range t.groupsOf(result.Bytes) {
		if result.Outcome == Incomplete {
			g.incomplete++
			continue
		}
		g.completion.add(uint64(result.Completion))
		g.slowdown.add(uint64(min(math.Round(result.Slowdown*slowdownUnit), 1<<63)))
	}
}

func (t *tally) state() WorkloadState {
	state := WorkloadState{Name: t.name, Refused: t.refused, Stats: t.all.stats()}
	for i := range t.bySize {
		if t.bySize[i].started == 0 {
			continue
		}
		class := SizeClass{Stats: t.bySize[i].stats()}
		if i > 0 {
			class.Above = classBounds[i-1]
		}
		if i < len(classBounds) {
			class.UpTo = classBounds[i]
		}
		state.BySize = append(state.BySize, class)
	}
	return state
}

func (g *group) stats() Stats {
	complete := g.completion.count
	return Stats{
		Started:    g.started,
		Complete:   complete,
		Incomplete: g.incomplete,
		Unfinished: g.started - complete - g.incomplete,
		Completion: g.completion.summary(float64(units.Second)),
		Slowdown:   g.slowdown.summary(slowdownUnit),
	}
}
