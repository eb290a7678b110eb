package run

import (
	"sort"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// problemBudget bounds the ports, uses and VCs in all the problems of a log, and so its memory to some megabytes.
const problemBudget = 1 << 18

// ProblemLog keeps the max-min problems that were in force at a run's samples. When it is full, the oldest go.
type ProblemLog struct {
	entries []loggedProblem
	size    int
}

type loggedProblem struct {
	from    units.Time
	problem *netmodel.MaxMinProblem
	size    int
}

// Add notes the problem in force at a time, which must be no earlier than the last.
func (l *ProblemLog) Add(now units.Time, problem *netmodel.MaxMinProblem) {
	if n := len(l.entries); n > 0 && l.entries[n-1].problem == problem {
		return
	}
	entry := loggedProblem{from: now, problem: problem, size: len(problem.Capacity)}
	for i, flow := range problem.Flows {
		entry.size += len(flow.Uses) + len(problem.VCs(i))
	}
	l.entries = append(l.entries, entry)
	l.size += entry.size
	for l.size > problemBudget && len(l.entries) > 1 {
		l.size -= l.entries[0].size
		l.entries[0] = loggedProblem{} // The array would otherwise keep the problem in memory.
		l.entries = l.entries[1:]
	}
}

// At returns the problem that was in force at the last sample up to a time. It is nil if that is not kept.
func (l *ProblemLog) At(t units.Time) *netmodel.MaxMinProblem {
	after := sort.Search(len(l.entries), func(i int) bool { return l.entries[i].from > t })
	if after == 0 {
		return nil
	}
	return l.entries[after-1].problem
}
