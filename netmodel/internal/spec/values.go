package spec

import (
	"maps"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// values are parsed settings. They are read by declared key, so that a misspelt key does not compile.
type values struct{ byName setting.Values }

// get returns the key's value, which is zero if it was not given and has no default.
func (v values) get(key setting.Key) setting.Value { return v.byName[key.Name] }

func (v values) given(key setting.Key) bool { return v.get(key).Given }

func (v values) clone() values { return values{maps.Clone(v.byName)} }

// Sets reports whether a list names a key, whether or not its value is valid.
func Sets(list setting.List, key setting.Key) bool {
	_, found := list.Get(key.Name)
	return found
}

// words returns typed choices in the form in which a key lists them.
func words[Word ~string](choices ...Word) []string {
	texts := make([]string, len(choices))
	for i, choice := range choices {
		texts[i] = string(choice)
	}
	return texts
}
