package link

import (
	"sync"

	"github.com/abrtui/abrtui/netmodel/units"
)

// ChannelDepth is how many batches a sender may be ahead of its receiver before SendBatch blocks.
const ChannelDepth = 20

// delayChannel carries the cells of a link whose ends run apart.
type delayChannel struct {
	batches chan batch
	// filling collects what the sender has sent since the last batch.
	filling *cellBatch
}

// batch is some cells stamped with their arrival times, and a promise that nothing else arrives before a time.
type batch struct {
	// cells is nil if there are none.
	cells   *cellBatch
	promise units.Time
}

// cellBatch is a wire that has its cache lines to itself, since it passes from core to core.
type cellBatch struct {
	wire
	_ [48]byte
}

// spareBatches serves all links, so that there are only as many batches as are ever in flight at once.
var spareBatches = sync.Pool{New: func() any { return new(cellBatch) }}

func (d *delayChannel) open() {
	if d.batches == nil {
		d.batches = make(chan batch, ChannelDepth)
		d.filling = new(cellBatch)
	}
}

// SendBatch hands over all that was sent since the last batch, and promises that nothing else arrives
// before a time. The sender's goroutine calls it.
func (l *Link) SendBatch(promise units.Time) {
	next := batch{promise: promise}
	if !l.channel.filling.empty() {
		// Two copies in bulk cost less than reading or writing, cell by cell, memory that another core holds.
		next.cells = spareBatches.Get().(*cellBatch)
		next.cells.takeAll(&l.channel.filling.wire)
	}
	l.channel.batches <- next
}

// ReceiveBatch waits for one batch, puts its cells on the link, and returns its promise.
// The receiver's goroutine calls it.
func (l *Link) ReceiveBatch() units.Time {
	next := <-l.channel.batches
	if next.cells != nil {
		l.wire.takeAll(&next.cells.wire)
		spareBatches.Put(next.cells)
		l.listener.Reschedule()
	}
	return next.promise
}
