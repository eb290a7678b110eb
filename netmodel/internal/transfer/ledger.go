package transfer

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Ledger has all the transfers of a network. The zero Ledger is empty.
type Ledger struct {
	// open holds, in the order of their starts, the transfers that have not been passed on.
	open []*Transfer
	// workloads is in the order in which they were declared.
	workloads []*tally
	byName    map[string]*tally
	see       func(Result)
}

// Declare adds a workload.
func (l *Ledger) Declare(workload string) {
	if l.byName == nil {
		l.byName = map[string]*tally{}
	}
	l.byName[workload] = &tally{name: workload}
	l.workloads = append(l.workloads, l.byName[workload])
}

// Start enters a transfer. Its description has no outcome yet, and alone is the time that it would take alone.
func (l *Ledger) Start(description Result, alone units.Time) *Transfer {
	description.Outcome = Unfinished
	description.Completion = units.Never
	t := &Transfer{result: description, alone: alone, tally: l.byName[description.Workload]}
	if t.tally != nil {
		t.tally.start(description.Bytes)
	}
	l.open = append(l.open, t)
	return t
}

// Refuse counts a transfer of a workload that could not start.
func (l *Ledger) Refuse(workload string) { l.byName[workload].refused++ }

// Watch has PassOn call see.
func (l *Ledger) Watch(see func(Result)) { l.see = see }

// PassOn forgets the transfers that are over, after telling the watcher of each.
func (l *Ledger) PassOn() {
	l.open = slices.DeleteFunc(l.open, func(t *Transfer) bool {
		if !t.isOver() {
			return false
		}
		result := t.Result()
		if l.see != nil {
			l.see(result)
		}
		return true
	})
}

// Open returns the transfers that have not been passed on.
func (l *Ledger) Open() []Result {
	results := make([]Result, len(l.open))
	for i, t := range l.open {
		results[i] = t.Result()
	}
	return results
}

// Workloads sums up each workload. No sum depends on when this is called.
func (l *Ledger) Workloads() []WorkloadState {
	if len(l.workloads) == 0 {
		return nil
	}
	// Looking at a transfer has it counted, if it has an outcome by now.
	for _, t := range l.open {
		t.Result()
	}
	states := make([]WorkloadState, len(l.workloads))
	for i, workload := range l.workloads {
		states[i] = workload.state()
	}
	return states
}
