// Package shortcut lists the engine's fast paths, so that tests can switch each of them off.
//
// The plain path says what happens to a cell. A shortcut does the same for the commonest
// cells in fewer steps. It lives in its package's fast.go, and has a name that ends in Fast.
package shortcut

// Set is a choice of shortcuts. No choice changes a result.
type Set uint8

const (
	// Trains sends a source's evenly spaced data cells without consulting its rules for each one.
	Trains Set = 1 << iota
	// Switching takes data cells from a link to the next port by a packed table, and at their last switch
	// ahead of the clock.
	Switching
	// Departures sends ABR cells from a FIFO queue without asking the scheduler.
	Departures
	// Deferral lets departures from a standing queue wait and go in one run. It works within Switching.
	Deferral
	// Delivery hands cells to a destination ahead of the clock.
	Delivery

	// None leaves only the plain path.
	None Set = 0
	// All is what every run outside the tests uses.
	All = Trains | Switching | Departures | Deferral | Delivery
)

// Has reports whether the set holds a shortcut.
func (s Set) Has(shortcut Set) bool { return s&shortcut != 0 }
