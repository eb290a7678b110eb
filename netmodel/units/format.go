package units

import (
	"math"
	"strconv"
	"strings"
)

const (
	// shortDigits is the number of significant digits that people take in at a glance.
	shortDigits = 3
	// maxDecimals is enough to write a picosecond in seconds.
	maxDecimals = 12
)

// Digits writes x to so many significant digits, without an exponent or trailing zeros.
func Digits(x float64, digits int) string {
	if x == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	decimals := digits - 1 - exponentOf(math.Abs(x))
	decimals = min(max(decimals, 0), maxDecimals)
	return trimZeros(strconv.FormatFloat(x, 'f', decimals, 64))
}

// exponentOf returns the power of ten of the first digit of x, which must be positive.
func exponentOf(x float64) int { return int(math.Floor(math.Log10(x))) }

func trimZeros(decimal string) string {
	if !strings.Contains(decimal, ".") {
		return decimal
	}
	return strings.TrimSuffix(strings.TrimRight(decimal, "0"), ".")
}

// Grouped writes n with commas between thousands.
func Grouped(n int64) string {
	const groupSize = 3
	text := strconv.FormatInt(n, 10)
	for at := len(text) - groupSize; at > 0 && text[at-1] != '-'; at -= groupSize {
		text = text[:at] + "," + text[at:]
	}
	return text
}

// RoundUp returns the least of ... 0.5, 1, 2, 5, 10 ... that is at least x, which must be positive.
func RoundUp(x float64) float64 {
	// The slack keeps a rounding error in x from taking it up a whole step.
	const slack = 1e-9
	decade := math.Pow10(exponentOf(x))
	for _, digit := range []float64{1, 2, 5} {
		if digit*decade >= x*(1-slack) {
			return digit * decade
		}
	}
	return 10 * decade
}
