package netmodel

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Journey is what has happened to one RM cell of the traced VC. Only a cell that the source sent has one.
type Journey struct {
	// Sent is when the source sent the cell. No two journeys share it, so it serves as an identity.
	Sent units.Time
	// OutOfRate is true of a cell that was sent beyond the ACR.
	OutOfRate bool
	// Steps has an entry for each node that the cell has reached. From Steps[i] it goes on by Network.Legs()[i].
	Steps []Step
	// Next is when the cell reaches the next node, or units.Never if it has come home or was dropped.
	// It is exact once the cell has left the last of Steps, and until then an estimate.
	Next units.Time
	// Ahead counts the cells that are to leave before it, while it waits at a port.
	Ahead int
}

// StepKind says where on its way an RM cell is.
type StepKind uint8

// The kinds of step, in the order in which a cell takes them.
const (
	// StepSend is at the source.
	StepSend StepKind = iota
	// StepForward is at a switch, on the way to the destination.
	StepForward
	// StepTurn is at the destination.
	StepTurn
	// StepBackward is at a switch, on the way back.
	StepBackward
	// StepReturn is at the source again.
	StepReturn
)

// Step is what one node did with an RM cell.
type Step struct {
	Kind StepKind
	// Port is the port whose algorithm judged the cell: in both directions, the one that the VC's data leaves by.
	// It is NoPort at a host, and at the last switch.
	Port PortID
	// At is when the cell arrived. Left is when it started onto the next link, or its journey ended here.
	// Left is units.Never while it waits.
	At, Left units.Time
	// Queue counts the cells, of all VCs, that it found waiting for the next link.
	Queue int
	// Before is the cell as it arrived. After is the cell as it left, or as it is while it waits.
	Before, After abr.RM
	// Why is a short phrase that gives the node's reason, with the numbers that it went by. See abr.Explainer.
	Why string

	// Dropped is true if the cell was lost here, or on the next link. DropReason then says why.
	Dropped    bool
	DropReason DropReason

	// These three are set at the source. Limit is the rule that decided ACRAfter.
	ACRBefore, ACRAfter units.Rate
	Limit               Limit
}
