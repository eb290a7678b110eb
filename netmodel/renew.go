package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/vctable"
)

// Renew makes an earlier snapshot of this network equal to a new one. It writes over the snapshot's VCs, so nothing
// else may hold them. It is much quicker than Snapshot where thousands of VCs wait or have left.
func (n *Network) Renew(s *Snapshot) {
	// A command may change a VC that does not run, or the round trip of its route.
	if n.changes.journal.hasCommandSince(s.Time) {
		*s = n.Snapshot()
		return
	}
	n.targets.Solve()
	records := n.vcs.All()
	known := min(len(s.VCs), len(records))
	states := slices.Grow(s.VCs[:known], len(records)-known)[:len(records)]
	for i, record := range records {
		if i >= known || !isAtRest(&states[i], record) {
			states[i] = n.vcState(record)
		}
	}
	// These may have looked at rest, and their counters must not be added twice.
	for _, connection := range n.vcs.Draining() {
		i, _ := n.vcs.Index(connection.Record.ID)
		states[i] = n.vcState(connection.Record)
	}
	n.addDraining(states)
	*s = n.snapshotWith(states)
}

// isAtRest reports whether a state describes a VC that has not run since, and has had no cell arrive or get lost.
func isAtRest(state *VCState, record *vctable.Record) bool {
	if state.ID != VCID(record.ID) || state.State != State(record.State) || record.State == vctable.Running {
		return false
	}
	return state.Counts == record.Past && state.Completion == record.Result().Completion
}
