package netmodel_test

import (
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func heapInUse() float64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	return float64(memory.HeapAlloc)
}

func TestHeapAndGoroutinesLevelOffUnderEndlessChurn(t *testing.T) {
	goroutinesBefore := runtime.NumGoroutine()
	text := Link("A", "B", "rate=2Mbps delay=1ms") +
		VC("v", "A,B", "arrival_interval=2ms lifetime=5ms access_delay=1ms egress_delay=1ms")
	n := startPlaced(t, netmodel.PerNode, text)
	n.To("6s")
	early := heapInUse()
	n.To("18s")
	late := heapInUse()

	s := n.Snapshot()
	if late > 1.15*early || s.ForgottenVCs < 7000 || s.Goroutines > 200 {
		t.Errorf("the heap went from %.0f to %.0f bytes, with %d VCs forgotten and %d goroutines",
			early, late, s.ForgottenVCs, s.Goroutines)
	}
	if s.Forgotten.Sent != s.Forgotten.Delivered+s.Forgotten.Dropped() {
		t.Errorf("forgotten VCs lost cells: %+v", s.Forgotten)
	}
	n.Close()
	waitForGoroutines(t, goroutinesBefore)
}

// waitForGoroutines waits until so many are left. Those that have been told to end need a moment to do so.
func waitForGoroutines(t *testing.T, want int) {
	t.Helper()
	deadline := time.Now().Add(10 * time.Second)
	for runtime.NumGoroutine() > want {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines outlive the network", runtime.NumGoroutine()-want)
		}
		time.Sleep(time.Millisecond)
	}
}

func raceDetectorIsOn() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

func TestSteadyStateAllocatesNothingPerCell(t *testing.T) {
	if raceDetectorIsOn() {
		t.Skip("the race detector makes sync.Pool drop items")
	}
	for _, placement := range []netmodel.Placement{netmodel.Single, netmodel.Auto} {
		n := startPlaced(t, placement, "gfc2").To("1.5s")
		hopsBefore := n.Snapshot().CellHops
		allocations := testing.AllocsPerRun(1, func() {
			if err := n.Advance(n.Now() + 100*units.Millisecond); err != nil {
				t.Fatal(err)
			}
		})
		// AllocsPerRun also runs the function once to warm up.
		hops := (n.Snapshot().CellHops - hopsBefore) / 2
		if allocations > 30 || hops < 300_000 {
			t.Errorf("%s: %.0f allocations for %d cell-hops", placement, allocations, hops)
		}
	}
}

func TestPlacementsCountTheirGoroutines(t *testing.T) {
	for _, c := range []struct {
		preset    string
		placement netmodel.Placement
		want      int
	}{
		{"playground", netmodel.Auto, 14},
		{"playground", netmodel.Single, 1},
		{"gfc2", netmodel.Auto, 7},
		{"gfc2", netmodel.PerNode, 51},
		{"tsang", netmodel.Auto, 1},
	} {
		if got := startPlaced(t, c.placement, c.preset).Snapshot().Goroutines; got != c.want {
			t.Errorf("%s under %s has %d goroutines; want %d", c.preset, c.placement, got, c.want)
		}
	}
}
