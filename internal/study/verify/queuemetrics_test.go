package verify_test

import (
	"math"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

// surge builds a queue of 1,000 cells in the first 100 ms, which then drains by 5,000 cells a second.
var surge = Table("", "duration=1s algorithm=none") + Link("A", "B", "rate=10000cps") +
	VC("steady", "A,B", "class=ubr rate=5000cps") + VC("surge", "A,B", "class=ubr rate=15000cps stop=100ms")

func TestQueueMetricsFollowAKnownQueue(t *testing.T) {
	cases := []struct {
		words string
		want  float64
	}{
		{"metric=least_queue from=50ms at=220ms", 400},
		{"metric=queue_swing from=50ms at=220ms", 300},
		{"metric=empty_time from=100ms", 0.7},
		{"metric=drain_time", 0.18},
		{"metric=drain_time at=200ms", 0.09},
		{"metric=drain_time at=100ms", math.Inf(1)},
		{"metric=queue_steady_after", 0.3},
		{"metric=queue_steady_after at=300ms", math.Inf(1)},
	}
	text := surge
	for _, c := range cases {
		text += expectation("of=A:B min=0 " + c.words)
	}
	for i, o := range check(t, Scenario(t, text), nil) {
		want := cases[i].want
		if o.Measured != want && !(math.Abs(o.Measured/want-1) < 0.02) {
			t.Errorf("%s is %g; want %g", cases[i].words, o.Measured, want)
		}
	}
}

func TestANameThatEndsInAStarIsNoWildcard(t *testing.T) {
	text := Table("", "duration=10ms") + Link("A", "B", "rate=10Mbps") +
		VC("a*", "A,B", "class=cbr rate=1Mbps") + VC("ab", "A,B", "class=cbr rate=2Mbps") +
		expectation("metric=rate of=a* value=1Mbps tolerance=1%")
	if o := check(t, Scenario(t, text), nil)[0]; o.Subject != "a*" {
		t.Errorf("it measured %s", o.Subject)
	}
}
