package netmodel_test

import (
	"reflect"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
)

func checkRenewals(t *testing.T, n Net, steps int, step func()) {
	renewed := n.Snapshot()
	for range steps {
		step()
		n.Renew(&renewed)
		if fresh := n.Snapshot(); !reflect.DeepEqual(renewed, fresh) {
			t.Fatalf("at %s the renewed snapshot is\n%+v\nand a new one is\n%+v", n.Now(), renewed, fresh)
		}
	}
}

func TestARenewedSnapshotEqualsANewOne(t *testing.T) {
	ForSeeds(t, 10, func(t *testing.T, r *Random) {
		n := Start(t, r.Zoo())
		checkRenewals(t, n, 40, func() {
			if r.IntN(8) == 0 {
				_ = n.Try(r.Command()) // It may not suit this network.
			}
			n.For(units.Time(r.IntN(4)) * units.Millisecond)
		})
	})
}

func TestARenewedSnapshotFollowsTransfersThatDrainAndAreForgotten(t *testing.T) {
	link := Link("A", "B", "rate=10Mbps delay=2ms loss=10%")
	n := Start(t, link+VC("late", "A,B", "start=5s")+VC("t", "A,B", "size=2 arrival_interval=1ms"))
	checkRenewals(t, n, 60, func() { n.For(units.Millisecond / 2) })
	// In these steps a transfer goes from draining to at rest.
	checkRenewals(t, n, 20, func() { n.For(50 * units.Millisecond) })
	n.To("1.2s")
	checkRenewals(t, n, 4, func() { n.For(units.Millisecond) })
	checkRenewals(t, n, 1, func() { n.Do("link A:B rate=5Mbps") })
}
