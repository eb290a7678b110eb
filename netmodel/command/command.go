// Package command is the one language in which keys, the prompt, scripts and
// scenario events change a run.
package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Verb is the kind of a command.
type Verb string

// The verbs.
const (
	AddVC     Verb = "vc add"
	RemoveVC  Verb = "vc remove"
	SetVC     Verb = "vc set"
	CBROn     Verb = "cbr on"
	CBROff    Verb = "cbr off"
	CBRBurst  Verb = "cbr burst"
	Algorithm Verb = "algorithm"
	SetLink   Verb = "link"
	LinkDown  Verb = "link down"
	LinkUp    Verb = "link up"
	Fairness  Verb = "fairness"
	Admission Verb = "admission"
	Mark      Verb = "mark"
	View      Verb = "view"
	Select    Verb = "select"
	Speed     Verb = "speed"
)

// Form is the syntax of one verb.
type Form struct {
	Verb          Verb
	Usage, Help   string
	takesSettings bool
}

// Forms lists the language.
func Forms() []Form {
	return []Form{
		{AddVC, "vc add NAME path=SW1,SW2 [KEY=VALUE ...]", "start a VC", true},
		{RemoveVC, "vc remove NAME", "release a VC", false},
		{SetVC, "vc set NAME KEY=VALUE ...", "change a VC's contract or source", true},
		{CBROn, "cbr on NAME", "turn a CBR, VBR or UBR source on", false},
		{CBROff, "cbr off NAME", "turn it off", false},
		{CBRBurst, "cbr burst PORT [rate=50%] [for=100ms]", "send one CBR burst through a port", true},
		{Algorithm, "algorithm NAME [port=PORT] [KEY=VALUE ...]", "switch algorithm, or set its parameters", true},
		{SetLink, "link PORT KEY=VALUE ...", "change a port's rate, buffer, loss ...", true},
		{LinkDown, "link PORT down", "cut a link, in both directions", false},
		{LinkUp, "link PORT up", "mend it", false},
		{Fairness, "fairness NAME [fairness_blend=B]", "choose the fairness criterion", true},
		{Admission, "admission on|off", "turn admission control on or off", false},
		{Mark, "mark TEXT", "show a caption and mark the time", false},
		{View, "view NAME", "show overview, topology, inspector or compare", false},
		{Select, "select NAME", "select a VC or a port", false},
		{Speed, "speed FACTOR", "set virtual seconds per real second", false},
	}
}

// Views lists the names that the view command takes.
func Views() []string { return []string{"overview", "topology", "inspector", "compare"} }

// Command is one parsed command.
type Command struct {
	Verb Verb
	// Subject is the name, port, text or factor that follows the verb.
	Subject  string
	Settings setting.List
}

// ChangesNetwork reports whether c does more than steer the display.
func (c Command) ChangesNetwork() bool {
	return c.Verb != Mark && c.Verb != View && c.Verb != Select && c.Verb != Speed
}

// String writes c in the form that Parse reads.
func (c Command) String() string {
	if c.Verb == Mark {
		return "mark " + quoteText(c.Subject)
	}
	if state, ok := strings.CutPrefix(string(c.Verb), "link "); ok {
		return "link " + Quote(c.Subject) + " " + state
	}
	words := []string{string(c.Verb), Quote(c.Subject)}
	for _, s := range c.Settings {
		words = append(words, Quote(s.Key)+"="+Quote(s.Value))
	}
	return strings.Join(words, " ")
}

// Event is a command with the time at which it applies.
type Event struct {
	At      units.Time
	Command Command
}

// String writes e as a line of a script.
func (e Event) String() string { return e.At.String() + " " + e.Command.String() }

// ParseEvent reads "TIME COMMAND".
func ParseEvent(line string) (Event, error) {
	first, rest := cutWord(line)
	at, err := units.ParseTime(first)
	// The unit may stand apart from its number.
	unit, afterUnit := cutWord(rest)
	if spaced, spacedErr := units.ParseTime(first + unit); spacedErr == nil && strings.Trim(unit, "0123456789") == unit {
		at, err, rest = spaced, nil, afterUnit
	}
	if err != nil {
		return Event{}, fmt.Errorf(`a line is TIME COMMAND, such as "1s vc remove a": %w`, err)
	}
	if rest == "" {
		return Event{}, errors.New("a command must follow the time")
	}
	c, err := Parse(rest)
	return Event{at, c}, err
}
