package queue

// Heap yields its items in the order that Before defines.
type Heap[T any] struct {
	Before func(a, b T) bool
	items  []T
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Clear removes all the items, and keeps their memory.
func (h *Heap[T]) Clear() {
	clear(h.items)
	h.items = h.items[:0]
}

// First returns the item that Pop would.
func (h *Heap[T]) First() T { return h.items[0] }

// Each visits the items, in an order that depends only on the calls so far.
func (h *Heap[T]) Each(visit func(T)) {
	for _, item := range h.items {
		visit(item)
	}
}

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	// The new item rises past every parent that it comes before.
	at := len(h.items) - 1
	for at > 0 {
		parent := (at - 1) / 2
		if !h.Before(item, h.items[parent]) {
			break
		}
		h.items[at] = h.items[parent]
		at = parent
	}
	h.items[at] = item
}

// Pop removes the first item and returns it.
func (h *Heap[T]) Pop() T {
	first := h.items[0]
	end := len(h.items) - 1
	last := h.items[end]
	// Clearing the place lets the garbage collector have whatever the item points to.
	clear(h.items[end:])
	h.items = h.items[:end]
	if end > 0 {
		h.sink(last)
	}
	return first
}

// sink puts an item in place of the first, and moves it down past every child that comes before it.
func (h *Heap[T]) sink(item T) {
	at := 0
	for child := 1; child < len(h.items); child = 2*at + 1 {
		if child+1 < len(h.items) && h.Before(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.Before(h.items[child], item) {
			break
		}
		h.items[at] = h.items[child]
		at = child
	}
	h.items[at] = item
}
