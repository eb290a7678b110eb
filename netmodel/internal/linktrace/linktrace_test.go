package linktrace_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/linktrace"
	"github.com/abrtui/abrtui/netmodel/units"
)

const ms = units.Millisecond

func traceOf(t *testing.T, milliseconds ...units.Time) *linktrace.Trace {
	t.Helper()
	for i := range milliseconds {
		milliseconds[i] *= ms
	}
	trace, err := linktrace.New(milliseconds)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func TestEqualTimesAddUpAndTheTraceLoopsAtItsLast(t *testing.T) {
	trace := traceOf(t, 0, 2, 2, 10)
	for _, c := range []struct {
		from, to units.Time
		mbps     float64
	}{
		{0, ms, 0},
		{ms, 2 * ms, 24},
		{2 * ms, 9 * ms, 0},
		{9 * ms, 10 * ms, 24},
		{11 * ms, 13 * ms, 12},
		{0, units.Hour, 4.8},
	} {
		testnet.Near(t, "the rate until "+c.to.String(), trace.MeanOver(c.from, c.to).Mbps(), c.mbps, 1e-9)
	}
}

func TestACellTakesJustItsBitsOfTheCapacityFromItsStart(t *testing.T) {
	testnet.ForSeeds(t, 10, func(t *testing.T, r *testnet.Random) {
		times := []units.Time{40}
		for range r.IntN(30) {
			times = append(times, units.Time(r.IntN(41)))
		}
		slices.Sort(times)
		trace := traceOf(t, times...)
		cursor := linktrace.NewCursor(trace)
		var now units.Time
		for range 500 {
			if r.IntN(20) == 0 {
				now += units.Time(r.Int64N(int64(100 * ms)))
			}
			finish := cursor.Finish(now)
			testnet.Near(t, "the cells offered meanwhile", trace.Offered(finish)-trace.Offered(now), 1, 1e-6)
			now = finish
		}
	})
}

func TestTheMeasuredRateIsOfTheLastChancesAndDwindlesInAnOutage(t *testing.T) {
	var times []units.Time
	for at := range units.Time(100) {
		times = append(times, at+1)
	}
	trace := traceOf(t, append(times, 100_000)...)
	for at, mbps := range map[units.Time]float64{0: 12, 10: 12, 100: 12, 120: 6, 200: 4 * 12.0 / 104, 90_000: 0.001} {
		testnet.Near(t, "the rate at "+(at*ms).String(), trace.Measured(at*ms).Mbps(), mbps, 1e-9)
	}
}

func TestTimesThatAreNoTraceAreRefused(t *testing.T) {
	for want, times := range map[string][]units.Time{
		"no time above zero":       {0},
		"time 2 is earlier":        {2 * ms, ms},
		"time 1 is not a whole":    {ms / 2, ms},
		"limit of 10,000 equal ti": slices.Repeat([]units.Time{ms}, 30_000),
	} {
		_, err := linktrace.New(times)
		testnet.Fails(t, err, want)
	}
}
