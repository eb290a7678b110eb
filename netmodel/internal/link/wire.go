package link

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// wire holds the cells in flight on a link, in order of arrival.
type wire struct {
	cells queue.Ring[inFlight]
	// rms holds the payloads of the RM cells among them, in the same order.
	rms queue.Ring[abr.RM]
}

type inFlight struct {
	arrives units.Time
	cell    cell.Cell
}

func (w *wire) empty() bool { return w.cells.Len() == 0 }

func (w *wire) push(arrives units.Time, c cell.Cell, rm *abr.RM) {
	if w.cells.Full() {
		w.cells.Grow(1)
	}
	w.cells.Put(inFlight{arrives, c})
	if rm == nil {
		return
	}
	if w.rms.Full() {
		w.rms.Grow(1)
	}
	*w.rms.Extend() = *rm
}

// takeAll moves the cells of another wire to the back of this one.
func (w *wire) takeAll(other *wire) {
	w.cells.Take(&other.cells)
	w.rms.Take(&other.rms)
}

func (w *wire) each(visit func(cell.Header)) {
	for i := range w.cells.Len() {
		visit(w.cells.At(i).cell.Header)
	}
}

// eachArrivalAfter visits the arrival times that are later than a time, from the last. Visit may change them.
func (w *wire) eachArrivalAfter(after units.Time, visit func(*units.Time)) {
	for i := w.cells.Len() - 1; i >= 0 && w.cells.At(i).arrives > after; i-- {
		visit(&w.cells.At(i).arrives)
	}
}
