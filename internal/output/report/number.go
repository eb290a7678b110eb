package report

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Schema is the version of every JSON document. Fields may be added within it, but none goes or changes its meaning.
const Schema = 1

// numberDigits is few enough to hide the noise of rounding.
const numberDigits = 12

// Number is written to twelve digits, or as null if it is not finite.
type Number float64

// Null is the Number of what has not happened.
func Null() Number { return Number(math.NaN()) }

// Known reports whether n is a number at all.
func (n Number) Known() bool {
	return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0)
}

// String writes n for CSV. It is empty if it is not known.
func (n Number) String() string {
	if !n.Known() {
		return ""
	}
	return strconv.FormatFloat(float64(n), 'g', numberDigits, 64)
}

// Rounded returns n as it reads back after being written.
func (n Number) Rounded() Number {
	rounded, err := strconv.ParseFloat(n.String(), 64)
	if err != nil {
		return Null()
	}
	return Number(rounded)
}

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) {
	if !n.Known() {
		return []byte("null"), nil
	}
	return []byte(n.String()), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (n *Number) UnmarshalJSON(data []byte) error {
	*n = Null() // Decoding null leaves this as it is.
	return json.Unmarshal(data, (*float64)(n))
}

// Seconds converts a time. units.Never becomes null.
func Seconds(t units.Time) Number {
	if t >= units.Never {
		return Null()
	}
	return Number(t.Seconds())
}

// Mbps converts a rate.
func Mbps(r units.Rate) Number { return Number(r.Mbps()) }

// Marshal writes one of the program's own documents, which cannot fail, as indented JSON.
func Marshal[T any](document T) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(document); err != nil {
		panic(err)
	}
	return b.String()
}
