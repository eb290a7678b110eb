package runchart_test

import (
	"math"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func TestATracesCapacityIsChartedDownToZero(t *testing.T) {
	// Five packets of 12,000 bits in the first 100 ms are 0.6 Mbps. The next 100 ms have none.
	files := Files{"fade.down": "10\n30\n50\n70\n90\n290\n"}
	scenario, err := files.Read(Link("A", "B", "trace=fade.down") + Link("B", "C", "rate=10Gbps") +
		VC("over", "A,B,C", "pcr=1Mbps") + VC("apart", "B,C", "pcr=1Mbps"))
	if err != nil {
		t.Fatal(err)
	}
	s := uitest.Scene(StartWith(t, scenario, run.Options{Interval: units.Millisecond}).To("150ms"))
	s.Timeline.Span = 200 * units.Millisecond
	ch, frame := rateChart(t, s)
	if got := labelsOf(ch); got != "over apart capacity" {
		t.Fatalf("the lines are %q", got)
	}
	// The chart is in Mbps though one link is fast, since no VC can be.
	for column, got := range ch.Lines[2].Values {
		want := math.NaN()
		switch from, to := ch.Edge(column), ch.Edge(column+1); {
		case from > 0 && to < 99*units.Millisecond:
			want = 0.6
		case from > 101*units.Millisecond && to < s.Now.Time:
			want = 0
		}
		if !math.IsNaN(want) && !(math.Abs(got-want) < 0.001) {
			t.Fatalf("the capacity at %s is %v; want %v", ch.Edge(column), got, want)
		}
	}
	if got := labelsOf(new(runchart.Rates).Chart(frame.Surface, s, frame.Bounds(), &s.Run, 1)); got != "apart" {
		t.Errorf("the chart of a VC that does not cross the trace has the lines %q", got)
	}
}
