package timetable

import (
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// endings holds running transfers by the earliest time at which each can end, so that a stop looks at only a few.
type endings struct {
	pending queue.Heap[ending]
}

// ending is a time before which a transfer cannot end, as it stood at lookedAt.
type ending struct {
	earliest, lookedAt units.Time
	life               *life
	// version is that of the life. A change to the transfer makes a new entry, and leaves this one to be skipped.
	version int
}

// lookAt works out the earliest end of a transfer afresh.
type lookAt func(*life) units.Time

func newEndings() endings {
	return endings{queue.Heap[ending]{Before: func(a, b ending) bool { return a.earliest < b.earliest }}}
}

// add enters a transfer about whose end nothing is known.
func (e *endings) add(l *life) {
	l.endVersion++
	e.pending.Push(ending{lookedAt: units.Never, life: l, version: l.endVersion})
}

// first returns the earliest end, if it is before a limit. It looks at each transfer at most once in an instant.
func (e *endings) first(now, limit units.Time, look lookAt) (first ending, found bool) {
	for e.pending.Len() > 0 && e.pending.First().earliest < limit {
		first = e.pending.First()
		isOutOfDate := first.life.ended || first.version != first.life.endVersion
		if first.lookedAt == now && !isOutOfDate {
			return first, true
		}
		e.pending.Pop()
		if isOutOfDate {
			continue
		}
		first.earliest = look(first.life)
		first.lookedAt = now
		if first.earliest < units.Never {
			e.pending.Push(first)
		}
	}
	return ending{}, false
}

// takeEnded moves the transfers that have ended before a limit to a list.
func (e *endings) takeEnded(now, limit units.Time, look lookAt, ended []ending) []ending {
	for {
		if _, found := e.first(now, limit, look); !found {
			return ended
		}
		ended = append(ended, e.pending.Pop())
	}
}
