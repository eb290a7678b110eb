package engine

import (
	"math/bits"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// classSet has a bit for each class.
type classSet uint8

const (
	guaranteedClasses classSet = 1<<spec.ABR - 1
	abrClass          classSet = 1 << spec.ABR
)

func (s classSet) highest() spec.Class { return spec.Class(bits.TrailingZeros8(uint8(s))) }
func (s classSet) lowest() spec.Class  { return spec.Class(bits.Len8(uint8(s)) - 1) }

// buffer holds a port's waiting cells and chooses which goes next.
type buffer struct {
	occupied    classSet
	perVC       bool
	abrFraction float64 // zero under strict priority
	abrCredit   float64
	lengths     [spec.Classes]int
	shared      [spec.Classes]cellQueue
	turns       [spec.Classes]queue.Ring[*seat] // under per-VC scheduling, the VCs with cells waiting
}

func (b *buffer) added(class spec.Class) {
	b.lengths[class]++
	b.occupied |= 1 << class
}

func (b *buffer) removed(class spec.Class) {
	if b.lengths[class]--; b.lengths[class] == 0 {
		b.occupied &^= 1 << class
	}
}

func (b *buffer) push(c cell, rm *abr.RM, st *seat) {
	if b.added(st.class); !b.perVC {
		b.shared[st.class].push(c, rm)
		return
	}
	if st.queue == nil {
		st.queue = new(cellQueue)
	}
	if st.queue.cells.Len() == 0 {
		b.turns[st.class].Push(st)
	}
	st.queue.push(c, rm)
}

func (b *buffer) pop() (cell, *abr.RM, spec.Class) {
	class := b.occupied.highest()
	if b.abrFraction > 0 && b.occupied&guaranteedClasses != 0 && b.occupied&abrClass != 0 && b.abrHasTurn() {
		class = spec.ABR
	}
	c, rm := b.popClass(class)
	return c, rm, class
}

// abrHasTurn is the two-class scheduler of Tiwari §5.14. The two credits always
// sum to one, so one number holds both. They move only while both classes
// wait: as printed, a class that runs alone banks credit and later starves the other.
func (b *buffer) abrHasTurn() bool {
	turn := b.abrCredit > 0.5
	if turn {
		b.abrCredit--
	}
	b.abrCredit += b.abrFraction
	return turn
}

func (b *buffer) popClass(class spec.Class) (cell, *abr.RM) {
	if b.removed(class); !b.perVC {
		return b.shared[class].pop()
	}
	st := *b.turns[class].Pop()
	if st.queue.cells.Len() > 1 {
		b.turns[class].Push(st)
	}
	return st.queue.pop()
}

func (b *buffer) queueOf(st *seat) *cellQueue {
	if b.perVC {
		return st.queue
	}
	return &b.shared[st.class]
}

// endsInData reports whether the queue that a VC's cells join has more than one cell, the last of them data.
func (b *buffer) endsInData(st *seat) bool {
	q := b.queueOf(st)
	return q != nil && q.cells.Len() > 1 && !q.cells.Last().is(hasRM)
}

// dropNewest makes way for a cell that is about to be pushed.
func (b *buffer) dropNewest(st *seat) header {
	q := b.queueOf(st)
	newest := q.cells.Last().header
	q.cells.DropLast()
	b.removed(st.class)
	return newest
}

func (b *buffer) configure(config spec.Port, routes routeTable) {
	if config.ABRFraction != b.abrFraction {
		b.abrFraction, b.abrCredit = config.ABRFraction, config.ABRFraction
	}
	if config.PerVC == b.perVC {
		return
	}
	old := *b
	*b = buffer{perVC: config.PerVC, abrFraction: old.abrFraction, abrCredit: old.abrCredit}
	for old.occupied != 0 {
		c, rm := old.popClass(old.occupied.highest())
		b.push(c, rm, routes.seatOf(c.header))
	}
}

func (b *buffer) each(visit func(header)) {
	visitCell := func(p *parked) { visit(p.header) }
	for class := range b.shared {
		b.shared[class].cells.Each(visitCell)
		for i := range b.turns[class].Len() {
			(*b.turns[class].At(i)).queue.cells.Each(visitCell)
		}
	}
}
