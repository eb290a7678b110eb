package transfer

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPercentilesAreExactUntilThereAreTooManyAndThenClose(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var d distribution
	var all []uint64
	for _, count := range []int{1, 2, 3, 100, 101, 5000, mostExact, mostExact + 1, 2 * mostExact} {
		for len(all) < count {
			value := uint64(math.Exp(10 + 33*random.Float64()))
			all = append(all, value)
			d.add(value)
		}
		slices.Sort(all)
		mean := 0.0
		for _, value := range all {
			mean += float64(value) / float64(count)
		}
		tolerance := 0.0
		if count > mostExact {
			tolerance = 0.0005
		}
		isNear := func(got, part float64) bool {
			want := float64(all[int(math.Ceil(part*float64(count)))-1])
			return math.Abs(got-want) <= tolerance*want
		}
		if got := d.summary(1); !isNear(got.P50, 0.5) || !isNear(got.P99, 0.99) || math.Abs(got.Mean/mean-1) > 1e-9 {
			t.Errorf("%d values with the mean %v sum up to %+v", count, mean, got)
		}
	}
	if cap(d.values) > 10 {
		t.Errorf("it keeps room for %d values", cap(d.values))
	}
}
