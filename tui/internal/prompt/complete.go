package prompt

import (
	"strings"

	"github.com/abrtui/abrtui/internal/input/suggest"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/tui/internal/edit"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// completions is what the word being typed could become.
type completions struct {
	stem    string // It is the text before that word.
	choices []string
}

// complete finds the completions of the last word of some text. For a new VC, it offers a name that is free.
func complete(s *scene.Scene, text string) completions {
	names := suggest.NamesIn(s.Now, s.Algorithms())
	next := names.Command(text)
	if len(next.Words) == 0 {
		// The name may have a space, as many on a map do, and so start with a quote that has not been typed.
		next.Words = names.Command(next.Stem + `"` + text[len(next.Stem):]).Words
	}
	found := completions{stem: next.Stem, choices: next.Words}
	if strings.EqualFold(strings.Join(strings.Fields(next.Stem), " "), string(command.AddVC)) {
		if name := edit.NewVCName(s.Now); strings.HasPrefix(name, strings.ToLower(text[len(next.Stem):])) {
			found.choices = []string{name}
		}
	}
	return found
}
