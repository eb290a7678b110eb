// Package abr is all that a switch algorithm can see: its own port, the VCs
// set up through it, and their cells. It knows nothing of targets or other nodes.
package abr

import (
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Algorithm controls one output port. One goroutine at a time calls it, in
// time order. To keep runs repeatable it must not read the wall clock, range
// over a map or share state with another port. Embed Base for the parts not needed.
type Algorithm interface {
	// Traits must not change over the algorithm's life.
	Traits() Traits
	// SetUp announces an ABR VC. An algorithm that arrives mid-run hears at once of those already there.
	SetUp(now units.Time, vc Circuit)
	// Release frees a VC's slot. Its late cells carry NoSlot.
	Release(now units.Time, vc Slot)
	// Arrive sees a cell before it is queued, or dropped.
	Arrive(now units.Time, cell Cell)
	// Leave sees a cell start onto the line, and says whether to set its EFCI bit.
	Leave(now units.Time, cell Cell) (congested bool)
	// Backward sees an RM cell on its way back to the source of a VC that leaves by this port.
	Backward(now units.Time, vc Slot, rm *RM)
	// Timer fires once as the algorithm is installed, before any SetUp,
	// and then at the time last given to Port.SetTimer.
	Timer(now units.Time)
	// Offer returns the rate that the port would give a VC now. It changes nothing.
	Offer(vc Slot) units.Rate
	// Inspect describes the live state, for people. It changes nothing.
	Inspect() Insight
}

// Traits tells the network how to treat an algorithm.
type Traits struct {
	// Utilization is the part of the line that it aims to fill; zero means all of it.
	Utilization float64
	// UtilizationOfRest is true if Utilization is not a part of the line,
	// but of what CBR, VBR and backward RM cells leave of it.
	UtilizationOfRest bool
	// FollowsClaims is true if it aims at the chosen fairness criterion, not always at equal shares.
	FollowsClaims bool
	// DataArrivals asks for data cells in Arrive, which always sees RM cells.
	DataArrivals bool
	// RMDepartures and DataDepartures ask for those cells in Leave, which otherwise sees none.
	RMDepartures, DataDepartures bool
	// FeedbackWeight, if positive, asks for the VCs whose backward RM cells use
	// this port. It limits them too, each counting as this much of a VC.
	FeedbackWeight float64

	// CreditWindow, if positive, asks for hop-by-hop credits, and has the port serve its VCs in turn. A VC whose
	// ports all ask gets a window on each link, of this many of the link's round trips. See RM.OnCredit.
	CreditWindow float64
	// CreditBatch is the number of cells that move on for each credit that goes back. Zero means one.
	CreditBatch int
	// Sleeps lets a port skip calls of Timer in the middle of a long time without cells, so that idle time costs
	// nothing. The first 128 and the last 128 are kept, so Timer sees one long interval between them.
	Sleeps bool
}

// Port is an algorithm's view of the port that it controls.
type Port interface {
	// LineRate is the rate of the link, and at least 1 kbps even while that is zero.
	// Where the link follows a trace, it is what the port has measured of late.
	LineRate() units.Rate
	// Guarantee is the rate that the scheduler keeps for ABR whatever other classes send.
	Guarantee() units.Rate
	// Reserved is what the CBR and VBR sources that are on have signalled: their PCRs and SCRs.
	// A source may send more or less, or be unannounced.
	Reserved() units.Rate
	// FeedbackLoad is the rate of the backward RM cells that share the line, going by their CCR fields.
	// A VC that has sent none for a quarter of a second does not count.
	FeedbackLoad() units.Rate
	// Queue is the number of ABR cells waiting.
	Queue() int
	// SetTimer replaces the time of the next call to Timer. If Timer keeps
	// giving it a time that is not later than now, the run ends in an error.
	SetTimer(at units.Time)
}

// Slot numbers a VC at one port. Slots are small and reused, so they can index a slice.
type Slot int32

// NoSlot marks a cell of another class, of a released VC, or of feedback passing through.
const NoSlot Slot = -1

// Circuit is what set-up tells a switch about a VC.
type Circuit struct {
	Slot Slot
	// Claim says how the VC shares a bottleneck under the chosen fairness criterion.
	Claim maxmin.Claim
	// PCR and ICR are its peak and initial cell rates.
	PCR, ICR units.Rate
	// FromSource and RoundTrip are delays through empty queues.
	FromSource, RoundTrip units.Time
	// Allocate asks the port to count the set-up as the VC's first RM cell.
	Allocate bool
	// Running is true if the VC is already sending, as when the algorithm arrives mid-run.
	Running bool
	// Feedback is true if only the VC's backward RM cells use this port. See Traits.FeedbackWeight.
	Feedback bool
}

// Insight is an algorithm's live state.
type Insight struct {
	Readings []Reading
	// Setpoint is the queue length that it steers toward, or zero if there is none.
	Setpoint int
	// Restricted, if not nil, tells whether it holds a VC to be limited elsewhere.
	Restricted func(Slot) bool
}

// Reading is one named internal value, formatted with its unit.
type Reading struct{ Name, Value string }
