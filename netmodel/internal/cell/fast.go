package cell

import "github.com/abrtui/abrtui/netmodel/abr"

// Push and Pop are too large for the compiler to inline. These are their parts, which are not.

// CanPushFast reports whether the queue can take a cell without growing.
func (q *Queue) CanPushFast() bool { return !q.cells.Full() }

// PushFast is Push for a data cell. It applies when CanPushFast is true.
func (q *Queue) PushFast(c Cell) { q.cells.Put(pack(c)) }

// PopFast is the first half of Pop. If the cell has a payload, PopPayloadFast must follow.
func (q *Queue) PopFast() Cell { return q.cells.Pop().unpack() }

// PopPayloadFast is the second half of Pop.
func (q *Queue) PopPayloadFast() *abr.RM { return q.rms.Pop() }
