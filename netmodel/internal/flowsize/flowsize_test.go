package flowsize_test

import (
	"math"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/flowsize"
)

// A fifth has 100 bytes, a fifth is spread up to 300, and the rest has 1,000.
var mixed = flowsize.CDF{{100, 0.2}, {300, 0.4}, {1000, 0.4}, {1000, 1}}

func TestSizesAreLinearBetweenPointsAndAStepIsOneSize(t *testing.T) {
	for fraction, want := range map[float64]int64{0: 100, 0.19: 100, 0.3: 200, 0.4: 1000, 0.999: 1000} {
		if got := mixed.Quantile(fraction); got != want {
			t.Errorf("the size at %v is %d; want %d", fraction, got, want)
		}
	}
	if got := (flowsize.CDF{{0, 0}, {10, 1}}).Quantile(0); got != 1 {
		t.Errorf("the least size is %d", got)
	}
	testnet.Near(t, "the mean", mixed.Mean(), 660, 1e-12)
	square := func(bytes int64) float64 { return float64(bytes * bytes) }
	testnet.Near(t, "the mean square", mixed.MeanOf(square), 0.2*1e4+0.2*130_000/3+0.6*1e6, 1e-5)
}

func TestPointsThatAreNoDistributionAreRefused(t *testing.T) {
	for want, points := range map[string]flowsize.CDF{
		"point 2 is below": {{5, 0.5}, {4, 1}},
		"point 1 is below": {{math.NaN(), 1}},
		"is not 1":         nil,
		"past the limit":   {{1e16, 1}},
	} {
		testnet.Fails(t, points.Check(), want)
	}
}
