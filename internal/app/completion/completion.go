// Package completion finds the words that a shell offers for a flag's value or an argument.
package completion

import (
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Offer is an answer to the shell.
type Offer struct {
	Words     []cobra.Completion
	Directive cobra.ShellCompDirective
}

// unfinished keeps the shell from ending the word, since more of it must follow.
const unfinished = cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace

// Nothing is for a number, a time or free text, where the names of files would be no help.
func Nothing() Offer { return Offer{Directive: cobra.ShellCompDirectiveNoFileComp} }

// Folders has the shell offer folders.
func Folders() Offer { return Offer{Directive: cobra.ShellCompDirectiveFilterDirs} }

// Files has the shell offer the files with some extensions, or all if none is given.
func Files(extensions ...string) Offer {
	if len(extensions) == 0 {
		return Offer{Directive: cobra.ShellCompDirectiveDefault}
	}
	return Offer{Words: extensions, Directive: cobra.ShellCompDirectiveFilterFileExt}
}

// Words offers those that start with what is typed.
func Words(typed string, words []string) Offer {
	return Offer{Words: matching(typed, "", words), Directive: cobra.ShellCompDirectiveNoFileComp}
}

// List completes the last item of a list with commas, and leaves out the items that it has already.
func List(typed string, words []string) Offer {
	return listAfter("", typed, words)
}

func listAfter(stem, list string, words []string) Offer {
	earlier := list[:strings.LastIndexByte(list, ',')+1]
	items := strings.Split(earlier, ",")
	unused := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(items, word) })
	return Offer{Words: matching(stem+list, stem+earlier, unused), Directive: unfinished}
}

// WordsOrFiles offers built-in names and the files with some extensions. A shell can be asked for only one or the
// other, so while some name fits, the files of the working folder are listed here.
func WordsOrFiles(typed string, words []string, files host.Files, extensions ...string) Offer {
	offer := Words(typed, words)
	if len(offer.Words) == 0 {
		return Files(extensions...)
	}
	names, _ := files.List(".") // A folder that cannot be listed has nothing to offer.
	for _, name := range matching(typed, "", names) {
		if slices.Contains(extensions, strings.TrimPrefix(path.Ext(name), ".")) {
			offer.Words = append(offer.Words, name)
		} else if typed != "" && isFolder(files, name) {
			offer.Words = append(offer.Words, name+"/")
		}
	}
	return offer
}

func isFolder(files host.Files, name string) bool {
	_, err := files.List(name)
	return err == nil
}

// matching puts a stem before each word, and keeps those that then start with what is typed.
func matching(typed, stem string, words []string) []string {
	var found []string
	seen := map[string]bool{}
	for _, word := range words {
		// A line break or a tab would corrupt the answer.
		if strings.HasPrefix(stem+word, typed) && !seen[word] && setting.CheckText(word) == nil {
			seen[word] = true
			found = append(found, stem+word)
		}
	}
	return found
}
