package presets

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// TOML writes the scenario. One that has not been changed keeps its comments.
func (s *Scenario) TOML() string {
	if s.text != "" && setting.CheckText(strings.NewReplacer("\n", "", "\t", "").Replace(s.text)) == nil {
		return s.text
	}
	return s.Canonical()
}

// Canonical writes the scenario without comments or layout of its own.
func (s *Scenario) Canonical() string {
	var b strings.Builder
	fmt.Fprintf(&b, "version = %d\n", formatVersion)
	writeEntries(&b, s.top)
	for _, table := range s.params {
		fmt.Fprintf(&b, "\n[params.%s]\n", tomldoc.Key(table.Path[1]))
		writeEntries(&b, table)
	}
	if len(s.defaults.Entries) > 0 {
		b.WriteString("\n[defaults]\n")
		writeEntries(&b, s.defaults)
	}
	for _, table := range slices.Concat(s.links, s.vcs, s.events, s.expects) {
		fmt.Fprintf(&b, "\n[[%s]]\n", setting.Fold(table.Path[0]))
		writeEntries(&b, table)
	}
	return b.String()
}

func writeEntries(b *strings.Builder, table tomldoc.Table) {
	for _, entry := range table.Entries {
		if key := setting.Fold(entry.Key); key != "version" {
			isText := slices.Contains([]string{"name", "from", "to", "title", "description", "of", "label"}, key)
			b.WriteString(entry.Format(isText) + "\n")
		}
	}
}
