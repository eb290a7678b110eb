package netmodel

import "github.com/abrtui/abrtui/netmodel/units"

// appointment is something to do between advances.
type appointment struct {
	at units.Time
	// Events come after all else of their instant, as a key press does. So a saved run replays exactly.
	isEvent bool
	order   int
	do      func()
}

func (a appointment) before(b appointment) bool {
	switch {
	case a.at != b.at:
		return a.at < b.at
	case a.isEvent != b.isEvent:
		return b.isEvent
	}
	return a.order < b.order
}

func (n *Network) book(a appointment) {
	n.booked++
	a.order = n.booked
	n.agenda.Push(a)
}

func (n *Network) after(span units.Time, do func()) {
	if at := n.Now() + span; at < units.MaxTime {
		n.book(appointment{at: at, do: do})
	}
}

func (n *Network) nextAppointment() units.Time {
	if n.agenda.Len() == 0 {
		return units.Never
	}
	return n.agenda.First().at
}

func (n *Network) keepAppointments(eventsToo bool) {
	for n.nextAppointment() <= n.Now() && (eventsToo || !n.agenda.First().isEvent) {
		n.agenda.Pop().do()
	}
}
