// Package queue holds the engine's containers. None allocates in steady
// state, which the standard library's do.
package queue

// Ring is a first-in, first-out queue in one block of memory. The zero Ring is empty.
type Ring[T any] struct {
	// The length of items is a power of two, so that a mask turns head and tail into indexes.
	items []T
	// head counts the items that have been popped, and tail those that have been pushed.
	head, tail uint
}

// Len returns the number of items.
func (r *Ring[T]) Len() int { return int(r.tail - r.head) }

// Cap returns the number of items that fit before the ring must grow.
func (r *Ring[T]) Cap() int { return len(r.items) }

// Push adds an item at the back.
func (r *Ring[T]) Push(item T) {
	if r.Full() {
		r.Grow(1)
	}
	r.Put(item)
}

// Full reports whether Put must wait for Grow. Hot paths call the three apart, since Push is too large to inline.
func (r *Ring[T]) Full() bool { return r.Len() == len(r.items) }

// Put adds an item at the back of a ring that is not full.
func (r *Ring[T]) Put(item T) {
	r.items[r.tail&uint(len(r.items)-1)] = item
	r.tail++
}

// Extend is Put for a large item. It returns the new place at the back, so that the item is copied only once.
func (r *Ring[T]) Extend() *T {
	place := &r.items[r.tail&uint(len(r.items)-1)]
	r.tail++
	return place
}

// At returns the item i places from the front. It is valid until the next Push.
func (r *Ring[T]) At(i int) *T { return &r.items[(r.head+uint(i))&uint(len(r.items)-1)] }

// First returns the front item. It is valid until the next Push.
func (r *Ring[T]) First() *T { return &r.items[r.head&uint(len(r.items)-1)] }

// Pop removes the front item and returns it. It is valid until the next Push.
func (r *Ring[T]) Pop() *T {
	item := &r.items[r.head&uint(len(r.items)-1)]
	r.head++
	return item
}

// Take moves all of other's items to the back of r. Other starts over, at memory that is still in the cache.
func (r *Ring[T]) Take(other *Ring[T]) {
	if r.Len()+other.Len() > len(r.items) {
		r.Grow(other.Len())
	}
	r.copyFrom(other)
	other.head = 0
	other.tail = 0
}

func (r *Ring[T]) copyFrom(other *Ring[T]) {
	for other.Len() > 0 {
		// Each turn copies up to the point where either ring wraps around.
		from := other.items[other.head&uint(len(other.items)-1):]
		to := r.items[r.tail&uint(len(r.items)-1):]
		moved := uint(copy(to, from[:min(len(from), other.Len())]))
		r.tail += moved
		other.head += moved
	}
}

// Grow makes room for so many more items.
//
//go:noinline
func (r *Ring[T]) Grow(extra int) {
	size := max(2, 2*len(r.items))
	for size < r.Len()+extra {
		size *= 2
	}
	old := *r
	*r = Ring[T]{items: make([]T, size)}
	r.copyFrom(&old)
}
