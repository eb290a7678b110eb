package algorithms

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	charnyPaper    = "Charny, Clark, Jain: Congestion Control With Explicit Rate Indication"
	tsangPaper     = "Tsang, Wong: A New Rate-Based Switch Algorithm for ABR Traffic to Achieve Max-Min Fairness with Analytical Approximation and Delay Adjustment"
	maPaper        = "Ma, Ramakrishnan: Queue Management for Explicit Rate Based Congestion Control"
	tiwariPaper    = "Tiwari: Rate Based Congestion Control for ATM Networks"
	vandalorePaper = "Vandalore, Jain, Goyal, Fahmy: Design and Analysis of Queue Control Functions for Explicit Rate Switch Schemes"

	// auto stands for a default that follows the port's rate. It parses as zero.
	auto = "auto"
	none = "none"
)

func number(name, preset string, low, high float64, help string) setting.Key {
	return setting.Key{Name: name, Kind: setting.Number, Default: preset, Min: low, Max: high, Help: help, Words: wordsOf(preset)}
}

func cells(name, preset, help string) setting.Key {
	return setting.Key{Name: name, Kind: setting.Cells, Default: preset, Min: 1, Max: 1e9, Help: help, Words: wordsOf(preset)}
}

func flag(name, preset, help string) setting.Key {
	return setting.Key{Name: name, Kind: setting.Bool, Default: preset, Help: help}
}

// intervalKey's lower bound keeps a run from being all timers.
func intervalKey(help string) setting.Key {
	return setting.Key{
		Name: "interval", Kind: setting.Time, Default: auto, Words: []string{auto},
		Min: float64(10 * units.Microsecond), Max: float64(units.Hour), Help: help,
	}
}

func wordsOf(preset string) []string {
	if preset == auto || preset == none {
		return []string{preset}
	}
	return nil
}

func needs(key setting.Key, other string) setting.Key {
	key.Needs = other
	return key
}

// explicitRateKeys adds, to an algorithm's own keys, those that every explicit-rate algorithm takes.
func explicitRateKeys(utilization, queueControl string, own ...setting.Key) setting.Keys {
	return slices.Concat(own,
		setting.Keys{number("utilization", utilization, 0.05, 1, "the part of the line that it aims to fill")},
		queueControlKeys(queueControl))
}

// orCells returns a given number of cells or, for auto, what the line sends in a span.
func orCells(given int, port abr.Port, span units.Time) int {
	const least = 20 // below this, the phase of arriving cells would pass for congestion
	if given > 0 {
		return given
	}
	return max(least, int(port.LineRate().Cells(span)))
}

// population is what set-up has told a port of its VCs as a whole.
type population struct {
	circuits int
	longest  units.Time // round trip, since the port was last unused
}

func (p *population) join(vc abr.Circuit) {
	p.circuits, p.longest = p.circuits+1, max(p.longest, vc.RoundTrip)
}

func (p *population) part() {
	if p.circuits--; p.circuits == 0 {
		p.longest = 0
	}
}

// slots is per-VC state.
type slots[T any] []T

func (s *slots[T]) set(vc abr.Slot, state T) {
	const spare = 16 // keeps the next port's state, which another core may write, out of our cache lines
	if *s == nil {
		*s = make([]T, 0, spare)
	}
	if missing := int(vc) + 1 - len(*s); missing > 0 {
		*s = append(*s, make([]T, missing)...)
	}
	(*s)[vc] = state
}

func rateReading(name string, rate units.Rate) abr.Reading {
	if rate > units.MaxRate {
		return abr.Reading{Name: name, Value: "no limit"}
	}
	return abr.Reading{Name: name, Value: rate.Short()}
}

func numberReading(name string, value float64) abr.Reading {
	return abr.Reading{Name: name, Value: units.Digits(value, 4)}
}

func yesNoReading(name string, yes bool) abr.Reading {
	if yes {
		return abr.Reading{Name: name, Value: "yes"}
	}
	return abr.Reading{Name: name, Value: "no"}
}
