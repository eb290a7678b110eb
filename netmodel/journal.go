package netmodel

import (
	"cmp"
	"slices"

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

// journal keeps the latest entries, so that a long run uses level memory. It keeps each kind apart,
// or a source that turns on and off would soon push out every command and refusal.
type journal struct {
	routine, commands, refusals queue.Ring[numberedEntry]
	total, refused              int
}

// numberedEntry is an entry with the count of those before it.
type numberedEntry struct {
	Entry
	number int
}

func (j *journal) add(e Entry) {
	kept := &j.routine
	switch {
	case e.Refused != "":
		kept = &j.refusals
		j.refused++
	case e.Command.Verb != "":
		kept = &j.commands
	}
	if kept.Len() == journalLength {
		kept.Pop()
	}
	kept.Push(numberedEntry{Entry: e, number: j.total})
	j.total++
}

// hasCommandSince reports whether a command was applied at or after a time.
func (j *journal) hasCommandSince(at units.Time) bool {
	return j.commands.Len() > 0 && j.commands.At(j.commands.Len()-1).Time >= at
}

// since returns those of the kept entries that follow the first seen ones of the run.
func (j *journal) since(seen int) (entries []Entry, total int) {
	var unseen []numberedEntry
	for _, kept := range []*queue.Ring[numberedEntry]{&j.routine, &j.commands, &j.refusals} {
		for i := kept.Len() - 1; i >= 0 && kept.At(i).number >= seen; i-- {
			unseen = append(unseen, *kept.At(i))
		}
	}
	slices.SortFunc(unseen, func(a, b numberedEntry) int { return cmp.Compare(a.number, b.number) })
	for _, e := range unseen {
		entries = append(entries, e.Entry)
	}
	return entries, j.total
}
