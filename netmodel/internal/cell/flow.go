package cell

import "github.com/abrtui/abrtui/netmodel/abr"

// Flow picks out the data and RM cells of one VC that go one way, at one place. It is their label and Backward bit.
type Flow Header

// ForwardFlow is that of the cells that go toward the destination with a label.
func ForwardFlow(label Label) Flow { return Flow(label) }

// BackwardFlow is that of the cells that go toward the source with a label.
func BackwardFlow(label Label) Flow { return Flow(Header(label) | Backward) }

// Holds reports whether a cell is part of the flow. Signalling never is.
func (f Flow) Holds(h Header) bool { return h&(Header(MaxLabel)|Backward|Signal) == Header(f) }

// EachOf visits the cells of a flow from front to back, each with the number of cells in front of it.
func (q *Queue) EachOf(flow Flow, visit func(place int, c Cell, rm *abr.RM)) {
	place, payloads := 0, 0
	for run := range q.cells.Runs() {
		for i := range run {
			c := &run[i]
			if flow.Holds(c.header) {
				var rm *abr.RM
				if c.header.Has(HasRM) {
					rm = q.rms.At(payloads)
				}
				visit(place+i, c.unpack(), rm)
			}
			if c.header.Has(HasRM) {
				payloads++
			}
		}
		place += len(run)
	}
}
