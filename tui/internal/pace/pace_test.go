package pace_test

import (
	"testing"
	"time"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/pace"
)

const ms = units.Millisecond

func TestTheGoalFollowsRealTimeButStaysNearTheRun(t *testing.T) {
	p := pace.New(0.1, units.Second)
	p.Advance(0, 100*time.Millisecond)
	p.Advance(0, 50*time.Millisecond)
	if p.Goal() != 15*ms {
		t.Errorf("after 150 ms the goal is %v", p.Goal())
	}
	p.Advance(5*ms, time.Minute)
	if p.Goal() != 25*ms {
		t.Errorf("after a stall the goal is %v", p.Goal())
	}
}

func TestOnlyThePersonTakesTheRunPastItsEnd(t *testing.T) {
	p := pace.New(1, 10*ms)
	p.Advance(0, time.Second)
	if p.Goal() != 10*ms {
		t.Fatalf("the goal is %v", p.Goal())
	}
	p.StepOnce(10*ms, ms)
	if p.Goal() != 11*ms || !p.Paused() {
		t.Fatalf("after a step the goal is %v, and paused is %v", p.Goal(), p.Paused())
	}
	p.Rewound(10*ms, 10*ms)
	if p.End() != units.MaxTime {
		t.Errorf("after a rewind that stays past the end, the end is %v", p.End())
	}
	p.Rewound(9*ms, 10*ms)
	if p.End() != 10*ms {
		t.Errorf("after a rewind to before the end, the end is %v", p.End())
	}
}

func TestTimeSpentPausedDoesNotCount(t *testing.T) {
	p := pace.New(1, units.Second)
	start := time.Unix(1, 0)
	p.Tick(start)
	if wait := p.UntilNextTick(start.Add(10 * time.Millisecond)); wait != pace.FramePeriod-10*time.Millisecond {
		t.Errorf("the next tick is in %v", wait)
	}
	p.TogglePause(0)
	p.TogglePause(0)
	if elapsed := p.Tick(start.Add(time.Second)); elapsed != 0 {
		t.Errorf("the pause counted for %v", elapsed)
	}
}

func TestLagNeedsEvidenceOfAClearShortfall(t *testing.T) {
	for _, tc := range []struct {
		name    string
		frames  int
		covered units.Time
		want    bool
	}{
		{"half speed", 25, 20 * ms, true},
		{"nearly full speed", 25, 38 * ms, false},
		{"one slow frame", 1, 0, false},
	} {
		p := pace.New(1, units.MaxTime)
		for range tc.frames {
			p.Measure(tc.covered, pace.FramePeriod)
		}
		if achieved, lagging := p.Lag(); lagging != tc.want {
			t.Errorf("%s: lagging is %v, at %v", tc.name, lagging, achieved)
		}
	}
}
