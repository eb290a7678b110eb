package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// label names one VC at one switch. A VC's labels are consecutive, so a
// switch finds its own by adding or subtracting one.
type label uint32

// header is a label in the low bits, and flags above it.
type header uint32

const (
	labelMask header = 1<<23 - 1

	hasRM    header = 1 << 23 // an RM payload travels beside the cell
	backward header = 1 << 24
	signal   header = 1 << 25 // a set-up or release message: never queued, lost or counted
	releases header = 1 << 26 // of a signal
	efci     header = 1 << 27
	clp      header = 1 << 28
	frameEnd header = 1 << 29
	// Two bits number the frames, standing in for the checksum that finds two frames run together.
	frameStep header = 1 << 30
	frameMask        = 3 * frameStep
)

// cell holds no pointer. The payload of an RM cell travels in a second queue
// beside it, so that 31 cells in 32 stay small.
type cell struct {
	sent units.Time // by the source; a backward RM cell keeps its forward cell's
	header
}

func (h header) label() label         { return label(h & labelMask) }
func (h header) is(flags header) bool { return h&flags != 0 }

// flight is a cell on a link.
type flight struct {
	arrives units.Time
	cell
}

// wire holds the cells on a link, in order of arrival.
type wire struct {
	flights queue.Ring[flight]
	rms     queue.Ring[abr.RM]
}

func (w *wire) empty() bool { return w.flights.Len() == 0 }

func (w *wire) push(arrives units.Time, c cell, rm *abr.RM) {
	if w.flights.Push(flight{arrives, c}); rm != nil {
		w.rms.Push(*rm)
	}
}

// pop returns the first cell. Its payload is valid until the next push.
func (w *wire) pop() (cell, *abr.RM) {
	c := w.flights.Pop().cell
	if c.is(hasRM) {
		return c, w.rms.Pop()
	}
	return c, nil
}

func (w *wire) take(other *wire) {
	w.flights.Take(&other.flights)
	w.rms.Take(&other.rms)
}

func (w *wire) each(visit func(header)) {
	for i := range w.flights.Len() {
		visit(w.flights.At(i).header)
	}
}

// parked is a cell in a queue. Splitting the time avoids padding: 12 bytes, not 16.
type parked struct {
	sentLow, sentHigh uint32
	header
}

// cellQueue is a first-in, first-out queue of any length.
type cellQueue struct {
	cells queue.Chunked[parked]
	rms   queue.Chunked[abr.RM]
}

func park(c cell) parked { return parked{uint32(c.sent), uint32(c.sent >> 32), c.header} }

func (p *parked) cell() cell {
	return cell{units.Time(p.sentHigh)<<32 | units.Time(p.sentLow), p.header}
}

func (q *cellQueue) push(c cell, rm *abr.RM) {
	q.cells.Push(park(c))
	if rm != nil {
		q.rms.Push(*rm)
	}
}

// pop returns the first cell. Its payload is valid until the next push.
func (q *cellQueue) pop() (cell, *abr.RM) {
	c := q.cells.Pop().cell()
	if c.is(hasRM) {
		return c, q.rms.Pop()
	}
	return c, nil
}
