package netmodel_test

import (
	"runtime"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// runStorm applies commands at fixed times, cuts time between them as it is told, and returns the report.
func runStorm(n Net, commands []string, nextCut func() units.Time) string {
	const gap = 2 * units.Millisecond
	for _, text := range commands {
		runInCuts(n, n.Now()+gap, nextCut)
		// Whether a command applies is part of what must be the same.
		_ = n.Try(text)
	}
	n.For(gap).CheckConservation()
	return reportOf(n)
}

// runInCuts looks at the network after each cut but the last, since looking must change nothing either.
func runInCuts(n Net, until units.Time, nextCut func() units.Time) {
	var sample netmodel.Sample
	for {
		n.For(min(nextCut(), until-n.Now()))
		if n.Now() == until {
			return
		}
		n.Sample(&sample)
		n.InspectPort(0)
		n.Snapshot()
	}
}

func TestReportIsTheSameWhateverThePlacementCoresAndCuts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	ForSeeds(t, 30, func(t *testing.T, r *Random) {
		text := r.Zoo()
		if r.IntN(3) == 0 {
			// A fresh Random forgets the switches and VCs of the zoo.
			r = &Random{Rand: r.Rand}
			text = r.Network()
		}
		var commands []string
		for range 12 {
			commands = append(commands, r.Command())
		}
		commands = append(commands, "mark the end")

		whole := func() units.Time { return units.Second }
		ragged := func() units.Time { return 1 + units.Time(r.Int64N(int64(700*units.Microsecond))) }
		want := runStorm(startPlaced(t, netmodel.Single, text, "duration=28ms"), commands, whole)
		for _, way := range []struct {
			placement netmodel.Placement
			cores     int
			nextCut   func() units.Time
		}{
			{netmodel.Single, 1, ragged},
			{netmodel.Auto, 1, whole},
			{netmodel.Auto, 4, ragged},
			{netmodel.PerNode, 2, ragged},
		} {
			runtime.GOMAXPROCS(way.cores)
			n := startPlaced(t, way.placement, text, "duration=28ms")
			if runStorm(n, commands, way.nextCut) != want {
				t.Fatalf("%s on %d cores differs\n%s\n%q", way.placement, way.cores, text, commands)
			}
		}
	})
}

func TestPresetsAreTheSameInEveryPlacement(t *testing.T) {
	for preset, duration := range map[string]string{
		"playground":    "150ms",
		"gfc2":          "30ms",
		"queue-control": "100ms",
		"churn":         "20ms",
	} {
		reportUnder := func(placement netmodel.Placement) string {
			return reportOf(startPlaced(t, placement, preset, "duration="+duration).To(duration))
		}
		want := reportUnder(netmodel.Single)
		for _, placement := range []netmodel.Placement{netmodel.Auto, netmodel.PerNode} {
			if reportUnder(placement) != want {
				t.Errorf("%s has another report under %s", preset, placement)
			}
		}
	}
}

func TestZeroDelayLinksWorkInEveryPlacement(t *testing.T) {
	for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.PerNode} {
		n := startPlaced(t, placement, twoHops,
			"algorithm=maxmin", "link.*.delay=0s", "defaults.access_delay=0s", "defaults.egress_delay=0s")
		n.To("5ms").CheckOnTarget(1e-9)
	}
}
