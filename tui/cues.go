package tui

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// cues are the times at which a scenario changes its own pace.
// A frame must end at each, or the run would go on for the rest of that frame as if nothing had been asked.
type cues struct {
	times []units.Time // They are in order.
	// follows has the time of each follow command, and the name that is selected at that time too, if any.
	follows map[units.Time]string
}

func cuesOf(scenario *presets.Scenario) cues {
	c := cues{follows: map[units.Time]string{}}
	selected := map[units.Time]string{}
	for _, event := range scenario.Config().Events {
		// An advance makes only the changes that come before its end, so it must go one picosecond further.
		justAfter := event.At + units.Picosecond
		switch event.Command.Verb {
		case command.Pause, command.Speed:
			c.times = append(c.times, justAfter)
		case command.Select:
			selected[event.At] = event.Command.Subject
		case command.Follow:
			c.times = append(c.times, event.At, justAfter) // The trace starts at the first.
			c.follows[event.At] = selected[event.At]
		}
	}
	slices.Sort(c.times)
	return c
}

// after returns the first cue that is later than now, or units.Never.
func (c cues) after(now units.Time) units.Time {
	next, _ := slices.BinarySearch(c.times, now+units.Picosecond)
	if next == len(c.times) {
		return units.Never
	}
	return c.times[next]
}

// followAt reports whether a follow command is due at a time, and what the scenario selects for it.
func (c cues) followAt(now units.Time) (selected string, due bool) {
	selected, due = c.follows[now]
	return selected, due
}
