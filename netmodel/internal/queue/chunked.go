package queue

const (
	firstChunk   = 8
	largestChunk = 2048
)

type chunk[T any] struct {
	items []T
	next  *chunk[T]
}

// Chunked is a first-in, first-out queue for millions of items. Unlike a
// Ring it wastes no half of a block and never copies. The zero Chunked is empty.
type Chunked[T any] struct {
	front, back []T // what is left to read of the first chunk, and to write of the last
	length      int
	first, last *chunk[T]
	spare       *chunk[T] // used chunks, kept so that a queue that swings allocates nothing
}

// Len returns the number of items.
func (q *Chunked[T]) Len() int { return q.length }

// Push adds an item at the back.
func (q *Chunked[T]) Push(item T) {
	if len(q.back) == 0 {
		q.extend()
	}
	q.back[0] = item
	q.back = q.back[1:]
	q.length++
}

// Pop removes the front item and returns it. It is valid until the next Push.
func (q *Chunked[T]) Pop() *T {
	if len(q.front) == 0 {
		q.turn()
	}
	item := &q.front[0]
	q.front = q.front[1:]
	q.length--
	return item
}

// Each visits the items from front to back.
func (q *Chunked[T]) Each(visit func(*T)) {
	items, current := q.front, q.first
	for range q.length {
		if len(items) == 0 {
			current = current.next
			items = current.items
		}
		visit(&items[0])
		items = items[1:]
	}
}

func (q *Chunked[T]) extend() {
	fresh := q.spare
	if fresh != nil {
		q.spare, fresh.next = fresh.next, nil
	} else {
		fresh = &chunk[T]{items: make([]T, min(max(q.length, firstChunk), largestChunk))}
	}
	if q.last == nil {
		q.first, q.front = fresh, fresh.items
	} else {
		q.last.next = fresh
	}
	q.last, q.back = fresh, fresh.items
}

func (q *Chunked[T]) turn() {
	used := q.first
	q.first = used.next
	q.front = q.first.items
	used.next, q.spare = q.spare, used
}
