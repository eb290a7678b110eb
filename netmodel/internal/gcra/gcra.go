// Package gcra is the Generic Cell Rate Algorithm, which defines whether a
// cell keeps to a traffic contract.
package gcra

import "github.com/abrtui/abrtui/netmodel/units"

// Schedule is the virtual scheduling form: cells are due one Increment apart, and may be Limit early.
type Schedule struct {
	Increment, Limit units.Time
	due              units.Time // the theoretical arrival time
}

// Earliest returns the first time at which the next cell conforms.
func (s *Schedule) Earliest() units.Time { return s.due - s.Limit }

// Charge accounts for a cell. One that came too early costs no more than one that was just in time.
func (s *Schedule) Charge(now units.Time) {
	s.due = min(max(s.due, now), now+s.Limit+s.Increment) + s.Increment
}

// Conforms judges a cell, and charges for it if it passes.
func (s *Schedule) Conforms(now units.Time) bool {
	if now < s.Earliest() {
		return false
	}
	s.Charge(now)
	return true
}

// Retime changes the contract, keeping the debt the same number of cells.
func (s *Schedule) Retime(now, increment, limit units.Time) {
	if s.due > now {
		s.due = now + increment.Scale(float64(s.due-now)/float64(s.Increment))
	}
	s.Increment, s.Limit = increment, limit
}

// Bucket is the continuous-state leaky bucket form. It judges every cell as a Schedule does.
type Bucket struct {
	Increment, Limit units.Time
	level, last      units.Time
}

func (b *Bucket) drained(now units.Time) units.Time { return max(0, b.level-(now-b.last)) }

// HasRoom reports whether a cell would conform now.
func (b *Bucket) HasRoom(now units.Time) bool { return b.drained(now) <= b.Limit }

// Conforms judges a cell, and pours it in if it passes.
func (b *Bucket) Conforms(now units.Time) bool {
	if !b.HasRoom(now) {
		return false
	}
	b.level, b.last = b.drained(now)+b.Increment, now
	return true
}

// Increment returns the spacing of cells at a rate, rounded in the sender's favour.
func Increment(rate units.Rate) units.Time { return min(rate.CellTime()-1, units.Hour) }

// BurstTolerance returns the limit that lets mbs cells pass at the peak rate.
func BurstTolerance(pcr, scr units.Rate, mbs int) units.Time {
	return min((Increment(scr) - Increment(pcr)).Scale(float64(mbs-1)), units.MaxTime)
}
