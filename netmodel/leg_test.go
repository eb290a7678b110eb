package netmodel_test

import (
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

var (
	slowTrunk  = Table("[defaults]", "access_rate=10Mbps access_delay=1ms") + Link("A", "B", "rate=6Mbps delay=5ms")
	narrowHops = slowTrunk + Link("B", "C", "rate=2Mbps delay=3ms") + VC("long", "A,B,C", "") + VC("short", "A,B", "")
)

// cellKey tells a VC's cells apart.
type cellKey struct {
	sent units.Time
	isRM bool
}

func TestACellKeepsItsSerialAllTheWayRound(t *testing.T) {
	n := Start(t, narrowHops+VC("back", "C,B,A", ""), "algorithm=efci", "defaults.icr=4Mbps", "defaults.setup=rate")
	n.To("30ms").Trace(n.VC("long").ID, units.Never)
	serials := map[cellKey]int64{}
	seenOnLeg := map[int]bool{}
	for range 200 {
		for i, leg := range n.For(700*units.Microsecond).Legs(4, 2) {
			for _, c := range leg.Cells {
				key := cellKey{c.Sent, c.RM != nil}
				if earlier, found := serials[key]; found && earlier != c.Serial || c.Serial%2 != 0 {
					t.Fatalf("on leg %d the cell that was number %d is %+v", i, earlier, c)
				}
				serials[key] = c.Serial
				seenOnLeg[i] = true
			}
		}
	}
	for _, leg := range []int{0, 1, 2, 5, 6, 7} {
		if !seenOnLeg[leg] {
			t.Errorf("no cell was seen on leg %d", leg)
		}
	}
}

func TestSerialsOnALinkHoldStillWhileCellsAreLostAndSwitchesNotify(t *testing.T) {
	n := Start(t, narrowHops+VC("back", "C,B,A", ""), "algorithm=maxmin", "defaults.icr=10Mbps", "defaults.nrm=4",
		"link.*.loss=0.1", "link.*.buffer=20", "link.*.backward_notification=true")
	n.Trace(n.VC("long").ID, 0)
	type place struct {
		leg  int
		cell cellKey
	}
	serials := map[place]int64{}
	notifications := 0
	for range 200 {
		legs := n.For(500*units.Microsecond).Legs(1, 1)
		checkJourneys(t, n.Now(), legs, allJourneys(n))
		for i, leg := range legs {
			for _, c := range leg.Cells[:leg.InFlight.Data+leg.InFlight.RM] {
				if c.RM != nil && c.RM.BN {
					notifications++
					if c.Serial != 0 || c.HasJourney {
						t.Fatalf("a BN cell is %+v", c)
					}
					continue
				}
				at := place{i, cellKey{c.Sent, c.RM != nil}}
				if earlier, found := serials[at]; found && earlier != c.Serial {
					t.Fatalf("on leg %d the cell that was number %d is %+v", i, earlier, c)
				}
				serials[at] = c.Serial
			}
		}
	}
	if notifications == 0 || n.VC("long").Dropped() == 0 {
		t.Errorf("%d BN cells were seen, and %d cells lost", notifications, n.VC("long").Dropped())
	}
}

func TestLegsOfACBRVCAgreeWithItsCounters(t *testing.T) {
	// A cell goes each 424 µs, and takes 5.07 ms over the trunk.
	n := Start(t, slowTrunk+VC("video", "A,B", "class=cbr rate=1Mbps"))
	n.To("100ms").Trace(0, 0)
	legs := n.To("200ms").Legs(1, 1)
	vc := n.VC("video")
	if legs[0].Entered != vc.Sent || legs[2].Entered-int64(legs[2].InFlight.Data) != vc.Delivered {
		t.Errorf("%d cells were sent and %d delivered, but the legs are %+v", vc.Sent, vc.Delivered, legs)
	}
	if trunk := legs[1]; trunk.InFlight != (netmodel.CellCount{Data: 12}) || trunk.Port != vc.Route[0] {
		t.Errorf("the trunk is %+v", trunk)
	}
	for _, c := range legs[1].Cells {
		sent := units.Time(c.Serial-1) * 424 * units.Microsecond
		if c.Sent != sent || c.Arrives != sent+legs[0].Latency+legs[1].Latency {
			t.Errorf("a cell on the trunk is %+v", c)
		}
	}
	if legs[4].Entered != 0 || len(legs[4].Cells) > 0 || len(allJourneys(n)) > 0 || n.NextRM() != units.Never {
		t.Error("a CBR VC has feedback")
	}
}

func TestLegsShowEFCIOnlyPastThePortThatSetsIt(t *testing.T) {
	n := Start(t, narrowHops, "algorithm=efci", "defaults.icr=2.5Mbps")
	n.Trace(n.VC("long").ID, 0)
	legs := n.To("60ms").Legs(1, 0)
	before, past := legs[2].Waiting, legs[2].InFlight
	if before.Data == 0 || before.EFCI != 0 || past.Data == 0 || past.EFCI != past.Data || !legs[2].Cells[0].EFCI {
		t.Errorf("%+v wait at the bottleneck, and %+v have passed it", before, past)
	}
}
