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
type measures[T quantity] []*measure[T]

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

// quantity is a rate or a delay.
type quantity interface {
	cmp.Ordered
	Short() string
}

// option is the value of --rate or --delay.
type option[T quantity] struct {
	value   T
	isGiven bool
}

// fillMissing gives those that are missing the option's value, or else the median, or else the usual one.
// It notes which. The name, "rate" or "delay", is also that of the option.
func (ms measures[T]) fillMissing(im *importer, name string, usual T, chosen option[T]) {
	value, reason := usual, "; --"+name+" sets another"
	if chosen.isGiven {
		value, reason = chosen.value, ", from --"+name
	} else if median, found := ms.median(); found {
		value, reason = median, ", the median of the others"+reason
	}
	for _, m := range ms {
		if m.origin == missing {
			m.value = value
		}
	}
	if count := ms.count(missing); count > 0 {
		subject := counted(count, "link has no "+name+", and gets", "links have no "+name+", and get")
		im.note("%s %s%s", subject, value.Short(), reason)
	}
}
