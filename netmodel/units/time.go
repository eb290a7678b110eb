// Package units holds the emulator's quantities, virtual time and rate, and
// reads and writes them as people do.
package units

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Time is an instant or a span of virtual time, in picoseconds.
type Time int64

// Spans of virtual time.
const (
	Picosecond  Time = 1
	Nanosecond       = 1000 * Picosecond
	Microsecond      = 1000 * Nanosecond
	Millisecond      = 1000 * Microsecond
	Second           = 1000 * Millisecond
	Minute           = 60 * Second
	Hour             = 60 * Minute

	// MaxTime is the length of the longest run.
	MaxTime = 24 * Hour
	// Never is later than any run, yet safe to add a span to.
	Never Time = math.MaxInt64 / 4
)

// delayPerMetre is that of light in fibre.
const delayPerMetre = 5 * Nanosecond

// timeUnits has the micro sign and the Greek mu, which look alike.
var timeUnits = map[string]Time{
	"ps": Picosecond, "ns": Nanosecond,
	"us": Microsecond, "µs": Microsecond, "μs": Microsecond, "usec": Microsecond,
	"ms": Millisecond, "msec": Millisecond,
	"s": Second, "sec": Second, "secs": Second, "second": Second, "seconds": Second,
	"min": Minute, "minute": Minute, "minutes": Minute,
	"h": Hour, "hour": Hour, "hours": Hour,
}

// ParseTime reads a time such as "1.2s" or "5 µs", exactly. Only zero may go without a unit.
func ParseTime(text string) (Time, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return 0, err
	}
	if unit == "" {
		if number.Sign() == 0 {
			return 0, nil
		}
		return 0, fmt.Errorf("%q has no unit; write %q or %q", text, tidied(text)+"ms", tidied(text)+"s")
	}
	scale, ok := timeUnits[strings.ToLower(unit)]
	if !ok {
		return 0, fmt.Errorf("%q is not a unit of time; use us, ms, s, min or h", unit)
	}
	return scaleTime(text, number, scale)
}

// ParseLength reads a length of fibre and returns its delay, at 5 µs per kilometre.
func ParseLength(text string) (Time, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return 0, err
	}
	switch strings.ToLower(unit) {
	case "km":
		return scaleTime(text, number, 1000*delayPerMetre)
	case "m":
		return scaleTime(text, number, delayPerMetre)
	}
	return 0, fmt.Errorf("%q needs a unit of length; use m or km", text)
}

// scaleTime returns so many units of time, to the nearest picosecond. Errors quote the text.
func scaleTime(text string, number *big.Rat, scale Time) (Time, error) {
	exact := number.Mul(number, big.NewRat(int64(scale), 1))
	if exact.Cmp(big.NewRat(int64(MaxTime), 1)) > 0 {
		return 0, fmt.Errorf("%q is past the limit of 24 h", text)
	}
	rounded, err := strconv.ParseInt(exact.FloatString(0), 10, 64)
	if err != nil || rounded == 0 && exact.Sign() > 0 {
		return 0, fmt.Errorf("%q is shorter than the clock's tick of 1 ps", text)
	}
	return Time(rounded), nil
}

// Seconds returns t in seconds.
func (t Time) Seconds() float64 { return float64(t) / float64(Second) }

// Scale returns t multiplied by factor, at most Never.
func (t Time) Scale(factor float64) Time {
	return Time(math.Round(min(float64(t)*factor, float64(Never))))
}

// unit returns the unit that t is best written in.
func (t Time) unit() (scale Time, name string) {
	size := max(t, -t)
	switch {
	case size >= Second || size == 0:
		return Second, "s"
	case size >= Millisecond:
		return Millisecond, "ms"
	case size >= Microsecond:
		return Microsecond, "us"
	}
	return Nanosecond, "ns"
}

// String writes t exactly, in the form that ParseTime reads.
func (t Time) String() string {
	scale, name := t.unit()
	exact := big.NewRat(int64(t), int64(scale))
	return trimZeros(exact.FloatString(maxDecimals)) + name
}

// Short writes t to three digits, for people.
func (t Time) Short() string {
	scale, name := t.unit()
	return Digits(float64(t)/float64(scale), shortDigits) + " " + name
}
