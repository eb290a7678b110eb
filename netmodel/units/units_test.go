package units_test

import (
	"math"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestRatesReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]units.Rate{
		"155Mbps":         155e6,
		"155 Mbps":        155e6,
		"155Mb/s":         155e6,
		"155 Mbit/s":      155e6,
		" 155\u00a0mbps ": 155e6,
		"155 MBPS":        155e6,
		"１５５Ｍｂｐｓ":         155e6,
		"365566 cells/s":  365566 * 424,
		"500cps":          212_000,
		"1.5e3 kbps":      1.5e6,
		"2.4Gbps":         2.4e9,
		"1 Tbit/s":        1e12,
		"1_000bps":        1000,
		"0":               0,
	} {
		if got, err := units.ParseRate(text); got != want || err != nil {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestTimesAreExact(t *testing.T) {
	for text, want := range map[string]units.Time{
		"5us":                 5e6,
		"5 µs":                5e6,
		"5μs":                 5e6,
		"0.8US":               800_000,
		".5ms":                5e8,
		"1.2s":                12e11,
		"2 min":               120e12,
		"0":                   0,
		"86399.999999999999s": units.MaxTime - 1,
		"24h":                 units.MaxTime,
	} {
		if got, err := units.ParseTime(text); got != want || err != nil {
			t.Errorf("%q is %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestNumbersLengthsAndSizes(t *testing.T) {
	for text, want := range map[string]float64{
		"1/512":  1.0 / 512,
		"1 / 16": 0.0625,
		"50%":    0.5,
		"1e3":    1000,
		"+2":     2,
	} {
		if got, err := units.ParseNumber(text); got != want || err != nil {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]float64{
		"600":       600,
		"600 cells": 600,
		"9kB":       188,
		"48 B":      1,
		"1MiB":      21846,
	} {
		if got, err := units.ParseCells(text); got != want || err != nil {
			t.Errorf("%q is %v cells, %v; want %v", text, got, err, want)
		}
	}
	if got, err := units.ParseLength("1000 km"); got != 5*units.Millisecond || err != nil {
		t.Errorf("1000 km takes %v, %v", got, err)
	}
}

func TestMistakesNameTheirCause(t *testing.T) {
	for text, cause := range map[string]string{
		"155":        "no unit",
		"155MBps":    "bytes",
		"19 MB/s":    "bytes",
		"1,000Mbps":  "ambiguous",
		"1 000 Mbps": "not one number",
		"-1Mbps":     "negative",
		"2Tbps":      "limit",
		"1e99Mbps":   "limit",
		"fast":       "number",
		"":           "empty",
		"5ms":        "not a unit of rate",
		"NaN":        "number",
	} {
		_, err := units.ParseRate(text)
		testnet.Fails(t, err, cause)
	}
	for text, cause := range map[string]string{
		"5":     "no unit",
		"25h":   "24 h",
		"0.1ps": "1 ps",
		"5m":    "not a unit of time",
		"1,5s":  "ambiguous",
	} {
		_, err := units.ParseTime(text)
		testnet.Fails(t, err, cause)
	}
	_, err := units.ParseNumber("1/0")
	testnet.Fails(t, err, "fraction")
}

func TestWriting(t *testing.T) {
	for _, tc := range []struct{ got, want string }{
		{units.Time(1_284_000_000_001).String(), "1.284000000001s"},
		{units.Time(84_460_000_000).Short(), "84.5 ms"},
		{units.Time(0).String(), "0s"},
		{units.Rate(33_333_333).Short(), "33.3 Mbps"},
		{units.Rate(149.76e6).String(), "149.76Mbps"},
		{units.Grouped(-1_234_567), "-1,234,567"},
		{units.Grouped(-123), "-123"},
		{units.Digits(0.012345, 3), "0.0123"},
		{units.Digits(units.RoundUp(0.21), 3), "0.5"},
	} {
		if tc.got != tc.want {
			t.Errorf("wrote %q; want %q", tc.got, tc.want)
		}
	}
}

// Whatever parses is within the limits, and reads back the same after being written.
func FuzzQuantities(f *testing.F) {
	for _, seed := range []string{"155 Mbps", "0.8µs", "1/512", "9kB", "1e-9s", "1,000", "50%", "1_0cps"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if at, err := units.ParseTime(text); err == nil {
			again, err := units.ParseTime(at.String())
			if again != at || err != nil || at < 0 || at > units.MaxTime {
				t.Errorf("%q is %d, and reads back as %d, %v", text, at, again, err)
			}
		}
		rate, err := units.ParseRate(text)
		inRange := rate >= 0 && rate <= units.MaxRate
		if err == nil && !inRange {
			t.Errorf("%q is the rate %v", text, rate)
		}
		for _, parse := range []func(string) (float64, error){units.ParseNumber, units.ParseCells} {
			if x, err := parse(text); err == nil && (x < 0 || math.IsNaN(x) || math.IsInf(x, 0)) {
				t.Errorf("%q is the number %v", text, x)
			}
		}
	})
}
