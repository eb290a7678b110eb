package setting

import "slices"

// Keys declares all the settings of one thing.
type Keys []Key

// Find returns the key of that name, in any case.
func (ks Keys) Find(name string) (Key, bool) {
	folded := Fold(name)
	for i := range ks {
		// Comparing the lengths first saves folding most names, which counts in a file of 100,000 VCs.
		if len(ks[i].Name) == len(folded) && Fold(ks[i].Name) == folded {
			return ks[i], true
		}
	}
	return Key{}, false
}

// Names lists the keys' names.
func (ks Keys) Names() []string {
	names := make([]string, len(ks))
	for i, key := range ks {
		names[i] = key.Name
	}
	return names
}

// Defaults returns the values that the keys have when none is given.
func (ks Keys) Defaults() Values {
	values := make(Values, len(ks))
	for _, key := range ks {
		if key.Default == "" {
			continue
		}
		if value, err := key.Parse(key.Default); err == nil {
			value.Given = false
			values[key.Name] = value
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
	for _, given := range list {
		key, found := ks.Find(given.Key)
		if found && !key.hasEffect(values) {
			faults.Addf(given.Key, "has no effect without %s; set that too, or remove this", key.Needs)
		}
	}
	return faults
}

// ParseInto reads a list over values that are already there.
func (ks Keys) ParseInto(values Values, list List) Errors {
	var faults Errors
	var seen []string
	for _, given := range list {
		key, found := ks.Find(given.Key)
		if !found {
			faults = append(faults, Error{Key: given.Key, Err: Unknown("key", given.Key, ks.Names())})
			continue
		}
		if slices.Contains(seen, key.Name) {
			faults.Addf(given.Key, "%s is set twice; remove one", key.Name)
			continue
		}
		seen = append(seen, key.Name)
		value, err := key.Parse(given.Value)
		if err != nil {
			faults = append(faults, Error{Key: given.Key, Err: err})
			continue
		}
		values[key.Name] = value
	}
	return faults
}
