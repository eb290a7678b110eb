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
	// Command is what was asked. Its Verb is empty for what the scenario's timetable did.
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

// journal keeps the latest entries, so that a long run uses level memory.
type journal struct {
	kept  queue.Ring[Entry]
	total int
}

func (j *journal) add(e Entry) {
	if j.kept.Len() == journalLength {
		j.kept.Pop()
	}
	j.kept.Push(e)
	j.total++
}

// since returns those of the kept entries that follow the first seen ones of the run.
func (j *journal) since(seen int) (entries []Entry, total int) {
	dropped := j.total - j.kept.Len()
	for i := max(0, seen-dropped); i < j.kept.Len(); i++ {
		entries = append(entries, *j.kept.At(i))
	}
	return entries, j.total
}
