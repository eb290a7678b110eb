package netmodel_test

import (
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// kite has a short way from A to D by B, and a longer one by C and E.
var kite = Table("", "routing=reroute algorithm=maxmin") +
	Link("A", "B", "rate=20Mbps delay=1ms") + Link("B", "D", "rate=20Mbps delay=1ms") +
	Link("A", "C", "rate=8Mbps delay=1ms") + Link("C", "E", "rate=8Mbps") + Link("E", "D", "rate=8Mbps")

func wayOf(n Net, name string) string {
	s := n.Snapshot()
	return strings.Join(s.SwitchesOf(n.VC(name)), "")
}

func TestAVCMovesWhenALinkFailsAndReturnsAndFreesWhatItHeld(t *testing.T) {
	n := Start(t, kite+between("mover", "A", "D", "")+VC("old", "A,B", "")+VC("new", "A,C", "")+VC("pinned", "B,D", ""))
	check := func(way string, mover, old, fresh float64) {
		t.Helper()
		if got := wayOf(n, "mover"); got != way {
			t.Errorf("at %s it goes by %s; want %s", n.Now(), got, way)
		}
		Near(t, "the rate of the VC that moves", n.VC("mover").Rate.Mbps(), mover, 1e-6)
		Near(t, "the rate beside its first way", n.VC("old").Rate.Mbps(), old, 1e-6)
		Near(t, "the rate beside its detour", n.VC("new").Rate.Mbps(), fresh, 1e-6)
		n.CheckConservation()
	}
	n.To("50ms")
	check("ABD", 10, 10, 8)
	n.Do("link B:D down").To("200ms")
	check("ACED", 4, 20, 4)
	n.Do("link B:D up").To("600ms")
	check("ABD", 10, 10, 8)

	mover := n.VC("mover")
	Near(t, "the integral of its target", mover.Owed, (0.45*10e6+0.15*4e6)/424, 1e-9)
	if mover.Reroutes != 2 || n.VC("pinned").Reroutes != 0 {
		t.Errorf("it moved %d times, and the VC with a path %d", mover.Reroutes, n.VC("pinned").Reroutes)
	}
}

func TestAVCStaysUnlessItMayMoveToAWayThatWorks(t *testing.T) {
	text := kite + between("a", "A", "D", "mcr=5Mbps") + VC("b", "A,C", "mcr=5Mbps")
	fixed := Start(t, text, "routing=fixed").Do("link B:D down")
	cutOff := Start(t, text).Do("link C:E down").Do("link B:D down")
	refused := Start(t, text, "admission=true").Do("link B:D down")
	for _, n := range []Net{fixed, cutOff, refused} {
		if way := wayOf(n, "a"); way != "ABD" {
			t.Errorf("it goes by %s", way)
		}
	}
	if refused.Snapshot().Refusals != 1 {
		t.Error("the refusal was not noted")
	}
	if way := wayOf(cutOff.Do("link C:E up"), "a"); way != "ACED" {
		t.Errorf("once the detour works, it goes by %s", way)
	}
}

func TestATransferThatMovesSendsEachCellOnce(t *testing.T) {
	text := kite + between("a", "A", "D", "size=2000 icr=5Mbps")
	whole := Start(t, text).Do("link B:D down").To("30ms").Do("link B:D up").To("300ms").VC("a")
	if whole.Reroutes != 2 || whole.Useful != 2000 || whole.Completion == units.Never {
		t.Errorf("it moved %d times, delivered %d cells, and took %v", whole.Reroutes, whole.Useful, whole.Completion)
	}

	n := Start(t, text)
	var outcomes []netmodel.Outcome
	n.WatchTransfers(func(transfer netmodel.Transfer) { outcomes = append(outcomes, transfer.Outcome) })
	n.To("20ms").Do("link B:D down").To("300ms")
	if len(outcomes) != 1 || outcomes[0] != netmodel.TransferIncomplete {
		t.Errorf("a transfer that lost cells to the failure has the outcomes %q", outcomes)
	}
}

func TestECMPSpreadsVCsEvenlyAndAFailureMovesOnlyThoseThatItHits(t *testing.T) {
	text := Table("", "ecmp=true routing=reroute") + between("v", "A", "Z", "count=600 active=false") +
		Link("A", "slow", "rate=1Gbps delay=1ms") + Link("slow", "Z", "rate=1Gbps")
	for _, middle := range []string{"M", "N", "O"} {
		text += Link("A", middle, "rate=1Gbps") + Link(middle, "Z", "rate=1Gbps")
	}
	middles := func(n Net) (all string) {
		s := n.Snapshot()
		for i := range s.VCs {
			all += s.SwitchesOf(&s.VCs[i])[1]
		}
		return all
	}
	n := Start(t, text)
	before := middles(n)
	for _, middle := range []string{"M", "N", "O"} {
		Near(t, "the VCs by "+middle, float64(strings.Count(before, middle)), 200, 0.15)
	}
	during := middles(n.Do("link N:Z down"))
	for i := range before {
		if hasMoved := during[i] != before[i]; hasMoved != (before[i] == 'N') {
			t.Fatalf("v%d went by %c, and then by %c", i+1, before[i], during[i])
		}
	}
	if middles(n.Do("link N:Z up")) != before || middles(Start(t, text, "seed=2")) == before {
		t.Error("the ways do not go by the seed and the links alone")
	}
}
