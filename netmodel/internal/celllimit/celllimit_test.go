package celllimit_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/celllimit"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	limit = 1000
	// peak is 100 cells in a millisecond.
	peak = 42.4 * units.Mbps
)

// runGuarded runs a source at the peak rate for 100 ms, or until the guard stops it, and counts the guard's checks.
func runGuarded(t *testing.T, secondLink string) (stoppedAt units.Time, checks int, err error) {
	t.Helper()
	n := parttest.NewNetwork(t, "from=Z to=A rate=1Gbps", "from=A to=B rate=1Gbps", "from=B to=C "+secondLink)
	n.Plan.Limits.Cells = limit
	n.Start("name=a path=A,B,C class=ubr rate=" + peak.String())
	guard := celllimit.NewGuard(n.Plan, n.Fabric, n.VCs)
	guard.SetPeakRate(peak)
	for err == nil && n.Fabric.Now < 100*units.Millisecond {
		n.MoveCells(guard.NextCheck())
		err = guard.Check()
		checks++
	}
	return n.Fabric.Now, checks, err
}

func TestAGrowingQueueStopsTheRunAtTheLimit(t *testing.T) {
	stoppedAt, _, err := runGuarded(t, "rate=21.2Mbps")
	testnet.Fails(t, err, "1,000 cells", "port B:C")
	testnet.Near(t, "the time of the stop", stoppedAt.Seconds(), 0.02, 0.02)
}

func TestCellsOnALongLinkCountToo(t *testing.T) {
	_, _, err := runGuarded(t, "rate=1Gbps delay=1s")
	testnet.Fails(t, err, "port A:B")
}

func TestAnEmptyNetworkIsSeldomCounted(t *testing.T) {
	if _, checks, err := runGuarded(t, "rate=1Gbps"); err != nil || checks > 11 {
		t.Errorf("after %d checks, the error is %v", checks, err)
	}
}

func TestAChangeOfRateKeepsWhatMayHaveBeenSentBefore(t *testing.T) {
	n := parttest.NewNetwork(t, "from=A to=B rate=1Gbps")
	n.Plan.Limits.Cells = limit
	guard := celllimit.NewGuard(n.Plan, n.Fabric, n.VCs)
	guard.SetPeakRate(peak)
	n.MoveCells(6 * units.Millisecond)
	guard.SetPeakRate(2 * peak)
	// Up to 600 cells are out, and the other 400 take 2 ms.
	testnet.Near(t, "the time of the next count", guard.NextCheck().Seconds(), 0.008, 0.01)
}
