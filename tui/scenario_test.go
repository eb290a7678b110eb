package tui

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/tui/internal/pace"
)

// replayed writes a saved run out, reads it back, runs it and returns its report.
func replayed(t *testing.T, saved *presets.Scenario, window units.Time) string {
	t.Helper()
	reread, err := presets.Read(saved.Name(), strings.NewReader(saved.TOML()))
	if err != nil {
		t.Fatalf("%v\n%s", err, saved.TOML())
	}
	result, err := run.Complete(t.Context(), reread, run.Options{Window: window})
	if err != nil {
		t.Fatal(err)
	}
	return report.JSON(&result)
}

// Whatever keys are pressed, nothing panics, and the saved run replays exactly.
func TestAnyLiveRunSavesAndReplaysExactly(t *testing.T) {
	keys := strings.Fields("c b n x a c b n x a u . 1 2 3 4 tab up down left right enter esc z Z o L t + - N A ? /")
	ForSeeds(t, 12, func(t *testing.T, random *Random) {
		d := drive(t, random.Pick("playground", "tour", "tsang", "churn", "ma-cbr", ring), smallScreen)
		for range 80 {
			d.press(random.Pick(keys...))
			// A third of the keys follow the one before at the same instant.
			gap := units.Time(random.Int64N(3) * random.Int64N(int64(4*units.Millisecond)))
			d.runTo((d.now().Time + gap).String())
			d.checkFits("a screen", smallScreen)
		}
		d.press("esc", "esc", "s").sees("Saved as saved.toml")
		live := d.session.Main.Result()
		live.Partial = false // The saved run ends here.
		sameReport(t, replayed(t, d.saved[len(d.saved)-1], live.Span()), report.JSON(&live))
	})
}

// The teaching views bend time, so here the clock drives the run, and the window changes its size too.
func TestAnyUseOfTheTeachingViewsSavesAndReplaysExactly(t *testing.T) {
	keys := strings.Fields("5 5 5 6 7 2 4 f f f f [ ] v m H J K L . + - u r n x x c a up down tab left right esc z")
	keys = append(keys, " ")
	ForSeeds(t, 12, func(t *testing.T, random *Random) {
		d := drive(t, random.Pick("playground", "lesson-charny", "lesson-tsang", "churn", ring), smallScreen)
		for range 60 {
			size := host.Size{Columns: 80 + random.IntN(70), Rows: 24 + random.IntN(25)}
			d.resize(size)
			d.press(random.Pick(keys...))
			d.ticks(time.Duration(random.IntN(150)) * time.Millisecond)
			d.checkFits("a screen", size)
		}
		d.runTo((d.now().Time + units.Millisecond).String())
		d.press("esc", "esc", "s").sees("Saved as saved.toml")
		live := d.session.Main.Result()
		live.Partial = false // The saved run ends here.
		sameReport(t, replayed(t, d.saved[len(d.saved)-1], live.Span()), report.JSON(&live))
	})
}

func TestAFailedSaveSaysWhy(t *testing.T) {
	d := drive(t, "playground", smallScreen, func(o *Options) {
		o.Save = func(*presets.Scenario) (string, error) { return "", errors.New("the disk is full") }
	})
	d.press("s").sees("✗ the disk is full")
}

func TestRewindEqualsNeverHavingMadeTheChange(t *testing.T) {
	rewound := drive(t, "playground", smallScreen).runTo("100ms").press("n").runTo("200ms")
	rewound.press("b").runTo("400ms")
	rewound.press("u").sees("Back at 200 ms", "cbr burst", "paused")
	rewound.press("a").runTo("500ms")

	straight := drive(t, "playground", smallScreen).runTo("100ms").press("n").runTo("200ms")
	straight.press("a").runTo("500ms")
	sameReport(t, reportOf(rewound.session.Main), reportOf(straight.session.Main))
}

func TestALongRewindShowsProgressAndCanBeCancelled(t *testing.T) {
	d := drive(t, "gfc2", smallScreen).runTo("1s").press("c").runTo("1.1s")
	before := reportOf(d.session.Main)
	d.send("u").tickAfter(pace.FramePeriod)
	d.sees("Rewinding to 1 s", "%").press("esc").sees("Cancelled")
	sameReport(t, reportOf(d.session.Main), before)
}

func TestAScenarioSteersTheDisplayOnceOnly(t *testing.T) {
	scenario := ring + Event("1ms", "view topology") + Event("2ms", "select c") + Event("3ms", "speed 2") +
		Event("4ms", "mark Look here") + Event("5ms", "vc remove b")
	var heard []string
	d := drive(t, scenario, largeScreen, func(o *Options) {
		o.OnEvent = func(text string) { heard = append(heard, text) }
	})
	d.runTo("10ms").sees("Topology", "▸ c", "2×", "Look here")

	// A rewind goes through the same events again.
	d.press("1", "u").sees("Back at 5 ms", "Look here").misses("Topology")
	if want := []string{"Look here", "vc remove b"}; !slices.Equal(heard, want) {
		t.Errorf("the events reported are %q; want %q", heard, want)
	}
}

func TestCompareAppliesEveryKeyToBothRuns(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("100ms").press("n", "4").runTo("200ms")
	d.press("b").runTo("500ms").sees("erica-plus", "maxmin", "Score")

	useMaxMin := func(o *Options) { o.Scenario = Scenario(t, "playground", "algorithm=maxmin") }
	alone := drive(t, "playground", smallScreen, useMaxMin).runTo("100ms").press("n").runTo("200ms")
	alone.press("b").runTo("500ms")
	sameReport(t, reportOf(d.session.Rival), reportOf(alone.session.Main))
}

func TestEachComparedRunKeepsItsOwnAlgorithm(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("10ms")
	d.press("A", "capc", "enter", "4").runTo("20ms").sees("capc  Rate", "maxmin  Rate")
	d.press(":algorithm rcp", "enter").runTo("30ms").sees("rcp  Rate", "maxmin  Rate")
	d.press("A", "efci", "enter").sees("rcp  Rate", "efci  Rate")
	d.press("1", "4").sees("rcp  Rate", "efci  Rate")
}

func TestTheSecondRunLivesOnlyInTheCompareView(t *testing.T) {
	d := drive(t, "playground", smallScreen).runTo("10ms").press("4", "2")
	if d.session.Rival != nil {
		t.Error("the second run goes on")
	}
	d.send("4").sees("Running maxmin up to now")
	d.press("esc").sees("Cancelled", "▸ long")
}

func TestPickerOpensAPreset(t *testing.T) {
	d := drive(t, "playground", smallScreen).press("p", "gfc2", "enter").sees("gfc2", "▸ A1")
	d.runTo("10ms").press("r")
	if len(d.now().VCs) != 22 {
		t.Error("r left the preset that was picked")
	}
}

func TestRestartKeepsHowTheRunIsLookedAt(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("10ms").press("+zLn", "r")
	d.sees("0.2×", "last 500 ms", "cells, log", "▸ long").misses("new1")
	d.press("4", "r").sees("maxmin  Rate")
}

func TestAPickedPresetGetsItsOwnSpeedAndTheOptionsChanges(t *testing.T) {
	d := drive(t, "gfc2", largeScreen, func(o *Options) {
		o.Speed = 7
		o.Presets = []presets.Change{presets.Set("test", "algorithm=capc")}
	})
	d.sees("7×").press("p", "playground", "enter").sees("0.1×", "capc")
}

func TestTheDescriptionGoesAtTheFirstChange(t *testing.T) {
	d := drive(t, "description = 'Read me first'\n"+ring, largeScreen).runTo("1ms").sees("Read me first")
	d.press("b").misses("Read me first")
}

func TestTheFirstScreenPointsToTheLessonsWhileTheRatesClimb(t *testing.T) {
	d := drive(t, "playground", smallScreen)
	for range 10 {
		d.ticks(time.Second).sees("choose a lesson", "p lessons")
	}
	d.press("p").sees("lesson-charny", "lesson-ma")
}
