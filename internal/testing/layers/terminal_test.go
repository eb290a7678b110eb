package layers

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// bringsBubbleTea reports whether an import has Bubble Tea in it. Of ntcharts, only the tables of runes do not.
func bringsBubbleTea(imported string) bool {
	const charts = "github.com/NimbleMarkets/ntcharts/"
	return imported == "github.com/charmbracelet/bubbletea" ||
		strings.HasPrefix(imported, "github.com/charmbracelet/bubbles/") ||
		strings.HasPrefix(imported, charts) && imported != charts+"canvas/runes"
}

// allImports returns what a package imports, itself or through others of this module.
func allImports(imports map[string][]string, pkg string) []string {
	var paths []string
	reached := []string{pkg}
	for i := 0; i < len(reached); i++ {
		paths = append(paths, imports[reached[i]]...)
		for _, own := range ownPackages(imports[reached[i]]) {
			if !slices.Contains(reached, own) {
				reached = append(reached, own)
			}
		}
	}
	return paths
}

// Bubble Tea asks the terminal for its background as a program starts, which stalls where no answer comes.
func TestBubbleTeaStaysOutOfTheLibraryAndNeverComesWithoutNoquery(t *testing.T) {
	library := []string{"theme", "presets", "netmodel", "algorithms"}
	imports := readImports(t)
	for _, pkg := range slices.Sorted(maps.Keys(imports)) {
		paths := allImports(imports, pkg)
		// The UI's own parts can be reached only through tui.
		if !slices.ContainsFunc(paths, bringsBubbleTea) || isWithin(pkg, "tui/internal") {
			continue
		}
		if slices.ContainsFunc(library, func(folder string) bool { return isWithin(pkg, folder) }) {
			t.Errorf("%s is part of the library, and brings in Bubble Tea", pkg)
		}
		if !slices.Contains(ownPackages(paths), "internal/output/noquery") {
			t.Errorf("%s brings in Bubble Tea without internal/output/noquery", pkg)
		}
	}
}
