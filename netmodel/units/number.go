package units

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// leadingNumber allows an exponent two digits. With longestQuantity, that keeps exact arithmetic cheap on any input.
var leadingNumber = regexp.MustCompile(`^\+?(\d+(_\d+)*(\.\d*)?|\.\d+)([eE][-+]?\d\d?)?`)

const longestQuantity = 100

// payloadBytes is what a cell carries.
const payloadBytes = 48

var bytesPerUnit = map[string]int64{
	"b": 1, "byte": 1, "bytes": 1,
	"kb": 1e3, "mb": 1e6, "gb": 1e9,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
}

// tidied drops the spaces around text, and turns full-width characters into the usual ones.
func tidied(text string) string { return strings.TrimSpace(width.Fold.String(text)) }

// splitQuantity separates "155 Mbps" into an exact, non-negative number and its unit.
func splitQuantity(text string) (number *big.Rat, unit string, err error) {
	quantity := tidied(text)
	if len(quantity) > longestQuantity {
		return nil, "", fmt.Errorf("the value is past the limit of %d characters", longestQuantity)
	}
	digits := leadingNumber.FindString(quantity)
	switch {
	case quantity == "":
		return nil, "", errors.New("the value is empty")
	case strings.HasPrefix(quantity, "-") || strings.HasPrefix(quantity, "−"):
		return nil, "", fmt.Errorf("%q is negative", text)
	case digits == "":
		return nil, "", fmt.Errorf("%q does not start with a number", text)
	}

	unit = strings.Join(strings.Fields(quantity[len(digits):]), "")
	if strings.HasPrefix(unit, ",") {
		thousands := strings.ReplaceAll(quantity, ",", "")
		decimal := strings.Replace(quantity, ",", ".", 1)
		return nil, "", fmt.Errorf("the comma in %q is ambiguous; write %q or %q", text, thousands, decimal)
	}
	number, ok := new(big.Rat).SetString(strings.ReplaceAll(digits, "_", ""))
	moreDigits := unit != "" && unicode.IsDigit(rune(unit[0]))
	if !ok || moreDigits {
		return nil, "", fmt.Errorf("%q is not one number", text)
	}
	return number, unit, nil
}

func nearestFloat(number *big.Rat) float64 {
	nearest, _ := number.Float64()
	return nearest
}

// ParseNumber reads a non-negative number, a fraction such as "1/512", or a percentage.
func ParseNumber(text string) (float64, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return 0, err
	}
	denominator, isFraction := strings.CutPrefix(unit, "/")
	switch {
	case unit == "%":
		number.Quo(number, big.NewRat(100, 1))
	case isFraction:
		divisor, rest, err := splitQuantity(denominator)
		if err != nil || rest != "" || divisor.Sign() == 0 {
			return 0, fmt.Errorf("%q is not a fraction such as 1/16", text)
		}
		number.Quo(number, divisor)
	case unit != "":
		return 0, fmt.Errorf("%q is not a plain number, fraction or percentage", text)
	}
	return nearestFloat(number), nil
}

// ParseCells reads a number of cells, as "600", "600 cells" or the payload they carry, "9kB".
func ParseCells(text string) (float64, error) {
	bytes, err := parseSize(text)
	if err != nil {
		return 0, err
	}
	return math.Ceil(nearestFloat(bytes.Quo(bytes, big.NewRat(payloadBytes, 1)))), nil
}

// ParseBytes reads what ParseCells does, and returns the bytes. Those need not fill the last cell.
func ParseBytes(text string) (float64, error) {
	bytes, err := parseSize(text)
	if err != nil {
		return 0, err
	}
	return math.Ceil(nearestFloat(bytes)), nil
}

// parseSize returns the bytes of a size, or of a number of cells.
func parseSize(text string) (*big.Rat, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return nil, err
	}
	lower := strings.ToLower(unit)
	bytes, isSize := bytesPerUnit[lower]
	mayMeanBits := strings.HasSuffix(unit, "b")
	if isSize && !mayMeanBits {
		return number.Mul(number, big.NewRat(bytes, 1)), nil
	}
	isCount := lower == "" || lower == "cell" || lower == "cells"
	if !isCount || !number.IsInt() {
		return nil, fmt.Errorf("%q is not a whole number of cells, nor a size such as 9kB", text)
	}
	return number.Mul(number, big.NewRat(payloadBytes, 1)), nil
}
