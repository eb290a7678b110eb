package completion

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// Assignment completes KEY=VALUE among some keys, and leaves out those that earlier assignments have given.
func Assignment(typed string, keys setting.Keys, earlier []string) Offer {
	if name, _, hasValue := strings.Cut(typed, "="); hasValue {
		key, _ := keys.Find(name) // An unknown key has no words to offer.
		return Offer{Words: matching(typed, name+"=", key.Words), Directive: cobra.ShellCompDirectiveNoFileComp}
	}
	offer := Offer{Directive: unfinished}
	for _, key := range keys {
		givesKey := func(assignment string) bool { return strings.HasPrefix(assignment, key.Name+"=") }
		if !slices.ContainsFunc(earlier, givesKey) && strings.HasPrefix(key.Name, typed) {
			offer.Words = append(offer.Words, cobra.CompletionWithDesc(key.Name+"=", key.Help))
		}
	}
	return offer
}
