package events_test

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/events"
	"github.com/abrtui/abrtui/netmodel/units"
)

// rig is a queue with a clock that the test sets, and the names of the events that have run.
type rig struct {
	queue *events.Queue
	now   units.Time
	ran   []string
}

func newRig() *rig {
	r := &rig{}
	r.queue = events.NewQueue(func() units.Time { return r.now })
	return r
}

func (r *rig) event(name string) func() {
	return func() { r.ran = append(r.ran, name) }
}

func (r *rig) checkRan(t *testing.T, want string) {
	t.Helper()
	if got := strings.Join(r.ran, " "); got != want {
		t.Errorf("at %s, the events that have run are %q; want %q", r.now, got, want)
	}
}

func TestEventsRunWhenDueInTheOrderOfTime(t *testing.T) {
	r := newRig()
	r.now = 10
	r.queue.After(20, r.event("third"))
	r.queue.ScheduleCommand(15, r.event("first"))
	r.queue.After(10, r.event("second"))

	r.now = 20
	r.queue.RunDue()
	r.checkRan(t, "first second")
	if r.queue.Next() != 30 {
		t.Errorf("the next event is at %s", r.queue.Next())
	}
}

func TestAnInstantsTimersComeBeforeItsCommands(t *testing.T) {
	r := newRig()
	r.queue.ScheduleCommand(0, func() { r.queue.After(0, r.event("effect")) })
	r.queue.ScheduleCommand(0, r.event("command1"))
	r.queue.After(0, r.event("timer1"))
	r.queue.ScheduleCommand(0, r.event("command2"))
	r.queue.After(0, r.event("timer2"))

	r.queue.RunDueTimers()
	r.checkRan(t, "timer1 timer2")
	r.queue.RunDue()
	r.checkRan(t, "timer1 timer2 effect command1 command2")
}

func TestATimerBeyondTheLongestRunIsDropped(t *testing.T) {
	r := newRig()
	r.now = units.Hour
	r.queue.After(units.MaxTime-units.Hour, r.event("late"))
	if r.queue.Next() != units.Never {
		t.Errorf("the next event is at %s", r.queue.Next())
	}
}
