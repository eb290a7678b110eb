// Package transfer follows finite transfers to their outcome, and sums them up by workload and size.
package transfer

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Outcome is how a transfer stands.
type Outcome string

// The outcomes.
const (
	Complete Outcome = "complete"
	// Incomplete means that the transfer is over, and that cells were lost. Nothing sends them again.
	Incomplete Outcome = "incomplete"
	// Unfinished means that it is under way, or was cut short.
	Unfinished Outcome = "unfinished"
)

// Result says how one finite transfer went.
type Result struct {
	// Workload is empty for a VC that is part of none. From and To name hosts or switches.
	Name, Workload, From, To string
	Bytes                    int64
	Start                    units.Time
	// Completion is the time until its last cell arrived. It is units.Never unless the transfer is complete.
	Completion units.Time
	// Slowdown is Completion over what the transfer would take alone on its path, at full speed. It is zero until then.
	Slowdown float64
	Outcome  Outcome
}

// Transfer is one finite transfer, from its start until nothing of it is left in the network.
type Transfer struct {
	// result is final once the outcome is other than Unfinished.
	result Result
	// alone is the time that it would take alone.
	alone units.Time
	// calls holds those that have not been collected. A transfer that is rerouted has several.
	calls []*engine.Call
	// past sums up the others.
	past    engine.Progress
	hasLeft bool
	// tally is nil unless it is part of a workload.
	tally *tally
}

// Add notes a call that carries the transfer, or the rest of it.
func (t *Transfer) Add(call *engine.Call) { t.calls = append(t.calls, call) }

// Leave notes that its source sends no more.
func (t *Transfer) Leave() { t.hasLeft = true }

// Collect notes that one of its calls has drained, and is about to be removed.
func (t *Transfer) Collect(call *engine.Call) {
	t.past.Add(call.Progress())
	t.calls = slices.DeleteFunc(t.calls, func(other *engine.Call) bool { return other == call })
}

func (t *Transfer) isOver() bool { return t.hasLeft && len(t.calls) == 0 }

// Result says how the transfer stands now. The fabric must have settled.
func (t *Transfer) Result() Result {
	if t.result.Outcome != Unfinished {
		return t.result
	}
	progress := t.past
	for _, call := range t.calls {
		progress.Add(call.Progress())
	}
	switch {
	case progress.HasSentAll && progress.Missing == 0:
		t.result.Outcome = Complete
		t.result.Completion = progress.LastArrival - t.result.Start
		t.result.Slowdown = float64(t.result.Completion) / float64(t.alone)
	case t.hasLeft && progress.Missing > 0 && progress.Held == 0:
		t.result.Outcome = Incomplete
	default:
		return t.result
	}
	if t.tally != nil {
		t.tally.finish(t.result)
	}
	return t.result
}
