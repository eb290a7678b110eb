package timetable

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// Reroute moves each running VC whose best working way is no longer the one that it takes.
// It releases the old connection, which frees what the ports held for it, and sets up a new one.
func (t *Timetable) Reroute() {
	for _, record := range t.vcs.Running() {
		route, found := t.plan.RouteOf(record.Spec.Path, record.Name)
		if !found || slices.Equal(route, record.Route) || t.plan.Topology.FirstDown(route) != nil {
			continue
		}
		if record.Spec.Size > 0 && record.Call.Unsent() == 0 {
			continue
		}
		if err := t.admission.CheckMove(record, route); err != nil {
			t.observer.Refused(record.Name+" is rerouted", err)
			continue
		}
		t.move(t.lives[record.ID], route)
	}
}

func (t *Timetable) move(l *life, route []spec.PortID) {
	record := l.record
	record.Call.Release()
	t.vcs.Move(record, t.connect(record, route), t.queue.Now())
	t.setOn(l, record.On)
	t.noteDeparture()
}
