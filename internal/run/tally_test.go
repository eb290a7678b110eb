package run_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestFirstIsTheStartOfAStableSort(t *testing.T) {
	byTens := func(a, b int) int { return cmp.Compare(a/10, b/10) }
	testnet.ForSeeds(t, 30, func(t *testing.T, r *testnet.Random) {
		items := r.Perm(r.IntN(60))
		count := r.IntN(70)
		want := slices.SortedStableFunc(slices.Values(items), byTens)[:min(count, len(items))]
		if got := run.First(items, count, byTens); !slices.Equal(got, want) {
			t.Errorf("the first %d are %v; want %v", count, got, want)
		}
	})
}

func TestCompletionTimesAreTheMeanAndTheNearestRank(t *testing.T) {
	for count, wantP99 := range map[int]units.Time{1: 1, 99: 99, 100: 99, 101: 100, 1000: 990} {
		var tally run.Tally
		for i := range count {
			tally.Add(&netmodel.VCState{State: netmodel.Left, Size: 1, Completion: units.Time(i+1) * units.Second})
		}
		mean, p99 := tally.Completion()
		if mean != units.Time(count+1)*units.Second/2 || p99 != wantP99*units.Second {
			t.Errorf("of 1 to %d s, the mean is %s and p99 %s", count, mean, p99)
		}
	}
}

func TestATallyOfThePastIsTheOneThatWasTakenThen(t *testing.T) {
	text := testnet.Link("A", "B", "rate=1Mbps delay=20ms") +
		testnet.VC("done", "A,B", "size=2 icr=1Mbps") +
		testnet.VC("flying", "A,B", "size=2 icr=1Mbps start=90ms") +
		testnet.VC("live", "A,B", "size=100 icr=200kbps start=95ms") +
		testnet.VC("later", "A,B", "size=2 start=200ms")
	n := testnet.StartWith(t, testnet.Scenario(t, text), run.Options{Interval: units.Millisecond})
	then := n.To("100ms").Snapshot()
	end := n.To("1s").Snapshot()
	frames := n.History.Frames()
	for _, tally := range []run.Tally{run.TallyOf(&then, nil), run.TallyOf(&end, &frames[frames.From(then.Time)])} {
		if tally.Complete != 1 || tally.Draining != 1 || tally.Live != 1 || tally.Waiting != 1 {
			t.Errorf("the tally is %+v; want one VC in each stage", tally)
		}
	}
}
