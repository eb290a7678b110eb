package port_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/port"
	"github.com/abrtui/abrtui/netmodel/internal/shortcut"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestAStandingQueueLooksTheSameWhetherOrNotDeparturesAreDeferred(t *testing.T) {
	onBothPaths(t, spec.Port{}, func(r *rig) {
		r.send(strings.Repeat("a", 51))
		algorithm := installSpy(r, abr.Traits{DataArrivals: true})
		for _, queue := range []int{45, 41, 37} {
			algorithm.log = nil
			r.now += 5 * cellTime
			r.send("a")
			algorithm.check(r.t, fmt.Sprint("arrive -1 kind 0 at queue ", queue))
		}
	})
}

func TestDeferralNeverHidesAPeakAnEmptyQueueOrAFullBuffer(t *testing.T) {
	// An awkward rate makes the gaps differ by a picosecond.
	config := spec.Port{Rate: 41 * units.Mbps, Buffer: 30}
	testnet.ForSeeds(t, 20, func(t *testing.T, random *testnet.Random) {
		plain := newRig(t, config, shortcut.None)
		fast := newRig(t, config, shortcut.All)
		gap := config.Rate.CellTime()
		for i := range 3000 {
			// Arrivals fall within a picosecond or two of departures, and the load swings about the line's rate.
			cells := random.IntN(2 + i/100%3)
			step := max(0, units.Time(cells)*gap+units.Time(random.IntN(3)-1))
			for _, r := range []*rig{plain, fast} {
				r.now += step
				r.send("a")
			}
		}
		plain.wait(100)
		fast.wait(100)
		if plain.Totals(plain.now) != fast.Totals(fast.now) || !slices.Equal(plain.far.Take(), fast.far.Take()) {
			t.Errorf("the totals are %+v; want %+v", fast.Totals(fast.now), plain.Totals(plain.now))
		}
	})
}

// In these cases a picosecond decides whether a cell finds the buffer full, or the queue empty.
func TestDeferralIsExactAtItsBounds(t *testing.T) {
	// At this rate a gap is 10,095,238.095 ps, so one in eleven is a picosecond longer than the rest.
	config := spec.Port{Rate: 42 * units.Mbps, Buffer: 70}
	const gap = 10_095_238 * units.Picosecond
	for name, traits := range map[string]abr.Traits{"unwatched": {}, "watched": {DataArrivals: true}} {
		for _, departures := range []units.Time{40, 70} {
			for offset := units.Time(-2); offset < 10; offset++ {
				outcome := func(shortcuts shortcut.Set) port.Totals {
					r := newRig(t, config, shortcuts)
					installSpy(r, traits)
					r.send(strings.Repeat("a", 71))
					r.now = departures*gap + offset
					r.send("a")
					r.send(strings.Repeat("a", int(70-departures)*2))
					r.wait(200)
					return r.Totals(r.now)
				}
				if plain, fast := outcome(shortcut.None), outcome(shortcut.All); plain != fast {
					t.Errorf("%s, %d gaps and %d ps: %+v; want %+v", name, departures, offset, fast, plain)
				}
			}
		}
	}
}
