package port

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// Scheduler holds a port's waiting cells, and chooses which cell of a class goes next.
// It must keep each VC's cells in order.
type Scheduler interface {
	// Enqueue adds a cell, with a copy of its payload.
	Enqueue(c cell.Cell, rm *abr.RM, vc *VC)
	// Dequeue removes the next cell of a class that has one. Its payload is valid until the next Enqueue.
	Dequeue(class spec.Class) (cell.Cell, *abr.RM)
	// QueueOf returns the queue that a VC's cells join.
	QueueOf(vc *VC) *cell.Queue
	// Each visits every waiting cell.
	Each(visit func(cell.Header))
}

func newScheduler(config spec.Port) Scheduler {
	if config.PerVC {
		return new(roundRobin)
	}
	return new(fifo)
}

// fifo keeps one queue for each class.
type fifo struct {
	queues [spec.Classes]cell.Queue
}

func (f *fifo) Enqueue(c cell.Cell, rm *abr.RM, vc *VC) { f.queues[vc.class].Push(c, rm) }

func (f *fifo) Dequeue(class spec.Class) (cell.Cell, *abr.RM) { return f.queues[class].Pop() }

func (f *fifo) QueueOf(vc *VC) *cell.Queue { return &f.queues[vc.class] }

func (f *fifo) Each(visit func(cell.Header)) {
	for class := range f.queues {
		f.queues[class].Each(visit)
	}
}

// roundRobin keeps a queue for each VC. The VCs of a class take turns, a cell at a time.
type roundRobin struct {
	// turns holds the queues that have cells, with the next to be served in front.
	turns [spec.Classes]queue.Ring[*cell.Queue]
}

func (r *roundRobin) Enqueue(c cell.Cell, rm *abr.RM, vc *VC) {
	own := r.QueueOf(vc)
	if own.Len() == 0 {
		r.turns[vc.class].Push(own)
	}
	own.Push(c, rm)
}

func (r *roundRobin) Dequeue(class spec.Class) (cell.Cell, *abr.RM) {
	served := *r.turns[class].Pop()
	if served.Len() > 1 {
		r.turns[class].Push(served)
	}
	return served.Pop()
}

func (r *roundRobin) QueueOf(vc *VC) *cell.Queue {
	if vc.queue == nil {
		vc.queue = new(cell.Queue)
	}
	return vc.queue
}

func (r *roundRobin) Each(visit func(cell.Header)) {
	for class := range r.turns {
		for i := range r.turns[class].Len() {
			waiting := *r.turns[class].At(i)
			waiting.Each(visit)
		}
	}
}
