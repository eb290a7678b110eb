package netmodel

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Leg is one link of the traced VC's loop, in one direction, and the queue in front of it.
type Leg struct {
	// Port is the port that feeds the link, or NoPort if the link leads to or from a host.
	Port PortID
	// Latency is the time from the start of a cell onto the link until its arrival.
	Latency units.Time
	// Queue counts the cells of all VCs that wait for the link.
	Queue int
	// Waiting and InFlight count the traced VC's cells in the queue and on the link.
	Waiting, InFlight CellCount
	// Cells is a sample of those, with the one that is furthest on first.
	Cells []LegCell
}

// CellCount counts cells by kind. EFCI counts those of the data cells that have that bit set.
type CellCount struct{ Data, EFCI, RM int }

// LegCell is one cell on a leg.
type LegCell struct {
	// Serial numbers the VC's data cells, and apart from them its RM cells, from 1. A cell keeps its number all
	// the way round, except that the numbers close up behind a loss. A BN cell has none.
	Serial int64
	// Sent is when the source sent it. In a BN cell, it is that of the RM cell that prompted it.
	Sent units.Time
	// Arrives is when it reaches the far end. It is units.Never while the cell waits.
	Arrives units.Time
	// Ahead counts the cells that are to leave before it, while it waits.
	Ahead int
	// RM is a copy of an RM cell's payload, and nil for a data cell.
	RM *abr.RM
	// EFCI and CLP are the bits of its header.
	EFCI, CLP bool
	// HasJourney is true of an RM cell whose Journey is being recorded.
	HasJourney bool
}
