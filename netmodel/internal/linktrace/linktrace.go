// Package linktrace is the capacity of a link that follows a trace: a list of chances to send, which loops.
//
// A chance at a time is 12,000 bits of capacity, spread over the millisecond before it. What is not used is lost.
package linktrace

import (
	"errors"
	"fmt"
	"sort"

	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// chanceBits is a packet of 1,500 bytes.
	chanceBits = 12_000
	slotLength = units.Millisecond
	// mostChances bounds the chances of one millisecond.
	mostChances = 10_000
	// OneChance is the rate of a millisecond that has one chance.
	OneChance = chanceBits * units.Kbps
	// FastestRate is a rate that no trace exceeds. The chances at its start and at its end fall together.
	FastestRate = 2 * mostChances * OneChance
)

// Trace is one loop of a trace. It never changes.
type Trace struct {
	// slots holds the milliseconds that have a chance, in order.
	slots   []slot
	period  units.Time
	chances int64
	peak    units.Rate
}

// slot is a millisecond that has chances.
type slot struct {
	start units.Time
	// earlier counts the chances of the loop's slots before it.
	earlier, chances int64
}

func (s slot) rate() units.Rate { return OneChance * units.Rate(s.chances) }

// New checks the times of the chances. The trace loops at the last.
func New(times []units.Time) (*Trace, error) {
	if len(times) == 0 || times[len(times)-1] <= 0 {
		return nil, errors.New("it has no time above zero, at which it could loop")
	}
	t := &Trace{period: times[len(times)-1]}
	var atZero int64
	for i, at := range times {
		switch {
		case at < 0 || at > units.MaxTime || at%slotLength != 0:
			return nil, fmt.Errorf("its time %d is not a whole number of milliseconds from 0 to 24 h", i+1)
		case i > 0 && at < times[i-1]:
			return nil, fmt.Errorf("its time %d is earlier than the one before", i+1)
		case at == 0:
			atZero++
		default:
			t.add(at, 1)
		}
	}
	// The start of one loop is the end of the one before.
	t.add(t.period, atZero)
	if t.peak > FastestRate {
		return nil, fmt.Errorf("it is past the limit of %s equal times", units.Grouped(mostChances))
	}
	return t, nil
}

func (t *Trace) add(at units.Time, chances int64) {
	start := at - slotLength
	if len(t.slots) == 0 || t.slots[len(t.slots)-1].start != start {
		t.slots = append(t.slots, slot{start: start, earlier: t.chances})
	}
	last := &t.slots[len(t.slots)-1]
	last.chances += chances
	t.chances += chances
	t.peak = max(t.peak, last.rate())
}

// Mean returns the rate over a whole loop.
func (t *Trace) Mean() units.Rate { return t.MeanOver(0, t.period) }

// Peak returns the rate of the fastest millisecond.
func (t *Trace) Peak() units.Rate { return t.peak }

// MeanOver returns the rate from one time until another.
func (t *Trace) MeanOver(from, to units.Time) units.Rate {
	return units.Rate((t.chancesBy(to) - t.chancesBy(from)) * chanceBits / (to - from).Seconds())
}

// Offered returns the cells that the link could have sent from the start until a time.
func (t *Trace) Offered(until units.Time) float64 {
	return t.chancesBy(until) * chanceBits / units.CellBits
}

// chancesBy counts the chances from the start until a time, with a part of those of the slot that it is in.
func (t *Trace) chancesBy(at units.Time) float64 {
	within := at % t.period
	current := t.slots[t.slotAt(within)]
	whole := int64(at/t.period)*t.chances + current.earlier
	part := float64(max(0, within-current.start)) / float64(slotLength)
	return float64(whole) + part*float64(current.chances)
}

// slotAt returns the first slot that ends after a time within the loop. The last slot ends with the loop.
func (t *Trace) slotAt(within units.Time) int {
	return sort.Search(len(t.slots), func(i int) bool { return t.slots[i].start+slotLength > within })
}

// startOfChance returns when the slot of a chance begins. Chances count from zero, through all loops.
func (t *Trace) startOfChance(number int64) units.Time {
	within := number % t.chances
	at := sort.Search(len(t.slots), func(i int) bool { return t.slots[i].earlier+t.slots[i].chances > within })
	return units.Time(number/t.chances)*t.period + t.slots[at].start
}
