package topology_test

import (
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/pace"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/topology"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

// wireOf draws a network of one link, and returns its wire from A to B.
func wireOf(t *testing.T, view *topology.View, s *scene.Scene) string {
	t.Helper()
	return between(t, uitest.DrawView(t, view, s, 60, 7), "A├", "┤B")
}

// marksOver counts the marks that some frames show, by kind.
func marksOver(t *testing.T, net Net) map[rune]int {
	t.Helper()
	view, counts := newView(), map[rune]int{}
	for range 96 {
		for _, r := range wireOf(t, view, uitest.Scene(net.For(2*units.Millisecond))) {
			counts[r]++
		}
	}
	return counts
}

func oneLink(t *testing.T, vcs string) Net {
	t.Helper()
	return uitest.Start(t, Link("A", "B", slowLink)+vcs).To("20ms")
}

func TestMarksAreAsDenseAsTheLoadInEachDirection(t *testing.T) {
	full := marksOver(t, oneLink(t, VC("there", "A,B", "class=ubr pcr=10Mbps")))
	if full['▶'] == 0 || full['◀']+full['◂']+full['●'] > 0 {
		t.Fatalf("one-way traffic has the marks %v", full)
	}
	share := func(counts map[rune]int, mark rune) float64 { return float64(counts[mark]) / float64(full['▶']) }
	mixed := VC("back", "B,A", "class=ubr pcr=2.4Mbps") + VC("tv", "B,A", "class=cbr pcr=4.9Mbps")
	back := marksOver(t, oneLink(t, mixed))
	Near(t, "the share of UBR", share(back, '◀'), 0.24, 0.1)
	Near(t, "the share of CBR", share(back, '●'), 0.49, 0.1)
	if back['▶'] > 0 {
		t.Errorf("the idle direction has marks: %v", back)
	}
	abr := marksOver(t, oneLink(t, VC("there", "A,B", "icr=10Mbps")))
	if abr['◂'] == 0 || share(abr, '◂') > 0.1 || abr['◀'] > 0 {
		t.Errorf("the RM cells that return have the marks %v", abr)
	}
}

// shift returns how far to the right the evenly spaced marks of a full link have moved: -1, 0 or 1.
func shift(before, after string) int {
	first := func(wire string) int { return strings.IndexAny(wire, "▶◀") / len("═") }
	return (first(after)-first(before)+4)%3 - 1
}

func TestMarksGoTheWayOfTheCellsAtAnySpeed(t *testing.T) {
	for path, way := range map[string]int{"A,B": 1, "B,A": -1} {
		net := oneLink(t, VC("flood", path, "class=ubr pcr=11Mbps"))
		// In these, a millisecond is worth from a quarter of a step to many steps.
		for _, speed := range []float64{0.024, 0.006, 0.003, 0.002, 0.0001} {
			view, moved, before := newView(), 0, ""
			for frame := range 9 {
				s := uitest.Scene(net.For(units.Millisecond))
				s.Pace = pace.New(speed, units.MaxTime)
				wire := wireOf(t, view, s)
				if again := wireOf(t, view, s); again != wire {
					t.Fatalf("the marks moved while time stood still: %s, then %s", wire, again)
				}
				if frame > 0 && shift(before, wire) == -way {
					t.Fatalf("at speed %v, %s went the wrong way: %s, then %s", speed, path, before, wire)
				}
				if frame > 0 {
					moved += shift(before, wire) * way
				}
				before = wire
			}
			if want := min(8, int(0.048/speed+0.5)); moved < want-1 || moved > want {
				t.Errorf("at speed %v the marks moved by %d; want %d", speed, moved, want)
			}
		}
	}
}

func TestTrafficFollowsTheTimeCursor(t *testing.T) {
	net := oneLink(t, VC("flood", "A,B", "class=ubr pcr=11Mbps start=30ms")).To("60ms").Do("link A:B down").To("61ms")
	s, view := uitest.Scene(net), newView()
	at := func(time string) string {
		s.Timeline.PointAt(Time(t, time), s.Now.Time)
		return wireOf(t, view, s)
	}
	if dead, idle := at("61ms"), at("25ms"); strings.Contains(dead+idle, "▶") {
		t.Errorf("a dead or idle link has traffic: %s, %s", dead, idle)
	}
	if later, earlier := at("55ms"), at("53ms"); shift(later, earlier) != -1 || strings.Contains(later, "✗") {
		t.Errorf("going back in time turned %s into %s", later, earlier)
	}
}

func TestTwoBusyDirectionsKeepToAHalfEach(t *testing.T) {
	net := oneLink(t, VC("there", "A,B", "class=ubr pcr=9Mbps")+VC("back", "B,A", "class=ubr pcr=9Mbps"))
	wire := wireOf(t, newView(), uitest.Scene(net))
	if strings.Count(wire, "▶") < 3 || strings.LastIndex(wire, "▶") > strings.Index(wire, "◀") {
		t.Errorf("the wire is %s", wire)
	}
}
