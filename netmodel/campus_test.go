package netmodel_test

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// These are the properties of determinism, conservation and recovery, on networks with hosts, traces and workloads.

// stormWithTransfers is runStorm, followed by every transfer in the order in which it was told of.
func stormWithTransfers(n Net, commands []string, nextCut func() units.Time) string {
	var rows strings.Builder
	n.WatchTransfers(func(transfer netmodel.Transfer) { fmt.Fprintln(&rows, transfer) })
	report := runStorm(n, commands, nextCut)
	return fmt.Sprintln(report, rows.String(), n.OpenTransfers(), n.Snapshot().Workloads)
}

func TestACampusIsTheSameWhateverThePlacementAndCuts(t *testing.T) {
	ForSeeds(t, 25, func(t *testing.T, r *Random) {
		text := r.Campus()
		var commands []string
		for range 12 {
			commands = append(commands, r.CampusCommand())
		}
		whole := func() units.Time { return units.Second }
		ragged := func() units.Time { return 1 + units.Time(r.Int64N(int64(700*units.Microsecond))) }
		want := stormWithTransfers(startPlaced(t, netmodel.Single, text, "duration=26ms"), commands, whole)
		placements := []netmodel.Placement{netmodel.Single, netmodel.Auto}
		// A goroutine for each node would take seconds over a trace of no delay.
		if !strings.Contains(text+strings.Join(commands, ""), "0s") || !strings.Contains(text, "trace =") {
			placements = append(placements, netmodel.PerNode)
		}
		for _, placement := range placements {
			got := stormWithTransfers(startPlaced(t, placement, text, "duration=26ms"), commands, ragged)
			if SameText(t, string(placement), got, want); t.Failed() {
				t.Fatalf("%s\n%q", text, commands)
			}
		}
	})
}

func TestAStormOnACampusLosesNoCellAndNoTransfer(t *testing.T) {
	ForSeeds(t, 10, func(t *testing.T, r *Random) {
		n := startPlaced(t, netmodel.Auto, r.Campus())
		outcomes := map[string]map[netmodel.Outcome]int{}
		count := func(transfer netmodel.Transfer) {
			if outcomes[transfer.Workload] == nil {
				outcomes[transfer.Workload] = map[netmodel.Outcome]int{}
			}
			outcomes[transfer.Workload][transfer.Outcome]++
		}
		n.WatchTransfers(count)
		for range 60 {
			text := r.CampusCommand()
			// Many random commands cannot apply, and that must do no harm either.
			_ = n.Try(text)
			n.For(units.Time(r.Int64N(int64(2 * units.Millisecond)))).CheckConservation()
			for _, vc := range n.Snapshot().VCs {
				if math.IsNaN(float64(vc.Rate+vc.Target)) || vc.Rate < 0 || vc.Rate > vc.AccessRate || vc.Target < 0 {
					t.Fatalf("after %q, %s has rate %v and target %v", text, vc.Name, vc.Rate, vc.Target)
				}
			}
		}
		for _, transfer := range n.OpenTransfers() {
			count(transfer)
		}
		for _, w := range n.Snapshot().Workloads {
			told := outcomes[w.Name]
			if told[netmodel.TransferComplete] != w.Complete || told[netmodel.TransferIncomplete] != w.Incomplete ||
				told[netmodel.TransferUnfinished] != w.Unfinished {
				t.Errorf("%s sums up to %+v, but its transfers were %v", w.Name, w.Stats, told)
			}
		}
	})
}

func TestARunReturnsToItsQuietTwinAfterEachNewDisturbance(t *testing.T) {
	for name, undo := range map[string][2]string{
		"a rate of zero": {"link A:B rate=0", "link A:B rate=20Mbps"},
		"a longer delay": {"link A:B delay=9ms", "link A:B delay=1ms"},
		"jitter":         {"link A:B jitter=3ms", "link A:B jitter=0s"},
		"a reroute":      {"link A:B down", "link A:B up"},
		"a host's fault": {"link h1:A down", "link h1:A up"},
		"a crowd":        {"vc add c from=h2 to=B size=20 count=150 stagger=100us", "mark over"},
	} {
		for _, algorithm := range []string{"maxmin", "waterline", "credit"} {
			text := Table("", "routing=reroute algorithm="+algorithm) +
				Link("A", "B", "rate=20Mbps delay=1ms") + Link("A", "B", "rate=8Mbps delay=2ms") +
				Host("h", "A", "count=2 rate=12Mbps") + Table("[[vc]]", "name=a from=h1 to=B count=2") +
				Table("[[vc]]", "name=b from=h2 to=B") + Table("[[vc]]", "name=back from=B to=h1 pcr=3Mbps")
			quiet := Start(t, text).Over("200ms", "300ms")
			disturbed := Start(t, text).To("30ms").Do(undo[0]).To("80ms").Do(undo[1]).Over("700ms", "800ms")
			for i, vc := range quiet.End.VCs {
				what := fmt.Sprintf("after %s under %s, %s", name, algorithm, vc.Name)
				Near(t, what, deliveredMbps(disturbed, i), deliveredMbps(quiet, i), 0.02)
			}
		}
	}
}

func TestABusyNetworkOfShortLinksIsSplitAmongTheCoresWithTheSameResult(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	text := Table("", "algorithm=maxmin ecmp=true") + Workload("w", "from=h* to=h* sizes=200kB load=70% icr=100%")
	for _, leaf := range []string{"a", "b", "c", "d"} {
		text += Link(leaf, "X", "rate=100Gbps delay=2us") + Link(leaf, "Y", "rate=100Gbps delay=2us") +
			Host("h"+leaf, leaf, "count=2 rate=100Gbps delay=1us")
	}
	split := startPlaced(t, netmodel.Auto, text).To("200us")
	if goroutines := split.Snapshot().Goroutines; goroutines != 2 {
		t.Errorf("it runs in %d goroutines; want 2", goroutines)
	}
	SameText(t, "the report", reportOf(split), reportOf(Start(t, text).To("200us")))

	if goroutines := split.Do("vc remove w").To("1h").Snapshot().Goroutines; goroutines != 1 {
		t.Errorf("with no traffic left it runs in %d goroutines", goroutines)
	}
}
