package netmodel

import "github.com/abrtui/abrtui/netmodel/internal/engine"

// The reasons why a cell is lost. Each is an index of Counts.Drops.
const (
	// DropOverflow is a cell that found the buffer full.
	DropOverflow DropReason = engine.Overflow
	// DropTagged is a cell with CLP set that found the queue past clp_threshold.
	DropTagged DropReason = engine.Tagged
	// DropEarlyDiscard is a cell of a frame that was refused whole.
	DropEarlyDiscard DropReason = engine.EarlyDiscard
	// DropPartialDiscard is a cell of a frame that had already lost one.
	DropPartialDiscard DropReason = engine.PartialDiscard
	// DropPoliced is a cell that broke its VC's contract.
	DropPoliced DropReason = engine.Policed
	// DropLineLoss is a cell that the line lost at random.
	DropLineLoss DropReason = engine.LineLoss
	// DropLinkDown is a cell that met a link that was down.
	DropLinkDown DropReason = engine.LinkDown
)
