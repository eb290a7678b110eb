package history_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func firstQueue(f *history.Frame) float64 { return f.Queue(0) }

func TestHistoryIsBoundedAndKeepsItsPeaks(t *testing.T) {
	text := Link("A", "B", "rate=1Mbps") + VC("spike", "A,B", "icr=155Mbps size=50 start=1s")
	scenario := Scenario(t, text, "algorithm=none", "duration=300s")
	n := StartWith(t, scenario, run.Options{Interval: units.Millisecond})
	frames := n.To("300s").History.Frames()
	if len(frames) > 10_000 {
		t.Errorf("300,000 samples are kept in %d frames", len(frames))
	}
	newest := frames[len(frames)-1].Time - frames[len(frames)-2].Time
	if newest != units.Millisecond {
		t.Errorf("the newest frame is %v long", newest)
	}

	columns := make([]float64, 40)
	frames.Columns(columns, 0, n.Now(), firstQueue)
	peak := n.Snapshot().Ports[0].Peak
	if peak < 40 || columns[0] != float64(peak) || slices.Max(columns[len(columns)/2:]) != 0 {
		t.Errorf("a peak of %d shows as %v", peak, columns)
	}
}

func TestAFrameHoldsTheActiveVCsAndTheLoadSinceTheLastOne(t *testing.T) {
	var h history.History
	h.Add(&netmodel.Sample{Time: 10, Ports: []netmodel.PortSample{{Busy: 10}}})
	h.Add(&netmodel.Sample{Time: 30, Ports: []netmodel.PortSample{{Busy: 15}}, VCs: []netmodel.VCSample{
		{ID: 7, Class: netmodel.ABR, Active: true, Rate: 70, Target: 75},
		{ID: 5, Class: netmodel.ABR, Rate: 5},
		{ID: 3, Class: netmodel.CBR, Active: true, Rate: 900},
		{ID: 1, Class: netmodel.ABR, Active: true, Rate: 20},
	}})
	f := &h.Frames()[1]
	if !slices.Equal(f.VCs(), []netmodel.VCID{1, 3, 7}) || f.Low != 20 || f.High != 70 {
		t.Errorf("the VCs are %v, and the ABR rates go from %v to %v", f.VCs(), f.Low, f.High)
	}
	rate, target := f.Rate(7)
	idleRate, _ := f.Rate(5)
	if rate != 70 || target != 75 || !math.IsNaN(idleRate) {
		t.Errorf("one VC has %v of %v, and an idle one has %v", rate, target, idleRate)
	}
	Near(t, "the load", f.Load(0), 0.25, 0)
}

func TestAFrameCountsInEveryColumnThatItTouches(t *testing.T) {
	var h history.History
	for _, s := range []struct {
		time units.Time
		peak int
	}{{0, 99}, {5, 1}, {10, 8}, {25, 4}, {30, 2}} {
		h.Add(&netmodel.Sample{Time: s.time, Ports: []netmodel.PortSample{{Peak: s.peak}}})
	}
	columns := make([]float64, 4)
	h.Frames().Columns(columns, 0, 40, firstQueue)
	if got := fmt.Sprint(columns); got != "[8 4 4 NaN]" {
		t.Errorf("the columns are %s", got)
	}
}
