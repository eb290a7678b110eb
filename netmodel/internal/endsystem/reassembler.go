package endsystem

import "github.com/abrtui/abrtui/netmodel/internal/cell"

// reassembler counts the frames that arrive whole. As in AAL5, only a frame's last cell shows where it ends,
// so losing that cell ruins the next frame too.
type reassembler struct {
	// size is the cells in a frame, or zero if the data is not in frames.
	size int32
	// cells counts those that have come since a frame last ended.
	cells int32
	// mixed is true if those cells belong to more than one frame.
	mixed bool
	whole int64
}

// add takes a data cell, and the one that came before it.
func (r *reassembler) add(header, previous cell.Header) {
	if r.cells > 0 && !header.SameFrame(previous) {
		r.mixed = true
	}
	if !r.mixed {
		r.cells++
	}
	if !header.Has(cell.FrameEnd) {
		return
	}
	if !r.mixed && r.cells == r.size {
		r.whole++
	}
	r.cells = 0
	r.mixed = false
}
