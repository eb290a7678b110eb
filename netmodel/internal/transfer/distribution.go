package transfer

import (
	"math"
	"math/bits"
	"slices"
)

// Summary is the mean, the median and the 99th percentile of some values. The percentiles are by nearest rank.
// They are exact for up to 100,000 values, and within 0.05% for more.
type Summary struct{ Mean, P50, P99 float64 }

const (
	mostExact = 100_000
	// bucketBits is how many bits after a value's first tell its bucket.
	bucketBits = 10
)

// distribution collects whole numbers in bounded memory. Nothing that it says depends on their order.
type distribution struct {
	count int
	// The sum takes 128 bits.
	sumHigh, sumLow uint64
	// values holds them all, until there are too many. The first so many are sorted.
	values []uint64
	sorted int
	// buckets counts them from then on. It is indexed by their length in bits, and then by the bits after the first.
	buckets *[65][]int
}

func (d *distribution) add(value uint64) {
	d.count++
	low, carry := bits.Add64(d.sumLow, value, 0)
	d.sumLow = low
	d.sumHigh += carry

	d.values = append(d.values, value)
	if d.count > mostExact {
		d.moveToBuckets()
	}
}

func (d *distribution) moveToBuckets() {
	kept := d.values[:0]
	if d.buckets == nil {
		d.buckets = new([65][]int)
		kept = nil
	}
	for _, value := range d.values {
		length := bits.Len64(value)
		if d.buckets[length] == nil {
			d.buckets[length] = make([]int, 1<<bucketBits)
		}
		afterFirstBit := value << (65 - length)
		d.buckets[length][afterFirstBit>>(64-bucketBits)]++
	}
	d.values = kept
}

// summary divides each figure by a unit.
func (d *distribution) summary(unit float64) Summary {
	if d.count == 0 {
		return Summary{}
	}
	sum := float64(d.sumHigh)*(1<<64) + float64(d.sumLow)
	return Summary{Mean: sum / float64(d.count) / unit, P50: d.percentile(50) / unit, P99: d.percentile(99) / unit}
}

func (d *distribution) percentile(percent int) float64 {
	rank := (d.count*percent + 99) / 100
	if d.buckets == nil {
		d.sort()
		return float64(d.values[rank-1])
	}
	for length, counts := range d.buckets {
		for i, count := range counts {
			if rank -= count; rank <= 0 {
				firstBit := math.Ldexp(1, length-1)
				return firstBit * (1 + (float64(i)+0.5)/(1<<bucketBits))
			}
		}
	}
	return 0
}

// sort merges the new values into the sorted ones, from the back. A live run asks in every frame.
func (d *distribution) sort() {
	fresh := slices.Sorted(slices.Values(d.values[d.sorted:]))
	for i, value := range slices.Backward(fresh) {
		at, _ := slices.BinarySearch(d.values[:d.sorted], value)
		copy(d.values[at+i+1:], d.values[at:d.sorted])
		d.values[at+i] = value
		d.sorted = at
	}
	d.sorted = len(d.values)
}
