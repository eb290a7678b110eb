package chart_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

var exponents = strings.NewReplacer("k", "e3", "M", "e6", "G", "e9")

// valueOf reads a label back.
func valueOf(t *testing.T, label string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(exponents.Replace(label), 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// checkTicks fails unless ticks are evenly spaced, and each one's label reads as the value in the middle of its cell.
func checkTicks(t *testing.T, axis chart.Axis) []chart.Tick {
	t.Helper()
	ticks := axis.Ticks()
	if len(ticks) < 2 {
		t.Fatalf("%+v has the ticks %v", axis, ticks)
	}
	for i, tick := range ticks {
		if tick.Cell != i*ticks[1].Cell || math.Abs(axis.Position(valueOf(t, tick.Label()))-float64(tick.Cell)) > 1e-6 {
			t.Fatalf("%+v has the ticks %v, and %s is out of place", axis, ticks, tick.Label())
		}
	}
	return ticks
}

func TestAnAxisHoldsItsRangeWithRoundEvenTicks(t *testing.T) {
	for cells := 2; cells <= 200; cells += 1 + cells/20 {
		for high := 0.03; high < 1e9; high *= 1.9 {
			for _, low := range []float64{0, high / 3, -high} {
				pitch := 1 + cells%9
				axis := chart.NewAxis(low, high, cells, pitch)
				ticks := checkTicks(t, axis)
				step := ticks[1].Value - ticks[0].Value
				if math.Abs(units.RoundUp(step*0.999)/step-1) > 1e-6 || ticks[1].Cell < min(pitch, cells-1) {
					t.Fatalf("%+v has the ticks %v", axis, ticks)
				}
				wasteful := low == 0 && cells > 3*pitch && pitch > 1 && axis.High() > 1.51*high
				if axis.Low() > low || axis.High() < high*(1-1e-6) || wasteful {
					t.Fatalf("%+v goes from %v to %v, for %v to %v", axis, axis.Low(), axis.High(), low, high)
				}
			}
		}
	}
}

func TestALogAxisHasEvenPowersOfTen(t *testing.T) {
	for cells := 2; cells <= 200; cells += 1 + cells/20 {
		for high := 0.5; high < 1e8; high *= 1.9 {
			axis := chart.NewLogAxis(high, cells)
			ticks := checkTicks(t, axis)
			for i, tick := range ticks[1:] {
				if want := math.Pow(ticks[1].Value, float64(i+1)); math.Abs(tick.Value/want-1) > 1e-9 {
					t.Fatalf("%+v has the ticks %v", axis, ticks)
				}
			}
			if axis.Low() != 0 || axis.High() < high {
				t.Fatalf("%+v goes from %v to %v, for %v", axis, axis.Low(), axis.High(), high)
			}
		}
	}
}

func TestAnAxisOfAnyNumbersIsFinite(t *testing.T) {
	odd := []float64{0, 1, -1, 1e-300, 1e300, -1e300, 9e17, math.NaN(), math.Inf(1), math.Inf(-1)}
	for cells := -1; cells < 5; cells++ {
		for _, low := range odd {
			for _, high := range odd {
				for _, axis := range []chart.Axis{chart.NewAxis(low, high, cells, 2), chart.NewLogAxis(high, cells)} {
					if length := axis.High() - axis.Low(); !(length > 0) || math.IsInf(length, 0) {
						t.Fatalf("from %v to %v gives %+v", low, high, axis)
					}
				}
			}
		}
	}
}
