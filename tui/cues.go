package tui

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// cues are the times, in order, at which a scenario changes its own pace.
// A frame must end at each, or the run would go on for the rest of that frame as if nothing had been asked.
type cues []units.Time

func cuesOf(scenario *presets.Scenario) cues {
	var times cues
	for _, event := range scenario.Config().Events {
		switch event.Command.Verb {
		case command.Pause, command.Follow, command.Speed:
			// An advance makes only the changes that come before its end, so it must go one picosecond further.
			times = append(times, event.At+units.Picosecond)
		}
	}
	slices.Sort(times)
	return times
}

// after returns the first cue that is later than now, or units.Never.
func (c cues) after(now units.Time) units.Time {
	next, _ := slices.BinarySearch(c, now+units.Picosecond)
	if next == len(c) {
		return units.Never
	}
	return c[next]
}
