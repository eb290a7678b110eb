// Package events holds what is to happen to a network between advances, in the order of virtual time.
package events

import (
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Queue is an event queue. It holds timers, such as the start of a VC, and a scenario's timed commands.
//
// The commands of an instant come after all its timers, as a key press does, so
// that a saved run replays exactly. Otherwise the event scheduled first runs first.
type Queue struct {
	now       func() units.Time
	pending   queue.Heap[event]
	scheduled int
}

type event struct {
	at        units.Time
	isCommand bool
	sequence  int
	run       func()
}

func (e event) before(other event) bool {
	if e.at != other.at {
		return e.at < other.at
	}
	if e.isCommand != other.isCommand {
		return other.isCommand
	}
	return e.sequence < other.sequence
}

// NewQueue returns an empty queue that goes by a clock.
func NewQueue(now func() units.Time) *Queue {
	return &Queue{now: now, pending: queue.Heap[event]{Before: event.before}}
}

// Now returns the time on the queue's clock.
func (q *Queue) Now() units.Time { return q.now() }

// After schedules a timer, unless it would fall beyond the longest run.
func (q *Queue) After(span units.Time, run func()) {
	at := q.now() + span
	if at < units.MaxTime {
		q.schedule(event{at: at, run: run})
	}
}

// ScheduleCommand schedules a command for an instant.
func (q *Queue) ScheduleCommand(at units.Time, run func()) {
	q.schedule(event{at: at, isCommand: true, run: run})
}

func (q *Queue) schedule(e event) {
	e.sequence = q.scheduled
	q.scheduled++
	q.pending.Push(e)
}

// Next returns the time of the first event, or units.Never.
func (q *Queue) Next() units.Time {
	if q.pending.Len() == 0 {
		return units.Never
	}
	return q.pending.First().at
}

// RunDue runs the events that are due, and those that they schedule for the same instant.
func (q *Queue) RunDue() {
	for q.Next() <= q.now() {
		q.pending.Pop().run()
	}
}

// RunDueTimers is like RunDue, but stops at the first command.
func (q *Queue) RunDueTimers() {
	for q.Next() <= q.now() && !q.pending.First().isCommand {
		q.pending.Pop().run()
	}
}
