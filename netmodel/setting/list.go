package setting

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Setting is a key and a value as a user wrote them.
type Setting struct{ Key, Value string }

// List is a set of settings in the order they were written.
type List []Setting

// Pairs builds a list from alternating keys and values.
func Pairs(keysAndValues ...string) List {
	var list List
	for pair := range slices.Chunk(keysAndValues, 2) {
		list = append(list, Setting{pair[0], pair[len(pair)-1]})
	}
	return list
}

// Get returns the value of key.
func (l List) Get(key string) (string, bool) {
	for _, s := range l {
		if s.Key == key || Fold(s.Key) == Fold(key) {
			return s.Value, true
		}
	}
	return "", false
}

// With returns a copy of l in which changes replace or add to its settings.
func (l List) With(changes ...Setting) List {
	merged := slices.Clone(l)
	for _, change := range changes {
		if at := slices.IndexFunc(merged, func(s Setting) bool { return Fold(s.Key) == Fold(change.Key) }); at >= 0 {
			merged[at] = change
		} else {
			merged = append(merged, change)
		}
	}
	return merged
}

// Without returns a copy of l that lacks the given keys.
func (l List) Without(keys ...string) List {
	return slices.DeleteFunc(slices.Clone(l), func(s Setting) bool {
		return slices.ContainsFunc(keys, func(key string) bool { return Fold(key) == Fold(s.Key) })
	})
}

// Error is a fault in the setting of one key.
type Error struct {
	Key string // empty when no single key is at fault
	Err error
}

func (e Error) Error() string {
	if e.Key == "" {
		return e.Err.Error()
	}
	return Printable(e.Key) + ": " + e.Err.Error()
}

func (e Error) Unwrap() error { return e.Err }

// Errors collects every fault of a list, so that all can be reported at once.
type Errors []Error

// Addf records a fault in key.
func (e *Errors) Addf(key, format string, args ...any) {
	*e = append(*e, Error{key, fmt.Errorf(format, args...)})
}

// Err returns the faults as one error, or nil.
func (e Errors) Err() error {
	all := make([]error, len(e))
	for i := range e {
		all[i] = e[i]
	}
	return errors.Join(all...)
}

// Keys declares all the settings of one thing.
type Keys []Key

// Find returns the key of that name, in any case.
func (ks Keys) Find(name string) (Key, bool) {
	folded := Fold(name)
	for _, k := range ks {
		if sameFolded(k.Name, folded) {
			return k, true
		}
	}
	return Key{}, false
}

// Names lists the keys' names.
func (ks Keys) Names() []string {
	names := make([]string, len(ks))
	for i, k := range ks {
		names[i] = k.Name
	}
	return names
}

// Values are parsed settings by key name. A key with no value reads as the zero Value.
type Values map[string]Value

// Defaults returns the values that the keys have when none is given.
func (ks Keys) Defaults() Values {
	values := make(Values, len(ks))
	for _, k := range ks {
		if value, err := k.Parse(k.Default); err == nil && k.Default != "" {
			value.Given = false
			values[k.Name] = value
		}
	}
	return values
}

// Parse reads a list over the keys' defaults. It refuses unknown and repeated
// keys, and keys that would have no effect.
func (ks Keys) Parse(list List) (Values, Errors) {
	values := ks.Defaults()
	faults := ks.ParseInto(values, list)
	if len(faults) == 0 {
		faults = ks.Idle(values, list)
	}
	return values, faults
}

// Idle finds the keys of list that lack what they need to have an effect.
func (ks Keys) Idle(values Values, list List) Errors {
	var faults Errors
	for _, s := range list {
		k, _ := ks.Find(s.Key)
		needed, word, exact := strings.Cut(k.Needs, "=")
		if needed != "" && (exact && values[needed].Text != word || !values[needed].On()) {
			faults.Addf(s.Key, "has no effect without %s; set that too, or remove this", k.Needs)
		}
	}
	return faults
}

// ParseInto reads a list over values that are already there.
func (ks Keys) ParseInto(values Values, list List) Errors {
	var faults Errors
	var seen []string
	for _, s := range list {
		k, ok := ks.Find(s.Key)
		if !ok {
			faults = append(faults, Error{s.Key, Unknown("key", s.Key, ks.Names())})
			continue
		}
		if slices.Contains(seen, k.Name) {
			faults.Addf(s.Key, "%s is set twice; remove one", k.Name)
			continue
		}
		seen = append(seen, k.Name)
		if value, err := k.Parse(s.Value); err != nil {
			faults = append(faults, Error{s.Key, err})
		} else {
			values[k.Name] = value
		}
	}
	return faults
}
