package units

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// CellBits is the size of a cell on the wire.
const CellBits = 424

// Rate is a rate in bits per second.
type Rate float64

// Rates.
const (
	Bps            Rate = 1
	Kbps                = 1000 * Bps
	Mbps                = 1000 * Kbps
	Gbps                = 1000 * Mbps
	CellsPerSecond      = CellBits * Bps

	// MinLinkRate and MaxRate bound the rate of a link.
	MinLinkRate = Kbps
	MaxRate     = 1000 * Gbps
	// Unlimited is above any link's rate, yet safe to add up.
	Unlimited = 1000 * MaxRate
)

// A unit of rate is one of these prefixes and one of these ways to write bits per second.
var (
	ratePrefixes  = map[string]Rate{"": Bps, "k": Kbps, "m": Mbps, "g": Gbps, "t": 1000 * Gbps}
	bitsPerSecond = []string{"bps", "b/s", "bit/s", "bits/s", "bit/sec", "bits/sec", "bit"}
)

// ParseRate reads a rate such as "155 Mbps", "155Mb/s" or "500 cells/s". Only zero may go without a unit.
func ParseRate(text string) (Rate, error) {
	number, unit, err := splitQuantity(text)
	if err != nil {
		return 0, err
	}
	if unit == "" {
		if number.Sign() == 0 {
			return 0, nil
		}
		return 0, fmt.Errorf("%q has no unit; write %q or %q", text, tidied(text)+"Mbps", tidied(text)+"cps")
	}
	scale, err := parseRateUnit(unit)
	if err != nil {
		return 0, err
	}
	number.Mul(number, big.NewRat(int64(scale), 1))
	rate := Rate(nearestFloat(number))
	if rate > MaxRate {
		return 0, fmt.Errorf("%q is past the limit of 1 Tbit/s", text)
	}
	return rate, nil
}

func parseRateUnit(unit string) (Rate, error) {
	lower := strings.ToLower(unit)
	switch lower {
	case "cps", "cell/s", "cells/s", "cells/sec":
		return CellsPerSecond, nil
	}
	// "MBPS" is only shouting; a capital B before a small letter is how bytes are written.
	if strings.HasSuffix(unit, "Bps") || strings.HasSuffix(unit, "B/s") || strings.Contains(lower, "byte") {
		return 0, fmt.Errorf("%q means bytes per second; write the rate in bits, as Mbps", unit)
	}
	for _, suffix := range bitsPerSecond {
		prefix, hasSuffix := strings.CutSuffix(lower, suffix)
		scale, knownPrefix := ratePrefixes[prefix]
		if hasSuffix && knownPrefix {
			return scale, nil
		}
	}
	return 0, fmt.Errorf("%q is not a unit of rate; use kbps, Mbps, Gbps or cps", unit)
}

// RateOf returns the rate that carries so many cells in a span.
func RateOf(cells float64, span Time) Rate {
	if span <= 0 {
		return 0
	}
	return Rate(cells * CellBits / span.Seconds())
}

// Mbps returns r in units of 10⁶ bit/s.
func (r Rate) Mbps() float64 { return float64(r / Mbps) }

// Cells returns how many cells r carries in a span.
func (r Rate) Cells(span Time) float64 { return float64(r) / CellBits * span.Seconds() }

// Scale returns r multiplied by factor.
func (r Rate) Scale(factor float64) Rate { return r * Rate(factor) }

// CellTime returns the time of one cell at r, rounded up; Never at rate zero.
func (r Rate) CellTime() Time {
	picoseconds := CellBits * float64(Second) / float64(r)
	return Time(math.Ceil(min(picoseconds, float64(Never))))
}

// unit returns the unit that r is best written in.
func (r Rate) unit() (scale Rate, name string) {
	switch {
	case r >= Gbps:
		return Gbps, "Gbps"
	case r >= Mbps || r == 0:
		return Mbps, "Mbps"
	case r >= Kbps:
		return Kbps, "kbps"
	}
	return Bps, "bps"
}

// String writes r in the form that ParseRate reads.
func (r Rate) String() string {
	scale, name := r.unit()
	return strconv.FormatFloat(float64(r/scale), 'f', -1, 64) + name
}

// Short writes r to three digits, for people.
func (r Rate) Short() string {
	scale, name := r.unit()
	return Digits(float64(r/scale), shortDigits) + " " + name
}
