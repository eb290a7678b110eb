package presets

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
)

// assignmentKeys are the keys of an [[expect]] that hold KEY=VALUE, and so may mention files.
var assignmentKeys = []string{"set", "versus"}

// mention is the path of a script, a trace or a file of sizes, where a scenario or a flag names it.
type mention struct {
	// path is as it was written.
	path string
	at   textfile.Place
}

// file returns the path from the working folder.
func (m mention) file() string {
	if isInFile := m.at.Line > 0; isInFile && !filepath.IsAbs(m.path) {
		return filepath.Join(filepath.Dir(m.at.Source), m.path)
	}
	return filepath.Clean(m.path)
}

// isOutside reports whether a mention comes from a change to a scenario, and not from its text.
func (m mention) isOutside(s *Scenario) bool { return m.at.Source != s.name }

// withEachText returns an entry with its one text, or each of its list, put through a function.
func withEachText(entry tomldoc.Entry, change func(string) string) tomldoc.Entry {
	if entry.Items == nil {
		entry.Value = change(entry.Value)
		return entry
	}
	entry.Items = slices.Clone(entry.Items)
	for i, item := range entry.Items {
		entry.Items[i] = change(item)
	}
	entry.Value = strings.Join(entry.Items, ",")
	return entry
}
