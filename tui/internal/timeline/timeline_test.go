package timeline_test

import (
	"slices"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/timeline"
)

const ms = units.Millisecond

// oneSecond returns a timeline whose charts cover a second.
func oneSecond(t *testing.T) timeline.Timeline { return timeline.New(Scenario(t, "playground"), 0.1) }

func TestAShortScenarioFitsOneChart(t *testing.T) {
	for duration, want := range map[string]units.Time{"1.5s": 1500 * ms, "3s": units.Second} {
		if got := timeline.New(Scenario(t, "playground", "duration="+duration), 0.1).Span; got != want {
			t.Errorf("a run of %s has a span of %v", duration, got)
		}
	}
}

func TestTheChartsStandStillUntilTheCursorLeavesThem(t *testing.T) {
	line := oneSecond(t)
	line.Scroll(-1, 5000*ms)
	if cursor, _ := line.Cursor(); cursor != 4980*ms {
		t.Errorf("one step back is at %v", cursor)
	}
	if end := line.End(6000 * ms); end != 5000*ms {
		t.Errorf("the charts moved on to %v", end)
	}
	line.PointAt(2000*ms, 6000*ms)
	if end := line.End(6000 * ms); end != 3000*ms {
		t.Errorf("with the cursor at 2 s, the charts end at %v", end)
	}
	line.PointAt(6000*ms, 6000*ms)
	if !line.Following() || line.End(7000*ms) != 7000*ms {
		t.Error("pointing at the present did not take the cursor away")
	}
}

func TestZoomKeepsToRoundSpansWithinLimits(t *testing.T) {
	line := oneSecond(t)
	var spans []units.Time
	for _, direction := range []int{1, 1, 1, -1, -1, -1, -1, -1, -1, -1, -1, -1} {
		line.Zoom(direction, units.Second)
		spans = append(spans, line.Span/ms)
	}
	if want := []units.Time{2000, 4000, 4000, 2000, 1000, 500, 200, 100, 50, 20, 10, 10}; !slices.Equal(spans, want) {
		t.Errorf("the spans in ms are %d; want %d", spans, want)
	}
}

func TestAFastRunIsSampledLessOften(t *testing.T) {
	line := oneSecond(t)
	if got := line.SampleInterval(0.1); got != 2*ms {
		t.Errorf("at the usual speed the interval is %v", got)
	}
	if got := line.SampleInterval(100); got != 250*ms {
		t.Errorf("at 100 times real time the interval is %v", got)
	}
}
