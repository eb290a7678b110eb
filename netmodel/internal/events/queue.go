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
	now func() units.Time
	// crowd holds the starts of transfers that are one of very many, and pending all else.
	pending, crowd queue.Heap[event]
	scheduled      int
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
	empty := queue.Heap[event]{Before: event.before}
	return &Queue{now: now, pending: empty, crowd: empty}
}

// Now returns the time on the queue's clock.
func (q *Queue) Now() units.Time { return q.now() }

// After schedules a timer.
func (q *Queue) After(span units.Time, run func()) { q.scheduleTimer(&q.pending, span, run) }

// AfterInCrowd schedules a timer that NextNotable leaves out.
func (q *Queue) AfterInCrowd(span units.Time, run func()) { q.scheduleTimer(&q.crowd, span, run) }

// scheduleTimer leaves out one that would fall beyond the longest run.
func (q *Queue) scheduleTimer(in *queue.Heap[event], span units.Time, run func()) {
	if at := q.now() + span; at < units.MaxTime {
		q.schedule(in, event{at: at, run: run})
	}
}

// ScheduleCommand schedules a command for an instant.
func (q *Queue) ScheduleCommand(at units.Time, run func()) {
	q.schedule(&q.pending, event{at: at, isCommand: true, run: run})
}

func (q *Queue) schedule(in *queue.Heap[event], e event) {
	e.sequence = q.scheduled
	q.scheduled++
	in.Push(e)
}

// Next returns the time of the first event, or units.Never.
func (q *Queue) Next() units.Time { return firstTime(q.earlier()) }

// NextNotable is Next without the crowd.
func (q *Queue) NextNotable() units.Time { return firstTime(&q.pending) }

func firstTime(events *queue.Heap[event]) units.Time {
	if events.Len() == 0 {
		return units.Never
	}
	return events.First().at
}

// earlier returns the heap that has the first event.
func (q *Queue) earlier() *queue.Heap[event] {
	if q.crowd.Len() > 0 && (q.pending.Len() == 0 || q.crowd.First().before(q.pending.First())) {
		return &q.crowd
	}
	return &q.pending
}

// RunDue runs the events that are due, and those that they schedule for the same instant.
func (q *Queue) RunDue() {
	for q.Next() <= q.now() {
		q.earlier().Pop().run()
	}
}

// RunDueTimers is like RunDue, but stops at the first command.
func (q *Queue) RunDueTimers() {
	for q.Next() <= q.now() && !q.earlier().First().isCommand {
		q.earlier().Pop().run()
	}
}
