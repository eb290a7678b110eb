package abr

import "github.com/abrtui/abrtui/netmodel/setting"

// Spec declares an algorithm once. Validation, help, the picker and the manual derive from it.
type Spec struct {
	Name     string
	Aliases  []string
	Summary  string // one line
	Citation string
	Params   setting.Keys
	// Check, if not nil, finds parameters that contradict each other.
	Check func(setting.Values) setting.Errors
	// New makes the algorithm of one port. It must not change params, which ports share.
	New func(port Port, params setting.Values) Algorithm
}

// Catalogue is the set of algorithms that a network may use.
type Catalogue []Spec

// Find returns the algorithm of that name or alias, in any case.
func (c Catalogue) Find(name string) (Spec, error) {
	for _, spec := range c {
		for _, known := range append([]string{spec.Name}, spec.Aliases...) {
			if setting.Fold(known) == setting.Fold(name) {
				return spec, nil
			}
		}
	}
	return Spec{}, setting.Unknown("algorithm", name, c.Names())
}

// Names lists the algorithms' names.
func (c Catalogue) Names() []string {
	names := make([]string, len(c))
	for i, spec := range c {
		names[i] = spec.Name
	}
	return names
}

// Parse reads changes over parameters that were accepted earlier.
func (s Spec) Parse(earlier, changes setting.List) (setting.Values, setting.Errors) {
	values, _ := s.Params.Parse(earlier)
	faults := s.Params.ParseInto(values, changes)
	if len(faults) == 0 {
		faults = s.Params.Idle(values, changes)
	}
	if len(faults) == 0 && s.Check != nil {
		faults = s.Check(values)
	}
	return values, faults
}
