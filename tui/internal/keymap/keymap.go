// Package keymap says what each key asks for. One table drives the keyboard, the footer and the help.
package keymap

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/tui/internal/ui"
)

// Keymap is the keys that work in every view. Its methods add those that a view has of its own.
type Keymap struct {
	groups []ui.KeyGroup
	all    []ui.Binding
}

// New returns the keys of a program whose views have these names.
func New(views []string) Keymap {
	k := Keymap{groups: []ui.KeyGroup{networkKeys(), timeKeys(), lookKeys(views), programKeys(views)}}
	for _, group := range k.groups {
		k.all = append(k.all, group.Bindings...)
	}
	return k
}

// In returns the bindings that work in a view, its own first.
func (k Keymap) In(view ui.View) []ui.Binding {
	if owner, ok := view.(ui.KeyOwner); ok {
		return slices.Concat(owner.Keys(), k.all)
	}
	return k.all
}

// Find returns what a key does in a view, and false if it does nothing.
func (k Keymap) Find(view ui.View, key tea.KeyMsg) (ui.Action, bool) {
	for _, binding := range k.In(view) {
		if binding.Matches(key) {
			return binding.Action, true
		}
	}
	return nil, false
}

// Help returns the bindings that have a line in the help: the program's groups, then one for each view with any.
func (k Keymap) Help(views []ui.View) []ui.KeyGroup {
	var listed []ui.KeyGroup
	add := func(title string, bindings []ui.Binding) {
		bindings = slices.DeleteFunc(slices.Clone(bindings), func(b ui.Binding) bool { return b.Help == "" })
		if len(bindings) > 0 {
			listed = append(listed, ui.KeyGroup{Title: title, Bindings: bindings})
		}
	}
	for _, group := range k.groups {
		add(group.Title, group.Bindings)
	}
	for _, view := range views {
		if owner, ok := view.(ui.KeyOwner); ok {
			add("In the "+view.Name()+" view", owner.Keys())
		}
	}
	return listed
}
