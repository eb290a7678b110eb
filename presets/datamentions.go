package presets

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// dataKind is what a key takes a file for.
type dataKind int

const (
	traceData dataKind = iota
	sizeData
)

// dataRenamer returns what is to stand in the place of a mention of a trace or a file of sizes.
type dataRenamer func(mention, dataKind) string

// dataNamedBy tells whether a value in a section is the path of a file, and of which kind.
func dataNamedBy(section string, given setting.Setting) (kind dataKind, namesFile bool) {
	if setting.Clean(given.Value) == "" {
		return 0, false
	}
	switch key := setting.Fold(given.Key); section {
	case linkSection, hostSection:
		return traceData, key == traceKey.Name || key == reverseTraceKey.Name
	case workloadSection:
		return sizeData, key == sizesKey.Name && !isOneSize(given.Value)
	}
	return 0, false
}

func isOneSize(text string) bool {
	_, err := units.ParseCells(text)
	return err == nil
}

// dataInAssignment is dataNamedBy for a KEY=VALUE of Set.
func dataInAssignment(assignment string) (kind dataKind, path string, namesFile bool) {
	key, path, _ := strings.Cut(assignment, "=")
	target, _ := parseAddress(strings.TrimSpace(key)) // Set reports a key that is at fault.
	kind, namesFile = dataNamedBy(target.section, setting.Setting{Key: target.key, Value: path})
	return kind, path, namesFile
}

// renameData puts every mention of a trace or a file of sizes through a renamer. It reports whether any has changed.
func (d *document) renameData(rename dataRenamer) (changed bool) {
	for _, section := range []string{linkSection, hostSection, workloadSection, expectSection} {
		tables := *d.list(section)
		for i := range tables {
			for _, entry := range tables[i].Entries {
				renamed := renameDataIn(section, entry, rename)
				if renamed.Value != entry.Value {
					assign(&tables[i], renamed, nil)
					changed = true
				}
			}
		}
	}
	return changed
}

func renameDataIn(section string, entry tomldoc.Entry, rename dataRenamer) tomldoc.Entry {
	renamePath := func(path string, kind dataKind) string {
		return rename(mention{path: setting.Clean(path), at: entry.Place}, kind)
	}
	if kind, namesFile := dataNamedBy(section, entry.Setting); namesFile && entry.Items == nil {
		entry.Value = renamePath(entry.Value, kind)
	}
	if section != expectSection || !slices.Contains(assignmentKeys, setting.Fold(entry.Key)) {
		return entry
	}
	return withEachText(entry, func(assignment string) string {
		kind, path, namesFile := dataInAssignment(assignment)
		if !namesFile {
			return assignment
		}
		return strings.TrimSuffix(assignment, path) + renamePath(path, kind)
	})
}
