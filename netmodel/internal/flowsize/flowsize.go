// Package flowsize is a distribution of the sizes of transfers.
package flowsize

import (
	"errors"
	"fmt"
	"math"
	"sort"
)

// MostBytes bounds a size.
const MostBytes = 1e15

// Point says what fraction of the transfers have at most so many bytes.
type Point struct{ Bytes, Fraction float64 }

// CDF is a cumulative distribution, linear between its points. The first point's fraction all has that size.
type CDF []Point

// One returns the distribution that has a single size.
func One(bytes float64) CDF { return CDF{{Bytes: bytes, Fraction: 1}} }

// Check says why the points are no distribution.
func (c CDF) Check() error {
	var previous Point
	for i, point := range c {
		// Written so, the tests also catch NaN.
		if !(point.Bytes >= previous.Bytes && point.Fraction >= previous.Fraction) {
			return fmt.Errorf("its point %d is below the one before, or below zero", i+1)
		}
		previous = point
	}
	switch {
	case previous.Fraction != 1:
		return errors.New("its last fraction is not 1")
	case previous.Bytes > MostBytes:
		return errors.New("its largest size is past the limit of 1,000 TB")
	}
	return nil
}

// Quantile returns the size below which a fraction of the transfers lie, in whole bytes and at least one.
// Given a uniform random number from 0 up to 1, it draws a size.
func (c CDF) Quantile(fraction float64) int64 {
	at := sort.Search(len(c)-1, func(i int) bool { return c[i].Fraction > fraction })
	bytes := c[at].Bytes
	if at > 0 {
		low, high := c[at-1], c[at]
		bytes = low.Bytes + (high.Bytes-low.Bytes)*(fraction-low.Fraction)/(high.Fraction-low.Fraction)
	}
	return wholeBytes(bytes)
}

func wholeBytes(bytes float64) int64 { return max(1, int64(math.Round(bytes))) }

// Mean returns the mean size, in bytes.
func (c CDF) Mean() float64 { return c.integrate(1, func(bytes float64) float64 { return bytes }) }

// MeanOf returns the mean of something that depends on the size, such as the cells that it takes.
func (c CDF) MeanOf(cost func(bytes int64) float64) float64 {
	// So many samples in all even out the rounding to whole cells.
	const samples = 4096
	return c.integrate(1+samples/len(c), func(bytes float64) float64 { return cost(wholeBytes(bytes)) })
}

// integrate samples each stretch between two points at the middles of so many equal parts.
func (c CDF) integrate(parts int, of func(bytes float64) float64) float64 {
	sum := 0.0
	for i, high := range c {
		low := Point{Bytes: high.Bytes}
		if i > 0 {
			low = c[i-1]
		}
		weight := (high.Fraction - low.Fraction) / float64(parts)
		step := (high.Bytes - low.Bytes) / float64(parts)
		for part := range parts {
			sum += weight * of(low.Bytes+step*(float64(part)+0.5))
		}
	}
	return sum
}
