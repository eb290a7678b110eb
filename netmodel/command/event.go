package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Event is a command with the time at which it applies.
type Event struct {
	At      units.Time
	Command Command
}

// String writes e as a line of a script.
func (e Event) String() string { return e.At.String() + " " + e.Command.String() }

// ParseEvent reads "TIME COMMAND".
func ParseEvent(line string) (Event, error) {
	at, rest, err := cutTime(line)
	if err != nil {
		return Event{}, fmt.Errorf(`a line is TIME COMMAND, such as "1s vc remove a": %w`, err)
	}
	if rest == "" {
		return Event{}, errors.New("a command must follow the time")
	}
	c, err := Parse(rest)
	return Event{At: at, Command: c}, err
}

// cutTime reads the time that a line starts with. Its unit may stand apart from its number, as in "1500 ms".
func cutTime(line string) (at units.Time, rest string, err error) {
	first, afterFirst := cutWord(line)
	second, afterSecond := cutWord(afterFirst)
	// A second word with a digit at either end is no unit: "1 5ms" must not read as 15 ms.
	mayBeUnit := strings.Trim(second, "0123456789") == second
	if mayBeUnit {
		if at, err := units.ParseTime(first + second); err == nil {
			return at, afterSecond, nil
		}
	}
	at, err = units.ParseTime(first)
	return at, afterFirst, err
}
