package setting

import "slices"

// Setting is a key and a value as a user wrote them.
type Setting struct{ Key, Value string }

// List is a set of settings in the order they were written.
type List []Setting

// Pairs builds a list from alternating keys and values.
func Pairs(keysAndValues ...string) List {
	var list List
	for pair := range slices.Chunk(keysAndValues, 2) {
		list = append(list, Setting{Key: pair[0], Value: pair[len(pair)-1]})
	}
	return list
}

// index returns where a key first stands, in any case, or -1.
func (l List) index(key string) int {
	folded := Fold(key)
	return slices.IndexFunc(l, func(s Setting) bool { return Fold(s.Key) == folded })
}

// Get returns the value of key.
func (l List) Get(key string) (string, bool) {
	at := l.index(key)
	if at < 0 {
		return "", false
	}
	return l[at].Value, true
}

// With returns a copy of l in which changes replace or add to its settings.
func (l List) With(changes ...Setting) List {
	merged := slices.Clone(l)
	for _, change := range changes {
		if at := merged.index(change.Key); at >= 0 {
			merged[at] = change
		} else {
			merged = append(merged, change)
		}
	}
	return merged
}

// Without returns a copy of l that lacks the given keys.
func (l List) Without(keys ...string) List {
	kept := slices.Clone(l)
	for _, key := range keys {
		kept = slices.DeleteFunc(kept, func(s Setting) bool { return Fold(s.Key) == Fold(key) })
	}
	return kept
}
