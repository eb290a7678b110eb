package importer

import (
	"cmp"
	"slices"
)

// origin is how a link came by its rate or its delay.
type origin int

const (
	missing origin = iota
	stated
	// inferred is a rate from a caption, or a delay from the places of the link's ends.
	inferred
	// raised and lowered were beyond what a link can have.
	raised
	lowered
)

// measure is a rate or a delay.
type measure[T cmp.Ordered] struct {
	value  T
	origin origin
}

// within keeps a measure that is there between two bounds.
func (m measure[T]) within(least, most T) measure[T] {
	switch {
	case m.origin == missing:
	case m.value < least:
		return measure[T]{value: least, origin: raised}
	case m.value > most:
		return measure[T]{value: most, origin: lowered}
	}
	return m
}

// measures are those of all links, of one kind.
type measures[T cmp.Ordered] []*measure[T]

func (ms measures[T]) count(origin origin) int {
	count := 0
	for _, m := range ms {
		if m.origin == origin {
			count++
		}
	}
	return count
}

// median is that of the measures that are there. It returns false if none is.
func (ms measures[T]) median() (median T, found bool) {
	var values []T
	for _, m := range ms {
		if m.origin == stated || m.origin == inferred {
			values = append(values, m.value)
		}
	}
	if len(values) == 0 {
		return median, false
	}
	slices.Sort(values)
	return values[(len(values)-1)/2], true
}

// fill gives a value to those that are missing.
func (ms measures[T]) fill(value T) {
	for _, m := range ms {
		if m.origin == missing {
			m.value = value
		}
	}
}
