package port

import (
	"math/bits"

	"github.com/abrtui/abrtui/netmodel/units"
)

// queueMeter measures a queue exactly, so that no result depends on when it is sampled.
type queueMeter struct {
	// The area under the queue's length is the sum of all departure times less the sum of all arrival times.
	// That is kept in 128 bits, since a million cells that wait ten seconds would overflow 64.
	areaLow, areaHigh uint64
	// recentPeak is the longest queue since takePeak was last called, and earlierPeak the longest before that.
	recentPeak, earlierPeak int
}

// arrive counts a cell that has joined the queue, and made it so long.
func (m *queueMeter) arrive(now units.Time, length int) {
	m.startWait(now)
	m.recentPeak = max(m.recentPeak, length)
}

func (m *queueMeter) startWait(now units.Time) {
	low, borrow := bits.Sub64(m.areaLow, uint64(now), 0)
	m.areaLow = low
	m.areaHigh -= borrow
}

// depart counts a cell that has left the queue, sent or dropped.
func (m *queueMeter) depart(now units.Time) {
	low, carry := bits.Add64(m.areaLow, uint64(now), 0)
	m.areaLow = low
	m.areaHigh += carry
}

// area returns the cell-seconds that have been spent in the queue. The cells that still wait count as leaving now.
func (m *queueMeter) area(now units.Time, length int) float64 {
	high, low := bits.Mul64(uint64(length), uint64(now))
	low, carry := bits.Add64(low, m.areaLow, 0)
	cellPicoseconds := float64(high+m.areaHigh+carry)*(1<<64) + float64(low)
	return cellPicoseconds / float64(units.Second)
}

func (m *queueMeter) peak() int { return max(m.earlierPeak, m.recentPeak) }

// takePeak returns the longest queue since the last call, and starts again from the present length.
func (m *queueMeter) takePeak(length int) int {
	recent := m.recentPeak
	m.earlierPeak = m.peak()
	m.recentPeak = length
	return recent
}
