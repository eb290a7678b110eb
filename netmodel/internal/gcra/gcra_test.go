package gcra_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/gcra"
	"github.com/abrtui/abrtui/netmodel/units"
)

// conforms judges a cell by a bucket, and charges for it if it passes.
func conforms(bucket *gcra.Bucket, now units.Time) bool {
	if !bucket.HasRoom(now) {
		return false
	}
	bucket.Charge(now)
	return true
}

func TestTheTwoFormsAgreeOnRandomArrivals(t *testing.T) {
	testnet.ForSeeds(t, 50, func(t *testing.T, r *testnet.Random) {
		increment := units.Time(10 + r.IntN(100))
		limit := units.Time(r.IntN(300))
		schedule := gcra.Schedule{Increment: increment, Limit: limit}
		bucket := gcra.Bucket{Increment: increment, Limit: limit}
		var passed, failed int
		for now := units.Time(0); now < 200_000; now += units.Time(r.Int64N(int64(3 * increment / 2))) {
			verdict := schedule.Conforms(now)
			if verdict != conforms(&bucket, now) {
				t.Fatalf("they differ at %d", now)
			}
			if verdict {
				passed++
			} else {
				failed++
			}
		}
		if passed == 0 || failed == 0 {
			t.Errorf("only one verdict was tried: %d cells passed and %d failed", passed, failed)
		}
	})
}

func TestBurstToleranceLetsExactlyMBSCellsPass(t *testing.T) {
	const (
		pcr = 100 * units.Mbps
		scr = 10 * units.Mbps
		mbs = 50
	)
	bucket := gcra.Bucket{Increment: gcra.Increment(scr), Limit: gcra.BurstTolerance(pcr, scr, mbs)}
	passed := 0
	for conforms(&bucket, units.Time(passed)*pcr.CellTime()) {
		passed++
	}
	if passed != mbs {
		t.Errorf("%d cells passed; want %d", passed, mbs)
	}
}

func TestRetimeKeepsTheDebtInCells(t *testing.T) {
	schedule := gcra.Schedule{Increment: 100, Limit: 1000}
	for range 3 {
		schedule.Charge(0)
	}
	schedule.Retime(0, 10, 0)
	if got := schedule.Earliest(); got != 30 {
		t.Errorf("the next cell conforms at %d; want 30, after three cells of 10", got)
	}
}
