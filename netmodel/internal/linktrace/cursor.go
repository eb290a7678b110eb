package linktrace

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Cursor times cells along a trace. It keeps its place, so that a busy line seldom has to search.
type Cursor struct {
	trace     *Trace
	loopStart units.Time
	slot      int
}

// NewCursor returns a cursor at the start of a trace.
func NewCursor(trace *Trace) *Cursor { return &Cursor{trace: trace} }

// Finish returns when a cell that is put on the line at a time has left it. It may wait there through an outage.
func (c *Cursor) Finish(start units.Time) units.Time {
	if from, until := c.span(); start < from || start >= until {
		c.loopStart = start - start%c.trace.period
		c.slot = c.trace.slotAt(start - c.loopStart)
	}
	for bits := float64(units.CellBits); ; c.next() {
		from, until := c.span()
		from = max(from, start)
		bitsPerTick := float64(c.trace.slots[c.slot].rate()) / float64(units.Second)
		if needed := units.Time(math.Ceil(bits / bitsPerTick)); from+needed <= until {
			return from + needed
		}
		bits -= bitsPerTick * float64(until-from)
	}
}

func (c *Cursor) span() (from, until units.Time) {
	from = c.loopStart + c.trace.slots[c.slot].start
	return from, from + slotLength
}

func (c *Cursor) next() {
	c.slot++
	if c.slot == len(c.trace.slots) {
		c.slot = 0
		c.loopStart += c.trace.period
	}
}
