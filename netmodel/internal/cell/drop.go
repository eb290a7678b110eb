package cell

// DropReason says why a cell was lost.
type DropReason uint8

const (
	// Overflow is a loss to a full buffer.
	Overflow DropReason = iota
	// Tagged is the loss of a cell with CLP set, at a queue past its CLP threshold.
	Tagged
	// EarlyDiscard is the loss of a cell whose whole frame was refused.
	EarlyDiscard
	// PartialDiscard is the loss of a cell whose frame was damaged already.
	PartialDiscard
	// Policed is the loss of a cell that broke its VC's contract.
	Policed
	// LineLoss is a random loss on the line.
	LineLoss
	// LinkDown is the loss of a cell that was sent onto a cut line.
	LinkDown

	// DropReasons is the number of reasons.
	DropReasons = iota
)

var dropReasonNames = [DropReasons]string{
	"overflow", "clp", "early_discard", "partial_discard", "policed", "line_loss", "link_down",
}

// String returns the name that reports give the reason.
func (r DropReason) String() string { return dropReasonNames[r] }

// Drops counts lost cells by reason.
type Drops [DropReasons]int64

// Add counts in other losses.
func (d *Drops) Add(other Drops) {
	for reason, cells := range other {
		d[reason] += cells
	}
}

// Total returns the cells lost for any reason.
func (d Drops) Total() int64 {
	var total int64
	for _, cells := range d {
		total += cells
	}
	return total
}
