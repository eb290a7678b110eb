package netmodel

import "github.com/abrtui/abrtui/netmodel/units"

// Trace makes a VC the one that Legs and Journeys describe. Tracing changes no result.
//
// From now on the journeys of its RM cells are recorded: of every one if gap is zero, and otherwise of those that
// are sent more than gap after the last that was chosen. A call for the VC that is traced already changes only the gap.
// The VC need not be running. If it starts again, the trace starts afresh with the new connection.
// An ID that no VC has traces nothing.
func (n *Network) Trace(id VCID, gap units.Time) {}

// StopTrace ends the trace, and forgets its journeys.
func (n *Network) StopTrace() {}

// Legs says where the traced VC's cells are now. The first half of the legs leads from the source to the
// destination, and the second half back, so a route of n ports has 2n + 4. There are none until the VC has started.
//
// Each leg lists the data cells whose Serial is a multiple of dataEvery, the RM cells whose Serial is a multiple
// of rmEvery, and all BN cells. So a cell that is listed once is listed until it arrives. Zero lists none.
func (n *Network) Legs(dataEvery, rmEvery int) []Leg { return nil }

// Journeys returns the journeys, ended or not, of the RM cells that were sent from one time up to and including
// another, oldest first. The last 2,000 are kept.
func (n *Network) Journeys(from, through units.Time) []Journey { return nil }
