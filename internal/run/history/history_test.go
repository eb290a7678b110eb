package history_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestHistoryIsBoundedAndKeepsItsPeaks(t *testing.T) {
	scenario := Scenario(t, Link("A", "B", "rate=1Mbps")+VC("spike", "A,B", "icr=155Mbps size=50 start=1s"), "algorithm=none", "duration=300s")
	n := StartWith(t, scenario, run.Options{Interval: units.Millisecond})
	frames := n.To("300s").History.Frames()
	if len(frames) > 10_000 {
		t.Errorf("300,000 samples are kept in %d frames", len(frames))
	}
	if last := frames[len(frames)-1].Time - frames[len(frames)-2].Time; last != units.Millisecond {
		t.Errorf("the newest frame is %v long", last)
	}
	columns := make([]float64, 40)
	frames.Columns(columns, 0, n.Now(), func(f *history.Frame) float64 { return f.Queue(0) })
	if peak := n.Snapshot().Ports[0].Peak; peak < 40 || columns[0] != float64(peak) || slices.Max(columns[len(columns)/2:]) != 0 {
		t.Errorf("a peak of %d shows as %v", peak, columns)
	}
}
