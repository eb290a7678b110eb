package netmodel

import (
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

const journalLength = 1000

// Entry is one thing that happened.
type Entry struct {
	Time units.Time
	Text string
	// Command is what was asked; its Verb is empty for what the scenario's timetable did.
	Command command.Command
	// Refused, if not empty, says why it did not happen.
	Refused string
}

func (e Entry) String() string {
	if e.Refused != "" {
		return e.Text + ": " + e.Refused
	}
	return e.Text
}

type journal struct {
	entries queue.Ring[Entry]
	total   int
}

func (n *Network) note(e Entry) {
	j := &n.journal
	if j.entries.Len() == journalLength {
		j.entries.Pop()
	}
	e.Time = n.Now()
	j.entries.Push(e)
	j.total++
}

// Journal returns the entries after the first seen ones, and how many there have been in all. Only the last 1,000 are kept.
func (n *Network) Journal(seen int) (entries []Entry, total int) {
	j := &n.journal
	for i := max(0, j.entries.Len()-(j.total-seen)); i < j.entries.Len(); i++ {
		entries = append(entries, *j.entries.At(i))
	}
	return entries, j.total
}
