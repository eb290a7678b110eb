package algorithms

import "math"

// intervalNumber numbers a port's intervals from 1. A VC stores the number of
// an interval in place of a flag, so that nothing has to clear the flags of all VCs.
type intervalNumber int

// neverSeen is the interval of a VC that has not been seen.
const neverSeen intervalNumber = 0

// activeVCCount counts the VCs that send, in constant time however many there are.
// A VC that was last seen k intervals ago counts as decay to the power k.
type activeVCCount struct {
	decay   float64
	current intervalNumber
	// soFar is the count in the current interval, and previous is the final count of the one before.
	soFar, previous float64
}

// activity returns what a VC counts in an interval, given when it was last seen.
func (c *activeVCCount) activity(lastSeen, interval intervalNumber) float64 {
	age := interval - lastSeen
	switch {
	case lastSeen == neverSeen:
		return 0
	case age <= 0:
		return 1
	case c.decay == 0:
		return 0
	default:
		return math.Pow(c.decay, float64(age))
	}
}

// markActive makes a VC count in full in the current interval, and notes that it has been seen.
func (c *activeVCCount) markActive(lastSeen *intervalNumber) {
	c.soFar += 1 - c.activity(*lastSeen, c.current)
	*lastSeen = c.current
}

// backdate makes a VC count in full in the previous interval, so that the fair share falls at once.
func (c *activeVCCount) backdate(lastSeen intervalNumber) {
	c.previous += 1 - c.activity(lastSeen, c.current-1)
}

// remove takes a released VC out of the current interval's count.
func (c *activeVCCount) remove(lastSeen intervalNumber) {
	c.soFar = max(0, c.soFar-c.activity(lastSeen, c.current))
}

func (c *activeVCCount) endInterval() {
	c.previous = c.soFar
	c.soFar *= c.decay
	c.current++
}

// count returns the number of active VCs. It is at least 1, so that it can divide the capacity.
func (c *activeVCCount) count() float64 {
	return max(1, c.previous)
}
