package tui

import (
	"strings"
	"testing"
	"time"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/pace"
)

// uneven has legs of very different lengths: an RM cell of x takes 0.2 ms to A, and 20 ms from there to B.
var uneven = "algorithm = 'maxmin'\nspeed = 0.5\nduration = '2s'\n" +
	Table("[defaults]", "access_rate=2Mbps") +
	Link("A", "B", "rate=1Mbps delay=20ms") +
	VC("x", "A,B", "icr=200kbps") + VC("y", "A,B", "icr=200kbps")

const (
	following = "Following an RM cell"
	cameHome  = "Round trip"
	// coarseFrame keeps the tests quick.
	coarseFrame = 5 * pace.FramePeriod
)

// play lets real time seem to pass, and returns how much did before a condition held.
func (d *driver) play(done func() bool) (took time.Duration) {
	d.t.Helper()
	for ; !done(); took += coarseFrame {
		if took > 2*time.Minute {
			d.t.Fatalf("still waiting at\n%s", d.text())
		}
		d.tickAfter(coarseFrame)
		d.wait()
	}
	return took
}

func (d *driver) playUntil(word string) time.Duration {
	d.t.Helper()
	return d.play(func() bool { return strings.Contains(d.text(), word) })
}

func (d *driver) playJourney() *driver {
	d.t.Helper()
	d.play(func() bool { return !d.steered() })
	return d
}

// secondsIn returns the virtual time that passes in a real one.
func (d *driver) secondsIn(span time.Duration) float64 {
	d.t.Helper()
	d.tickAfter(0)
	before := d.now().Time
	d.ticks(span - pace.FramePeriod)
	return (d.now().Time - before).Seconds()
}

func TestFollowingSlowsTheRunSoThatEachLegTakesASecond(t *testing.T) {
	d := drive(t, uneven, smallScreen).press("5").runTo("300ms").press("f").sees(following, "f stop")
	d.playUntil("▶ source")
	sent := d.now().Time
	if sent < 300*units.Millisecond || d.secondsIn(time.Second) != 0 {
		t.Errorf("the run does not stand at the send, %v", sent)
	}
	for _, node := range []string{"▶ A", "▶ B"} {
		from := d.now().Time
		d.play(func() bool { return d.now().Time > from })
		if took := d.playUntil(node); took < 600*time.Millisecond || took > 1600*time.Millisecond {
			t.Errorf("the leg to %s took %v", node, took)
		}
	}
	Near(t, "the time at B", (d.now().Time - sent).Seconds(), 0.0206, 0.03)

	d.playJourney().sees("One RM cell", "◀ source gets ER 0.5", cameHome).misses(following)
	Near(t, "the speed afterwards", d.secondsIn(time.Second), 0.5, 0.01)
	d.sees("One RM cell").press("esc").sees("Last RM cell")
}

func TestFollowingReturnsToAPause(t *testing.T) {
	d := drive(t, uneven, smallScreen).press("5", "space", "f").misses("paused")
	d.playJourney().sees("paused", cameHome)
	d.tickAfter(pace.FramePeriod)
	if d.tickAfter(pace.FramePeriod) != nil {
		t.Error("a paused program still ticks")
	}
}

func TestAStepGoesToTheNextHop(t *testing.T) {
	d := drive(t, uneven, largeScreen).press("5", "f")
	d.playUntil("▶ source")
	if d.press("space").secondsIn(10*time.Second) != 0 {
		t.Error("a paused journey goes on")
	}
	rest := func() bool { return !d.animating() }
	d.press(".").play(rest)
	d.sees("paused", "▶ A").misses("▶ B")
	d.press(".", ".").play(rest)
	d.sees("paused", "◀ dest").misses("◀ B")
	d.press("space").playJourney().sees(cameHome).misses("paused")
}

func TestPlusAndMinusChangeTheJourneysPaceAndNotTheRuns(t *testing.T) {
	length := func(keys ...string) float64 {
		d := drive(t, uneven, smallScreen).press("5", "f").press(keys...)
		took := d.play(func() bool { return !d.steered() })
		if d.pace.Speed() != 0.5 {
			t.Errorf("%v left the speed at %v", keys, d.pace.Speed())
		}
		return took.Seconds()
	}
	usual := length()
	Near(t, "a faster journey", length("+"), usual/2, 0.2)
	Near(t, "a slower journey", length("-"), usual*2, 0.2)
}

func TestFollowingStops(t *testing.T) {
	for _, key := range []string{"f", "esc", "down", "tab", "1", "r", "u"} {
		d := drive(t, uneven+Event("1ms", "cbr burst A:B"), smallScreen).press("5").runTo("10ms").press("f")
		d.playUntil("▶ source")
		if d.press(key).misses(following); d.steered() {
			t.Errorf("%s leaves the pace to the view", key)
		}
	}
}

func TestFollowingEndsWithALoss(t *testing.T) {
	d := drive(t, uneven, smallScreen).press("5", "f")
	d.playUntil("▶ source")
	d.press(":", "link A:B down", "enter").playJourney().sees("loses it", "Lost: the link is down").misses(cameHome)
}

func TestFollowingOutlivesItsVC(t *testing.T) {
	d := drive(t, uneven, smallScreen).press("5").runTo("300ms").press("f")
	d.playUntil("▶ A")
	d.press("x").playJourney().sees("╭ x ", "gone", "released")
	d.press("esc").sees("╭ y ")
}

func TestFollowingWaitsForASilentSource(t *testing.T) {
	d := drive(t, uneven+VC("late", "A,B", "start=600ms"), smallScreen).press("5", "down", "down", "f")
	Near(t, "the speed meanwhile", d.sees("is sending nothing").secondsIn(time.Second), 0.5, 0.01)
	d.playJourney().sees("sent at 0.6", cameHome)
}

func TestFollowingHurriesToARareRMCell(t *testing.T) {
	rare := strings.Replace(uneven, "speed = 0.5", "speed = 0.001", 1) + VC("slow", "A,B", "pcr=20kbps")
	d := drive(t, rare, smallScreen).press("5", "down", "down").runTo("10ms").press("f")
	if took := d.playUntil("▶ source"); took > 3*time.Second || d.now().Time < 100*units.Millisecond {
		t.Errorf("the cell of %v came after %v", d.now().Time, took)
	}
}

func TestFollowingWaitsAtTheScenariosEnd(t *testing.T) {
	d := drive(t, strings.Replace(uneven, "'2s'", "'10ms'", 1), smallScreen).press("5", "f")
	d.playUntil("has ended")
	d.sees("paused", following).press("space").playJourney().sees(cameHome)
}

func TestAStarvedCellGoesOnOnceThereIsRoom(t *testing.T) {
	flood := VC("flood", "B,A", "class=cbr pcr=1100kbps")
	d := drive(t, "admission = false\n"+strings.Replace(uneven, "'2s'", "'60s'", 1)+flood, smallScreen).press("5", "f")
	d.playUntil("Other cells are served first")
	d.playUntil("▒ queue ")
	d.press(":", "vc remove flood", "enter").playJourney().sees("of queueing")
}

func TestOnlyABRCanBeFollowed(t *testing.T) {
	d := drive(t, uneven+VC("video", "A,B", "class=cbr pcr=100kbps"), smallScreen).press("5", "down", "down", "f")
	d.sees("video is CBR, which sends no RM cells").misses(following)
}

func TestAScriptFollowsTheCellOfItsOwnTime(t *testing.T) {
	d := drive(t, uneven+Event("0s", "select y")+Event("0s", "follow"), smallScreen)
	d.playUntil("▶ source")
	d.sees("╭ y ", "sent at 0.000 s")
}

func TestAScriptedPauseKeepsItsPlaceBesideAFollow(t *testing.T) {
	pause, follow := Event("100ms", "pause"), Event("100ms", "follow")

	before := drive(t, uneven+pause+follow, smallScreen).ticks(5 * time.Second).sees("space goes on").misses("▶ source")
	before.press("space").playJourney().sees(cameHome).misses("paused")

	after := drive(t, uneven+follow+pause, smallScreen)
	after.playUntil("space goes on")
	after.sees(cameHome).misses(following)

	during := drive(t, uneven+Event("0s", "follow")+Event("10ms", "pause"), smallScreen)
	during.playUntil("space goes on")
	during.sees(following, "▶ A").misses("▶ B").press("space").playJourney().sees(cameHome).misses("paused")
}

func TestAJourneyEndsWithAHoldWhereNoOneCanPressAKey(t *testing.T) {
	d := drive(t, uneven+Event("0s", "follow")+Event("0s", "pause"), smallScreen, func(o *Options) { o.Exit = true })
	d.playUntil(following)
	d.playJourney().sees("paused", cameHome)
	Near(t, "the hold", d.play(func() bool { return !d.pace.Paused() }).Seconds(), pace.HoldTime.Seconds(), 0.1)
}

func TestAJourneyLastsAsLongAtAnyFrameRate(t *testing.T) {
	length := func(fps int) (last time.Duration) {
		options := Options{Scenario: Scenario(t, uneven+Event("0s", "follow"), "duration=100ms")}
		err := Film(t.Context(), options, smallScreen, fps, func(f FilmFrame) error {
			last = f.At
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		return last
	}
	Near(t, "a film of one frame a second", length(1).Seconds(), length(10).Seconds(), 0.15)
}

func TestAVCIsTracedOnlyWhileItIsShown(t *testing.T) {
	d := drive(t, uneven+Event("250ms", "cbr burst A:B"), smallScreen)
	journeys := func() int { return len(d.session.Main.Journeys(0, units.Never)) }
	if d.runTo("100ms"); d.session.Main.Legs(0, 0) != nil {
		t.Error("the overview has a trace")
	}
	d.press("5").runTo("300ms").sees("Last RM cell, sent at 0.2")
	if d.press("down").sees("No RM cell has come back"); journeys() != 0 {
		t.Error("another VC has the journeys of the last")
	}
	d.press("u").sees("╭ y ", cameHome)
	d.press("r").runTo("100ms").sees("╭ x ", cameHome)
	if d.press("1"); d.session.Main.Legs(0, 0) != nil {
		t.Error("the trace outlives the view")
	}
}

func TestViewingAndFollowingChangeNoResult(t *testing.T) {
	for _, algorithm := range []string{"erica-plus", "efci", "virtual-queue"} {
		scenario := strings.Replace(uneven, "maxmin", algorithm, 1)
		d := drive(t, scenario, smallScreen).press("5").ticks(time.Second).press("f").playJourney()
		d.press("down", "f").ticks(3 * time.Second).press("f").playUntil("has ended")
		sameReport(t, reportOf(d.session.Main), reportOf(Start(t, scenario).To("2s").Run))
	}
}

// The networks have every kind of source, scheduler and loss, and change while the cell is on its way.
func TestAJourneyEndsOrSaysWhyNot(t *testing.T) {
	ForSeeds(t, 8, func(t *testing.T, r *Random) {
		d := drive(t, r.Zoo(), largeScreen).press("5").runTo("5ms")
		for range r.IntN(4) {
			d.press("down")
		}
		d.press("f", "+", "+").ticks(time.Second)
		d.press(":", r.Command(), "enter")
		d.overlay = nil // The prompt stays open if the command cannot apply.
		d.play(func() bool {
			text := d.text()
			saysWhy := strings.Contains(text, "is sending nothing") || strings.Contains(text, "are served first")
			return !d.steered() || d.pace.Paused() || saysWhy
		})
	})
}
