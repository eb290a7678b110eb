package setting

import (
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Value is a parsed setting. Only the fields of its key's kind are filled.
type Value struct {
	// Text is the value as it was given, or the word that it chose.
	Text string
	// Number holds a Number, an Integer or Cells, or the fraction of a Share that is given as a percentage.
	Number float64
	Time   units.Time
	Rate   units.Rate
	Bool   bool
	// Present is true if the value was given or is a default.
	Present bool
	Given   bool
	// word is true if Text is the value itself, and not the spelling of a quantity.
	word bool
}

// Values are parsed settings by key name. A key with no value reads as the zero Value, and
// so does a misspelt name. Keep each Key in a variable and write values[key.Name] to rule that out.
type Values map[string]Value

// On reports whether the value asks for anything: it is neither absent, false, zero nor "none".
func (v Value) On() bool {
	if v.word {
		return v.Text != "none"
	}
	return v.Bool || v.Number > 0 || v.Time > 0 || v.Rate > 0
}

// Int returns an Integer or Cells value.
func (v Value) Int() int { return int(v.Number) }

// Of resolves a Share against the rate that it is a share of.
func (v Value) Of(whole units.Rate) units.Rate { return v.Rate + whole.Scale(v.Number) }

// Names returns the parts of a Names value.
func (v Value) Names() []string {
	names := strings.Split(v.Text, ",")
	for i, name := range names {
		names[i] = Clean(name)
	}
	return names
}
