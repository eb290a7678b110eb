package netmodel_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// transfersOf runs until a time, and returns all the transfers so far in the order of their starts.
func transfersOf(n Net, until string) []netmodel.Transfer {
	var all []netmodel.Transfer
	n.WatchTransfers(func(transfer netmodel.Transfer) { all = append(all, transfer) })
	n.To(until)
	all = append(all, n.OpenTransfers()...)
	slices.SortFunc(all, func(a, b netmodel.Transfer) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Name, b.Name))
	})
	return all
}

// The mean of a few thousand completions swings widely at a high load, so this takes the exact time that processor
// sharing would give the very same arrivals. The benchmark's long runs compare with the formula itself.
func TestCompletionTimesUnderMaxminAreThoseOfProcessorSharing(t *testing.T) {
	const bytesPerSecond = 100e6 / 424 * 48 * 31 / 32
	for _, sizes := range []string{"30kB", "spread"} {
		for _, load := range []float64{0.5, 0.8} {
			text := Link("A", "B", "rate=100Mbps") + File("spread", "5000 0\n20000 0.8\n200000 1\n") +
				Workload("w", fmt.Sprintf("from=A to=B sizes=%s load=%v stop=2s setup=rm", sizes, load))
			n := Start(t, text, "algorithm=maxmin")
			shared := meanUnderProcessorSharing(transfersOf(n, "3s"), bytesPerSecond)
			Near(t, fmt.Sprint(sizes, " at ", load), n.Snapshot().Workloads[0].Completion.Mean, shared, 0.1)
		}
	}
}

func meanUnderProcessorSharing(transfers []netmodel.Transfer, bytesPerSecond float64) float64 {
	var left []float64
	var now, timeInSystem float64
	serveUntil := func(until float64) {
		for len(left) > 0 && now < until {
			count := float64(len(left))
			work := min(slices.Min(left), (until-now)*bytesPerSecond/count)
			now += work * count / bytesPerSecond
			timeInSystem += work * count * count / bytesPerSecond
			for i := range left {
				left[i] -= work
			}
			left = slices.DeleteFunc(left, func(bytes float64) bool { return bytes <= 0 })
		}
		now = until
	}
	for _, transfer := range transfers {
		serveUntil(transfer.Start.Seconds())
		left = append(left, float64(transfer.Bytes))
	}
	serveUntil(units.Hour.Seconds())
	return timeInSystem / float64(len(transfers))
}

func TestTheLoadIsThePartOfTheSendersLinksThatIsBusy(t *testing.T) {
	for _, words := range []string{"", "pattern=permutation", "pattern=incast fan_in=2", "class=ubr frame=8"} {
		text := star + Host("fast", "S", "rate=127.2Mbps") + Workload("w", "from=* to=* sizes=100B load=20% "+words)
		w := Start(t, text, "algorithm=none", "defaults.icr=100%").Over("0s", "100ms")
		busy := 0.0
		for port, rate := range map[int]float64{0: 1, 2: 1, 4: 1, 6: 1, 8: 3} {
			busy += w.Utilization(port) * rate / 7
		}
		want := 0.2
		if !strings.Contains(words, "ubr") {
			// Beside its three cells of data and one RM cell, each transfer brings an RM cell back.
			want *= 1.25
		}
		Near(t, "with "+words+", the busy part", busy, want, 0.05)
	}
}

func TestTheSameSeedGivesEveryAlgorithmTheSameFlows(t *testing.T) {
	text := star + Workload("w", "from=h* to=h* sizes=s load=60%") + File("s", "0 0\n2000 0.9\n30000 1\n")
	flowsUnder := func(overrides ...string) (flows string) {
		for _, f := range transfersOf(Start(t, text, overrides...), "40ms") {
			flows += fmt.Sprintln(f.Name, f.From, f.To, f.Bytes, f.Start)
		}
		return flows
	}
	want := flowsUnder("algorithm=maxmin")
	for _, overrides := range [][]string{{"algorithm=credit"}, {"algorithm=efci", "host.h.buffer=3"}} {
		SameText(t, overrides[0], flowsUnder(overrides...), want)
	}
	if strings.Count(want, "\n") < 100 || flowsUnder("seed=2") == want {
		t.Errorf("the flows are few, or do not go by the seed:\n%s", want)
	}
}

func TestATransferThatIsAloneAtFullSpeedHasASlowdownOfOne(t *testing.T) {
	network := star + Link("S", "T", "rate=10Mbps delay=1ms")
	for _, words := range []string{"to=h2 sizes=1B", "to=h2 sizes=10kB", "to=T sizes=10kB", "to=T sizes=99 class=ubr"} {
		text := network + Workload("w", "from=h1 arrival_interval=100s "+words)
		transfers := transfersOf(Start(t, text, "algorithm=none", "defaults.icr=100%"), "10min")
		Near(t, "the slowdown with "+words, transfers[0].Slowdown, 1, 1e-5)
	}
}

func TestAWorkloadCountsWhatWasLostCutShortAndRefused(t *testing.T) {
	text := Link("A", "B", "rate=10Mbps loss=1%") + Workload("w", "from=A to=B sizes=50 load=70% mcr=3Mbps")
	n := Start(t, text, "admission=true", "algorithm=maxmin").To("2s")
	w := n.Snapshot().Workloads[0]
	// None of 50 cells is lost in 60.5% of the transfers.
	Near(t, "the complete part", float64(w.Complete)/float64(w.Complete+w.Incomplete), 0.605, 0.1)
	if w.Refused == 0 || w.Refused != n.Snapshot().Refusals || w.Unfinished > 4 || len(w.BySize) != 1 {
		t.Errorf("the workload is %+v", w)
	}
	if class := w.BySize[0]; class.Above != 1000 || class.UpTo != 10_000 || class.Stats != w.Stats {
		t.Errorf("its one class is %+v", class)
	}
}

func TestACrowdStartsNoPhaseAndItsTargetsAreRightWheneverOneLooks(t *testing.T) {
	text := trunk + VC("long", "A,B", "") + VC("t", "A,B", "size=400 count=101 stagger=5ms")
	n := Start(t, text, "algorithm=maxmin")
	for range 50 {
		s := n.For(1300 * units.Microsecond).Snapshot()
		Near(t, "the target", s.VCs[0].Target.Mbps(), 100/float64(s.Ports[0].ABRVCs), 1e-9)
	}
	if phase := n.To("100.1ms").Do("link A:B buffer=9000").Snapshot().Phase; !phase.Moving {
		t.Errorf("with a transfer under way, a command begins the phase %+v", phase)
	}
	n.To("1s")
	if phases, _ := n.Phases(); len(phases) != 2 || !phases[0].Moving {
		t.Errorf("a crowd has the phases %+v", phases)
	}
	Near(t, "the later mean target", -n.VC("long").Owed+n.To("2s").VC("long").Owed, 100e6/424, 1e-9)

	if phases, _ := Start(t, text, "vc.t.count=100").To("1s").Phases(); len(phases) != 200 {
		t.Errorf("a hundred transfers have %d phases", len(phases))
	}
}

// The network stops at the end of each transfer only if a VC outside the crowd could tell.
func TestACrowdFaresTheSameWhetherOrNotTheNetworkStopsForItsEnds(t *testing.T) {
	text := star + trunk + Workload("w", "from=h* to=h* sizes=3kB load=70%")
	alone := transfersOf(Start(t, text), "30ms")
	watched := transfersOf(Start(t, text+VC("elsewhere", "A,B", "")), "30ms")
	if len(alone) < 100 || !slices.Equal(alone, watched) {
		t.Errorf("the transfers are %v\nand then %v", alone, watched)
	}
}

func TestAWorkloadThatTheReceiversCannotTakeDrawsAWarning(t *testing.T) {
	text := star + Workload("w", "from=h* to=h1 sizes=10kB pattern=incast load=50%")
	warnings := Scenario(t, text).Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0].Text, "63.6 Mbps") {
		t.Errorf("the warnings are %v", warnings)
	}
	if warnings := Scenario(t, text, "workload.w.load=30%").Warnings(); len(warnings) > 0 {
		t.Errorf("a load that fits has the warnings %v", warnings)
	}
}
