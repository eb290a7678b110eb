package presets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// textKeys hold names and captions, which keep their quotes even when they look like numbers.
var textKeys = []string{
	"name", "from", "to", "vp", "title", "description", "of", "label", "switch", "trace", "reverse_trace",
}

// TOML writes the scenario. One that has not been changed keeps its comments. It carries its traces and sizes.
func (s *Scenario) TOML() string {
	if s.text == "" || !isSafeToShow(s.text) {
		return s.Canonical()
	}
	var added strings.Builder
	for _, file := range s.data.all {
		if !file.isCarried() {
			added.WriteString(file.table)
		}
	}
	if added.Len() > 0 && (len(s.text)+added.Len() > textfile.MaxSize || inlineFiles.MatchString(s.text)) {
		return s.Canonical()
	}
	return s.text + added.String()
}

// inlineFiles matches a list such as file = [], to which TOML lets no [[file]] be added.
var inlineFiles = regexp.MustCompile(`(?mi)^\s*["']?file["']?\s*=`)

// isSafeToShow reports whether a file has nothing that could steer a terminal, in its comments either.
func isSafeToShow(text string) bool {
	withoutLayout := strings.NewReplacer("\n", "", "\t", "").Replace(text)
	return setting.CheckText(withoutLayout) == nil
}

// Canonical writes the scenario without comments or layout of its own. It carries the text of every file.
func (s *Scenario) Canonical() string {
	d := &s.document
	var b strings.Builder
	fmt.Fprintf(&b, "%s = %d\n", versionKey.Name, formatVersion)
	writeEntries(&b, d.top)
	for _, table := range d.params {
		fmt.Fprintf(&b, "\n[%s.%s]\n", paramsSection, tomldoc.Key(algorithmOf(table)))
		writeEntries(&b, table)
	}
	if len(d.defaults.Entries) > 0 {
		fmt.Fprintf(&b, "\n[%s]\n", defaultsSection)
		writeEntries(&b, d.defaults)
	}
	writeTables(&b, slices.Concat(d.switches, d.links, d.hosts, d.vps, d.vcs, d.workloads, d.events))
	for _, algorithm := range s.scripts.all {
		for _, text := range algorithm.Versions {
			b.WriteString(fileTable(algorithm.Name, text))
		}
	}
	for _, file := range s.data.all {
		b.WriteString(file.table)
	}
	writeTables(&b, d.expects)
	return b.String()
}

func writeTables(b *strings.Builder, tables []tomldoc.Table) {
	for _, table := range tables {
		fmt.Fprintf(b, "\n[[%s]]\n", setting.Fold(table.Path[0]))
		writeEntries(b, table)
	}
}

func writeEntries(b *strings.Builder, table tomldoc.Table) {
	for _, entry := range table.Entries {
		key := setting.Fold(entry.Key)
		if key == versionKey.Name {
			continue // It is on the first line already.
		}
		b.WriteString(entry.Format(slices.Contains(textKeys, key)))
		b.WriteByte('\n')
	}
}
