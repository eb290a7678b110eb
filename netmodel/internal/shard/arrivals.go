package shard

import (
	"github.com/abrtui/abrtui/netmodel/internal/endsystem"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Usage says how often the shard must attend to a link. Of cells that arrive together, those on quiet links go first.
type Usage uint8

const (
	// Busy is a link that brings data to a switch.
	Busy Usage = iota
	// Quiet is a link that brings only feedback, or that leads to a destination. It may not have a link.Sender.
	Quiet
)

// quietLeaf is the leaf of the tree that stands for all the quiet links.
const quietLeaf = 0

// arrivalOrder finds the link with the earliest arrival. Each busy link is a leaf of a tournament tree.
// A quiet link waits in a heap, and only while it holds a cell. That keeps the tree shallow.
type arrivalOrder struct {
	tree queue.Tournament
	// isStale is true if the tree lacks leaves, and must be rebuilt before the next advance.
	isStale bool
	// busy and fast are indexed by leaf.
	busy []*input
	fast []fastInput

	quiet      queue.Heap[quietArrival]
	quietLinks int32
	// These two tell which link is being handled.
	takenLeaf  int
	takenQuiet *input
}

// input is a link that leads into the shard. It is that link's link.Listener.
type input struct {
	link  *link.Link
	order *arrivalOrder
	// index is a busy link's leaf, or a quiet link's place among the quiet ones.
	index int32
	usage Usage
	// isWaiting is true while a quiet link is in the heap.
	isWaiting bool
	// isPulled is true while the shard has the link's sender at work. It reschedules the link itself afterwards.
	isPulled bool

	// Each of these is nil unless a shortcut applies to the node at that end.
	source      *endsystem.Transmitter
	destination *endsystem.Destination

	// Filling a cache line keeps the inputs of two shards from sharing one.
	_ [24]byte
}

// quietArrival is the next arrival on a quiet link.
type quietArrival struct {
	at units.Time
	// index is copied from the input, so that a tie does not have to fetch that from memory.
	index int32
	input *input
}

func (a quietArrival) before(b quietArrival) bool {
	if a.at != b.at {
		return a.at < b.at
	}
	return a.index < b.index
}

func newArrivalOrder() arrivalOrder {
	return arrivalOrder{
		isStale: true,
		busy:    []*input{quietLeaf: nil},
		fast:    newFastInputs(),
		quiet:   queue.Heap[quietArrival]{Before: quietArrival.before},
	}
}

func (o *arrivalOrder) add(l *link.Link, usage Usage) *input {
	in := &input{link: l, order: o, usage: usage}
	if usage == Quiet {
		in.index = o.quietLinks
		o.quietLinks++
		return in
	}
	in.index = int32(len(o.busy))
	o.busy = append(o.busy, in)
	o.fast = append(o.fast, fastInput{link: l})
	if len(o.busy) > o.tree.Room() {
		o.isStale = true
	}
	return in
}

// Reschedule moves the link to its place in the order.
func (in *input) Reschedule() {
	switch {
	case in.isPulled:
	case in.usage == Quiet:
		in.order.scheduleQuiet(in)
	default:
		next := in.link.NextArrival()
		in.order.set(int(in.index), next)
		in.order.fast[in.index].update(in, next)
	}
}

// scheduleQuiet puts a quiet link that holds a cell into the heap. It need never move within the heap,
// since its first cell changes only when it has been taken out.
func (o *arrivalOrder) scheduleQuiet(in *input) {
	if in.isWaiting || in.link.Empty() {
		return
	}
	in.isWaiting = true
	at := in.link.FirstArrival()
	o.quiet.Push(quietArrival{at: at, index: in.index, input: in})
	if o.firstQuietArrival() == at {
		o.set(quietLeaf, at)
	}
}

func (o *arrivalOrder) firstQuietArrival() units.Time {
	if o.quiet.Len() == 0 {
		return units.Never
	}
	return o.quiet.First().at
}

func (o *arrivalOrder) set(leaf int, at units.Time) {
	if !o.isStale {
		o.tree.Set(leaf, at)
	}
}

// take returns the link that the winning leaf stands for. Reschedule it after taking its cell.
func (o *arrivalOrder) take(leaf int) *input {
	o.takenLeaf = leaf
	if leaf == quietLeaf {
		o.takenQuiet = o.quiet.Pop().input
		o.takenQuiet.isWaiting = false
		o.tree.Set(quietLeaf, o.firstQuietArrival())
	}
	return o.current()
}

// current returns the link that was taken last.
func (o *arrivalOrder) current() *input {
	if o.takenLeaf == quietLeaf {
		return o.takenQuiet
	}
	return o.busy[o.takenLeaf]
}

// prepare makes the tree ready to run from now, and returns the time up to which it can tell arrivals apart.
func (o *arrivalOrder) prepare(now units.Time) units.Time {
	if o.isStale || now >= o.tree.Limit() {
		o.isStale = false
		o.tree.Reset(now, len(o.busy), o.nextArrival)
	}
	return o.tree.Limit()
}

func (o *arrivalOrder) nextArrival(leaf int) units.Time {
	if leaf == quietLeaf {
		return o.firstQuietArrival()
	}
	return o.busy[leaf].link.NextArrival()
}
