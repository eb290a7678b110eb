package units

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var leadingNumber = regexp.MustCompile(`^\+?(\d+(_\d+)*(\.\d*)?|\.\d+)([eE][-+]?\d\d?)?`)

// longestQuantity, with the two digits of an exponent, keeps exact arithmetic cheap on hostile input.
const longestQuantity = 100

func trimmed(text string) string { return strings.TrimFunc(width.Fold.String(text), unicode.IsSpace) }

// splitQuantity separates "155 Mbps" into an exact, non-negative number and its unit.
func splitQuantity(text string) (*big.Rat, string, error) {
	rest := trimmed(text)
	if len(rest) > longestQuantity {
		return nil, "", fmt.Errorf("the value is past the limit of %d characters", longestQuantity)
	}
	digits := leadingNumber.FindString(rest)
	switch {
	case rest == "":
		return nil, "", errors.New("the value is empty")
	case strings.HasPrefix(rest, "-") || strings.HasPrefix(rest, "−"):
		return nil, "", fmt.Errorf("%q is negative", text)
	case digits == "":
		return nil, "", fmt.Errorf("%q does not start with a number", text)
	}
	unit := strings.Join(strings.Fields(rest[len(digits):]), "")
	if strings.HasPrefix(unit, ",") {
		return nil, "", fmt.Errorf("the comma in %q is ambiguous; write %q or %q",
			text, strings.ReplaceAll(rest, ",", ""), strings.Replace(rest, ",", ".", 1))
	}
	number, ok := new(big.Rat).SetString(strings.ReplaceAll(digits, "_", ""))
	if !ok || unit != "" && unicode.IsDigit(rune(unit[0])) {
		return nil, "", fmt.Errorf("%q is not one number", text)
	}
	return number, unit, nil
}

// ParseNumber reads a non-negative number, a fraction such as "1/512", or a percentage.
func ParseNumber(text string) (float64, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return 0, err
	}
	switch below, isFraction := strings.CutPrefix(unit, "/"); {
	case unit == "%":
		number.Quo(number, big.NewRat(100, 1))
	case isFraction:
		divisor, rest, err := splitQuantity(below)
		if err != nil || rest != "" || divisor.Sign() == 0 {
			return 0, fmt.Errorf("%q is not a fraction such as 1/16", text)
		}
		number.Quo(number, divisor)
	case unit != "":
		return 0, fmt.Errorf("%q is not a plain number, fraction or percentage", text)
	}
	value, _ := number.Float64()
	return value, nil
}

// Payload bytes per unit; a cell carries 48.
var byteUnits = map[string]int64{"b": 1, "byte": 1, "bytes": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30}

// ParseCells reads a number of cells, as "600", "600 cells" or the payload they carry, "9kB".
func ParseCells(text string) (float64, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return 0, err
	}
	lower := strings.ToLower(unit)
	if bytes, ok := byteUnits[lower]; ok && !strings.HasSuffix(unit, "b") {
		cells, _ := number.Mul(number, big.NewRat(bytes, 48)).Float64()
		return math.Ceil(cells), nil
	}
	if lower != "" && lower != "cell" && lower != "cells" || !number.IsInt() {
		return 0, fmt.Errorf("%q is not a whole number of cells, nor a size such as 9kB", text)
	}
	cells, _ := number.Float64()
	return cells, nil
}

// Digits writes x to so many significant digits, without an exponent or trailing zeros.
func Digits(x float64, digits int) string {
	if x == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	decimals := digits - 1 - int(math.Floor(math.Log10(math.Abs(x))))
	return trimZeros(strconv.FormatFloat(x, 'f', min(max(decimals, 0), 12), 64))
}

// Grouped writes n with commas between thousands.
func Grouped(n int64) string {
	text := strconv.FormatInt(n, 10)
	for at := len(text) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

func trimZeros(decimal string) string {
	if !strings.Contains(decimal, ".") {
		return decimal
	}
	return strings.TrimSuffix(strings.TrimRight(decimal, "0"), ".")
}

// RoundUp returns the least of ... 0.5, 1, 2, 5, 10 ... that is at least x, which must be positive.
func RoundUp(x float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range []float64{1, 2, 5} {
		if digit*decade >= x*(1-1e-9) {
			return digit * decade
		}
	}
	return 10 * decade
}
