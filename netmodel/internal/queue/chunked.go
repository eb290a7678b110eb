package queue

// A new chunk is as large as the queue is long, within these numbers of items.
const (
	firstChunk   = 32
	largestChunk = 2048
)

type chunk[T any] struct {
	items []T
	next  *chunk[T]
}

// Chunked is a first-in, first-out queue for millions of items. Unlike a
// Ring it wastes no half of a block and never copies. The zero Chunked is empty.
type Chunked[T any] struct {
	// front and back are the items of the first chunk and of the last.
	front, back []T
	// read is an index into front, and written into back.
	read, written int
	first, last   *chunk[T]
	// spare lists the used chunks. They are kept so that a queue that swings allocates nothing.
	spare *chunk[T]
	// between counts the places that have been written in all chunks but the last.
	between int
}

// Len returns the number of items.
func (q *Chunked[T]) Len() int { return q.between + q.written - q.read }

// Push adds an item at the back.
func (q *Chunked[T]) Push(item T) {
	if q.Full() {
		q.Grow()
	}
	q.Put(item)
}

// Full reports whether Put must wait for Grow. Hot paths call the three apart, since Push is too large to inline.
func (q *Chunked[T]) Full() bool { return q.written == len(q.back) }

// Put adds an item at the back of a queue that is not full.
func (q *Chunked[T]) Put(item T) {
	q.back[q.written] = item
	q.written++
}

// Grow adds a chunk.
//
//go:noinline
func (q *Chunked[T]) Grow() {
	fresh := q.spare
	if fresh != nil {
		q.spare = fresh.next
		fresh.next = nil
	} else {
		fresh = &chunk[T]{items: make([]T, min(max(q.Len(), firstChunk), largestChunk))}
	}
	if q.last == nil {
		q.first = fresh
		q.front = fresh.items
	} else {
		q.last.next = fresh
	}
	q.last = fresh
	q.back = fresh.items
	q.between += q.written
	q.written = 0
}

// Pop removes the front item and returns it. It is valid until the next Push.
func (q *Chunked[T]) Pop() *T {
	if q.read == len(q.front) {
		// The first chunk is used up, and joins the spares.
		used := q.first
		q.first = used.next
		q.front = q.first.items
		used.next = q.spare
		q.spare = used
		q.between -= q.read
		q.read = 0
	}
	q.read++
	return &q.front[q.read-1]
}

// First returns the front item of a queue that is not empty.
func (q *Chunked[T]) First() *T {
	if q.read == len(q.front) {
		return &q.first.next.items[0]
	}
	return &q.front[q.read]
}

// Last returns the back item of a queue that is not empty.
func (q *Chunked[T]) Last() *T { return &q.back[q.written-1] }

// DropLast removes the back item of a queue that is not empty.
func (q *Chunked[T]) DropLast() {
	q.written--
	if q.written > 0 || q.last == q.first {
		return
	}
	// The last chunk is empty, and joins the spares.
	previous := q.first
	for previous.next != q.last {
		previous = previous.next
	}
	q.last.next = q.spare
	q.spare = q.last
	previous.next = nil
	q.last = previous
	q.back = previous.items
	q.written = len(q.back)
	q.between -= q.written
}

// Each visits the items from front to back.
func (q *Chunked[T]) Each(visit func(*T)) {
	cursor := q.Cursor()
	for range q.Len() {
		visit(cursor.Next())
	}
}

// Cursor reads a queue from front to back. It is good until the queue changes.
type Cursor[T any] struct {
	// items are those of the current chunk that are yet to be read.
	items   []T
	current *chunk[T]
}

// Cursor returns a cursor at the front.
func (q *Chunked[T]) Cursor() Cursor[T] { return Cursor[T]{items: q.front[q.read:], current: q.first} }

// Next returns the next item. There must be one.
func (c *Cursor[T]) Next() *T {
	if len(c.items) == 0 {
		c.current = c.current.next
		c.items = c.current.items
	}
	item := &c.items[0]
	c.items = c.items[1:]
	return item
}
