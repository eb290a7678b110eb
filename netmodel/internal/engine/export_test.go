package engine

import "github.com/abrtui/abrtui/netmodel/internal/shortcut"

// UseShortcuts limits the fabrics that are built from now on to some shortcuts, until restore is called.
func UseShortcuts(allowed shortcut.Set) (restore func()) {
	before := shortcuts
	shortcuts = allowed
	return func() { shortcuts = before }
}
