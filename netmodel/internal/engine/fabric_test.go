package engine_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestPlacementsSeparateNodesWhereThatPays(t *testing.T) {
	// At the source's rate, the first trunk holds 500 cells, the second 100, and the source's link 200.
	for placement, want := range map[engine.Placement]int{engine.Single: 1, engine.Auto: 3, engine.PerNode: 5} {
		c := newChain(t, placement, 50*ms, 10*ms)
		c.start(steadyVC(20 * ms))
		if got := c.Goroutines(); got != want || c.Nodes() != 5 {
			t.Errorf("%s runs %d nodes in %d goroutines; want 5 in %d", placement, c.Nodes(), got, want)
		}
	}
}

func TestACellTakesTheSumOfItsLinksAndIsFoundOnTheWay(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 5*ms, ms)
		call := c.start(steadyVC(2 * ms))
		c.runTo(20 * ms)

		const oneWay = 8*ms + 4*10*us
		totals := call.Totals()
		if totals.MinDelay != oneWay || totals.MaxDelay != oneWay || call.MeasuredRoundTrip() != 2*oneWay {
			t.Errorf("cells took %v to %v, and %v there and back",
				totals.MinDelay, totals.MaxDelay, call.MeasuredRoundTrip())
		}
		if totals.Sent != 200 || totals.Delivered != 120 || totals.Useful != 90 {
			t.Errorf("the totals are %+v", totals)
		}
		if found := c.Census()[call]; call.Held() != 80 || found != 80 {
			t.Errorf("%d cells are held and %d were found; want 80", call.Held(), found)
		}
	})
}

func TestStreamsDependOnSeedAndNameAlone(t *testing.T) {
	first := engine.Stream(1, "a").Uint64()
	if engine.Stream(1, "a").Uint64() != first {
		t.Error("the same stream gave other numbers")
	}
	if engine.Stream(2, "a").Uint64() == first || engine.Stream(1, "b").Uint64() == first {
		t.Error("another stream gave the same numbers")
	}
}

// A faster line has a shorter lookahead. With the old one, shards would run past cells that are still to come.
func TestCellsArriveOnTimeAfterALineSpeedsUp(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 0)
		setRate := func(rate units.Rate) {
			for _, port := range c.Ports {
				port.Configure(spec.Port{Rate: rate, Buffer: 1000})
			}
		}
		setRate(linktest.Every(ms))
		call := c.start(steadyVC(5 * ms))
		c.runTo(ms)
		setRate(lineRate)
		c.runTo(30 * ms)

		// Of the cells sent every 100 µs, those of the first 24.97 ms have had time to arrive.
		const roundTrip = 2 * (5*ms + 3*10*us)
		if delivered := call.Totals().Delivered; delivered != 250 || call.MeasuredRoundTrip() != roundTrip {
			t.Errorf("%d cells were delivered, with a round trip of %v", delivered, call.MeasuredRoundTrip())
		}
	})
}

// With this many calls, one more joins the shards that there are, without all being placed afresh.
func TestACallThatComesMidRunIsCarried(t *testing.T) {
	inEveryPlacement(t, func(t *testing.T, placement engine.Placement) {
		c := newChain(t, placement, 5*ms)
		for range 8 {
			c.connect(steadyVC(0))
		}
		c.runTo(ms)
		call := c.start(steadyVC(0))
		c.runTo(11 * ms)
		if delivered := call.Totals().Delivered; delivered != 50 {
			t.Errorf("%d cells were delivered; want 50", delivered)
		}
	})
}
