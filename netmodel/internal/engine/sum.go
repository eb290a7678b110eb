package engine

import (
	"math/bits"

	"github.com/abrtui/abrtui/netmodel/units"
)

// exactSum adds up times in 128 bits: a million cells that wait ten seconds would overflow 64.
type exactSum struct{ low, high uint64 }

func (s *exactSum) add(t units.Time) {
	var carry uint64
	s.low, carry = bits.Add64(s.low, uint64(t), 0)
	s.high += carry
}

func (s *exactSum) subtract(t units.Time) {
	var borrow uint64
	s.low, borrow = bits.Sub64(s.low, uint64(t), 0)
	s.high -= borrow
}

// plusTimes returns the sum with n times t added, which must not be negative.
func (s exactSum) plusTimes(n int, t units.Time) float64 {
	high, low := bits.Mul64(uint64(n), uint64(t))
	low, carry := bits.Add64(low, s.low, 0)
	return float64(high+s.high+carry)*(1<<64) + float64(low)
}
