// Package command is the one language in which keys, the prompt, scripts and
// scenario events change a run.
package command

import (
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// Command is one parsed command.
type Command struct {
	Verb Verb
	// Subject is the name, port, text or factor that follows the verb. Pause and Follow have none.
	Subject  string
	Settings setting.List
}

// ChangesNetwork reports whether c does more than steer the display.
func (c Command) ChangesNetwork() bool {
	switch c.Verb {
	case Mark, View, Select, Speed, Pause, Follow, Versus:
		return false
	}
	return true
}

// String writes c in the form that Parse reads.
func (c Command) String() string {
	switch c.Verb {
	case Mark:
		return "mark " + quoteCaption(c.Subject)
	case LinkDown:
		return "link " + Quote(c.Subject) + " down"
	case LinkUp:
		return "link " + Quote(c.Subject) + " up"
	}
	if c.Verb.standsAlone() && c.Subject == "" && len(c.Settings) == 0 {
		return string(c.Verb)
	}
	words := []string{string(c.Verb), Quote(c.Subject)}
	for _, s := range c.Settings {
		words = append(words, Quote(s.Key)+"="+Quote(s.Value))
	}
	return strings.Join(words, " ")
}
