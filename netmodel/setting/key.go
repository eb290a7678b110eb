// Package setting declares KEY=VALUE settings once, so that files, flags,
// commands, help and the manual all agree on them.
package setting

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Kind says how a value is written.
type Kind string

// The kinds of value.
const (
	Number  Kind = "number" // also a fraction or a percentage
	Integer Kind = "integer"
	Cells   Kind = "cells"
	Time    Kind = "time"
	Length  Kind = "length"
	Rate    Kind = "rate"
	Share   Kind = "rate or %" // a rate, or a percentage of one that the key names
	Bool    Kind = "bool"
	Word    Kind = "word" // one of Key.Words
	Text    Kind = "text"
	Names   Kind = "names" // separated by commas
)

// Key declares one setting.
type Key struct {
	Name string
	Kind Kind
	// Default is written as a user would write it. Empty means that the key has no value unless given.
	Default string
	// Min and Max bound a quantity, in picoseconds for a time and bit/s for a rate. A zero Max is no bound.
	Min, Max float64
	// Words are the choices of a Word, or words such as "auto" that may stand in for a quantity.
	Words []string
	// Needs names the key without which this one would do nothing: "police" if
	// that must be on in any way, "discard=early" if it must be that word.
	Needs string
	Help  string
}

// Value is a parsed setting. Only the fields of its key's kind are filled.
type Value struct {
	Text    string  // as given, or the chosen word
	Number  float64 // Number, Integer, Cells; the fraction of a Share given as a percentage
	Time    units.Time
	Rate    units.Rate
	Bool    bool
	Present bool // given, or has a default
	Given   bool
	word    bool
}

// On reports whether the value asks for anything: it is neither absent, false, zero nor "none".
func (v Value) On() bool {
	return v.Bool || v.Number > 0 || v.Time > 0 || v.Rate > 0 || v.word && v.Text != "none"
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

// Parse reads text as a value of this key.
func (k Key) Parse(text string) (Value, error) {
	value := Value{Text: text, Present: true, Given: true}
	for _, word := range k.Words {
		if Fold(word) == Fold(text) {
			value.Text, value.word = word, true
			return value, nil
		}
	}
	size, err := k.parseInto(&value)
	switch {
	case err != nil && k.Kind != Word && len(k.Words) > 0:
		return Value{}, fmt.Errorf("%w (or write %s)", err, strings.Join(k.Words, " or "))
	case err != nil:
		return Value{}, err
	case size < k.Min || k.Max > 0 && size > k.Max:
		return Value{}, fmt.Errorf("%s is outside the limits: %s", strings.TrimSpace(text), k.Range())
	}
	return value, nil
}

// parseInto fills v from its text and returns the size that the bounds apply to.
func (k Key) parseInto(v *Value) (size float64, err error) {
	switch k.Kind {
	case Number, Integer:
		v.Number, err = units.ParseNumber(v.Text)
		if err == nil && k.Kind == Integer && v.Number != math.Trunc(v.Number) {
			err = fmt.Errorf("%q is not a whole number", v.Text)
		}
	case Cells:
		v.Number, err = units.ParseCells(v.Text)
	case Time:
		v.Time, err = units.ParseTime(v.Text)
	case Length:
		v.Time, err = units.ParseLength(v.Text)
	case Share, Rate:
		if k.Kind == Share && strings.HasSuffix(strings.TrimSpace(v.Text), "%") {
			v.Number, err = units.ParseNumber(v.Text)
			if err == nil && (v.Number > 10 || v.Number == 0 && k.Min > 0) {
				err = fmt.Errorf("%s is outside the limits: above 0%%, up to 1000%%", v.Text)
			}
			return k.Min, err
		}
		v.Rate, err = units.ParseRate(v.Text)
	case Bool:
		v.Bool, err = parseBool(v.Text)
	case Word:
		err = Unknown("choice", v.Text, k.Words)
	case Text, Names:
		v.word = v.Text != ""
	}
	return v.Number + float64(v.Time) + float64(v.Rate), err
}

func parseBool(text string) (bool, error) {
	switch Fold(text) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, fmt.Errorf("%q is neither true nor false", text)
}

// Range describes the values that the key takes.
func (k Key) Range() string {
	parts := k.Words
	switch {
	case k.Kind == Bool:
		return "true, false"
	case k.Max > 0:
		parts = append([]string{k.bound(k.Min) + " to " + k.bound(k.Max)}, parts...)
	case k.Min > 0:
		parts = append([]string{"at least " + k.bound(k.Min)}, parts...)
	}
	return strings.Join(parts, ", ")
}

func (k Key) bound(x float64) string {
	switch k.Kind {
	case Time, Length:
		return units.Time(x).String()
	case Rate, Share:
		return units.Rate(x).String()
	default:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
}
