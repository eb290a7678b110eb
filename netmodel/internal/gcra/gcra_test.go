package gcra_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/gcra"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestTheTwoFormsAgreeOnRandomArrivals(t *testing.T) {
	testnet.ForSeeds(t, 50, func(t *testing.T, r *testnet.Random) {
		increment, limit := units.Time(10+r.IntN(100)), units.Time(r.IntN(300))
		schedule, bucket := gcra.Schedule{Increment: increment, Limit: limit}, gcra.Bucket{Increment: increment, Limit: limit}
		verdicts := map[bool]int{}
		for now := units.Time(0); now < 200_000; now += units.Time(r.Int64N(int64(3 * increment / 2))) {
			verdict := schedule.Conforms(now)
			if verdicts[verdict]++; verdict != bucket.Conforms(now) {
				t.Fatalf("they differ at %d", now)
			}
		}
		if len(verdicts) != 2 {
			t.Errorf("only one verdict was tried: %v", verdicts)
		}
	})
}

func TestBurstToleranceLetsExactlyMBSCellsPass(t *testing.T) {
	const pcr, scr, mbs = 100 * units.Mbps, 10 * units.Mbps, 50
	bucket, passed := gcra.Bucket{Increment: gcra.Increment(scr), Limit: gcra.BurstTolerance(pcr, scr, mbs)}, 0
	for bucket.Conforms(units.Time(passed) * pcr.CellTime()) {
		passed++
	}
	if passed != mbs {
		t.Errorf("%d cells passed; want %d", passed, mbs)
	}
}
