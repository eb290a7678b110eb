package queue

// Heap yields its items in the order that Before defines.
type Heap[T any] struct {
	Before func(a, b T) bool
	items  []T
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// First returns the item that Pop would.
func (h *Heap[T]) First() T { return h.items[0] }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	at := len(h.items) - 1
	for ; at > 0 && h.Before(item, h.items[(at-1)/2]); at = (at - 1) / 2 {
		h.items[at] = h.items[(at-1)/2]
	}
	h.items[at] = item
}

// Pop removes the first item and returns it.
func (h *Heap[T]) Pop() T {
	var none T
	end := len(h.items) - 1
	first, moved := h.items[0], h.items[end]
	h.items[end], h.items = none, h.items[:end]
	at := 0
	for child := 1; child < end; child = 2*at + 1 {
		if child+1 < end && h.Before(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.Before(h.items[child], moved) {
			break
		}
		h.items[at], at = h.items[child], child
	}
	if end > 0 {
		h.items[at] = moved
	}
	return first
}
