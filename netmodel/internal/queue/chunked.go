package queue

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
	front, back   []T // the items of the first chunk, and of the last
	read, written int // within those
	first, last   *chunk[T]
	spare         *chunk[T] // used chunks, kept so that a queue that swings allocates nothing
	between       int       // items in all chunks but the last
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
		q.spare, fresh.next = fresh.next, nil
	} else {
		fresh = &chunk[T]{items: make([]T, min(max(q.Len(), firstChunk), largestChunk))}
	}
	if q.last == nil {
		q.first, q.front = fresh, fresh.items
	} else {
		q.last.next = fresh
	}
	q.last, q.back, q.between, q.written = fresh, fresh.items, q.between+q.written, 0
}

// Pop removes the front item and returns it. It is valid until the next Push.
func (q *Chunked[T]) Pop() *T {
	if q.read == len(q.front) {
		used := q.first
		q.first, used.next, q.spare = used.next, q.spare, used
		q.front, q.between, q.read = q.first.items, q.between-q.read, 0
	}
	q.read++
	return &q.front[q.read-1]
}

// Last returns the back item of a queue that is not empty.
func (q *Chunked[T]) Last() *T { return &q.back[q.written-1] }

// DropLast removes the back item. A Push must follow.
func (q *Chunked[T]) DropLast() { q.written-- }

// Each visits the items from front to back.
func (q *Chunked[T]) Each(visit func(*T)) {
	items, current := q.front[q.read:], q.first
	for range q.Len() {
		if len(items) == 0 {
			current = current.next
			items = current.items
		}
		visit(&items[0])
		items = items[1:]
	}
}
