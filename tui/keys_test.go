package tui

import (
	"errors"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

func TestKeysMoveTheTargets(t *testing.T) {
	for _, tc := range []struct {
		keys []string
		vc   string
		mbps float64
	}{
		{nil, "long", 100.0 / 3},
		{[]string{"c"}, "long", 50.0 / 3},
		{[]string{"c", "c"}, "long", 100.0 / 3},
		{[]string{"b"}, "long", 50.0 / 3},
		{[]string{"tab", "down", "c"}, "east", 25},
		{[]string{"n"}, "new1", 25},
		{[]string{"x"}, "west", 50},
		{[]string{"j", "j", "j", "x"}, "far", 150 - 100.0/3},
		{[]string{"A", "capc", "enter"}, "long", 95.0 / 3},
		{[]string{":link SW2:SW3 rate=30Mbps", "enter"}, "long", 10},
		{[]string{":vc rem", "tab", "we", "tab", "enter"}, "long", 50},
		{[]string{"N", "ctrl+u", "mine", "tab", "tab", "tab", "tab", "10Mbps", "enter"}, "mine", 10},
		{[]string{"3", "enter", "down", "enter", "ctrl+u", "20Mbps", "enter"}, "west", 40},
	} {
		t.Run(strings.Join(tc.keys, " "), func(t *testing.T) {
			d := drive(t, "playground", smallScreen).runTo("10ms").press(tc.keys...).runTo("20ms")
			Near(t, tc.vc, d.target(tc.vc).Mbps(), tc.mbps, 0.005)
		})
	}
}

func TestFastTypingActsOnEveryKey(t *testing.T) {
	drive(t, "playground", smallScreen).sees("0.1×").press("+++").sees(" 1×")
}

func TestPastedTextIsNotHotkeys(t *testing.T) {
	d := drive(t, "playground", smallScreen)
	d.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("q"), Paste: true})
	if d.quit {
		t.Error("a pasted q quit")
	}
}

func TestABadCommandSaysWhyAndTheRunGoesOn(t *testing.T) {
	d := drive(t, "playground", smallScreen).runTo("10ms").press(":vc remove lnog", "enter").sees("lnog", `"long"`)
	d.press("ctrl+u", "vc remove long", "enter").misses("lnog").runTo("20ms").sees("vc remove long")
	d.press(":", "up").sees(":vc remove long")
}

func TestInspectorSaysWhy(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("600ms").press("3")
	d.sees("33.3 Mbps: SW2:SW3 has 100 Mbps for 3 VCs", "round trip", "last ER")
	d.press("tab").sees("load factor", "fair share", "limited here")
}

func TestTableSortsAndFilters(t *testing.T) {
	d := drive(t, "gfc2", largeScreen).runTo("10ms").press("/H", "enter").sees("2 with", "▸ H1").misses(" A2 ")
	d.press("esc").sees("of 22")
	first := func() string { return d.listedVCs()[0].Name }
	if before := first(); before != "A1" {
		t.Errorf("the first VC is %s", before)
	}
	firsts := map[string]bool{}
	for range 4 {
		d.press("o").runTo("500ms")
		firsts[first()] = true
	}
	if !firsts["H1"] && !firsts["H2"] {
		t.Errorf("no order puts the fastest VC first: %v", firsts)
	}
}

func TestMouse(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("900ms")
	d.click("short  ", tea.MouseButtonLeft).sees("▸ short")
	d.click("short  ", tea.MouseButtonWheelDown).sees("▸ east")
	d.click("remove", tea.MouseButtonLeft).sees("vc remove east")
	d.click("┊", tea.MouseButtonLeft).sees("Values at 0.")
	d.click("topology", tea.MouseButtonLeft).sees("Topology")
}

func TestCursorReadsThePast(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("600ms").press("c").runTo("900ms").sees("16.67")
	for d.cursor == following || d.cursor > 550*units.Millisecond {
		d.press("left")
	}
	d.sees("Values at", "33.33").misses("16.67").press("esc").sees("16.67")
	d.sees("last 1 s").press("z").sees("last 500 ms").press("ZZ").sees("last 2 s")
}

func TestPaceFollowsRealTime(t *testing.T) {
	d := drive(t, "playground", smallScreen).ticks(2 * time.Second)
	Near(t, "virtual time", d.now.Time.Seconds(), 0.2, 0.03)

	d.Update(tickMsg(d.lastTick.Add(time.Minute))) // as after Ctrl+Z
	if d.now.Time > 230*units.Millisecond {
		t.Errorf("a stall brought a burst, to %v", d.now.Time)
	}

	paused := d.press("space").now.Time
	if _, next := d.Update(tickMsg(d.lastTick.Add(framePeriod))); next != nil || d.now.Time != paused {
		t.Error("a paused program still ticks")
	}
	if stepped := d.press(".").now.Time - paused; stepped != 10*units.Millisecond {
		t.Errorf("a step is %v", stepped)
	}
	if d.press("r").now.Time != 0 {
		t.Error("r did not restart")
	}
}

func TestHeaderShowsTheTrueSpeedWhenBehind(t *testing.T) {
	d := drive(t, "gfc2", largeScreen, func(o *Options) { o.Speed = 1000 })
	d.pastEnd = true
	d.ticks(time.Second).sees("× of 1000×")
}

func TestPausesAtTheEnd(t *testing.T) {
	d := drive(t, "duration = '50ms'\n"+ring, smallScreen).ticks(3*time.Second).sees("has ended", "50")
	if d.press("space").ticks(time.Second); d.now.Time <= 50*units.Millisecond {
		t.Error("space did not run on")
	}
}

func TestOnlyALocalTerminalCanSuspend(t *testing.T) {
	d := drive(t, "playground", smallScreen).press("space")
	if _, cmd := d.Update(tea.KeyMsg{Type: tea.KeyCtrlZ}); cmd != nil {
		t.Error("Ctrl+Z did something")
	}
}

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

func sameReport(t *testing.T, got, want string) {
	t.Helper()
	for i, line := range strings.Split(got, "\n") {
		if other := strings.Split(want, "\n")[i]; line != other {
			t.Fatalf("the reports differ at line %d:\n%s\n%s", i+1, line, other)
		}
	}
}

// A monkey at the keys: whatever it does, nothing panics, and the saved run replays exactly.
func TestAnyLiveRunSavesAndReplaysExactly(t *testing.T) {
	keys := strings.Fields("c b n x a c b n x a u . 1 2 3 4 tab up down left right enter esc z Z o L t + - N A ? /")
	ForSeeds(t, 12, func(t *testing.T, random *Random) {
		scenario := []string{"playground", "tour", "tsang", "churn", "ma-cbr", ring}[random.IntN(6)]
		d := drive(t, scenario, smallScreen)
		for range 80 {
			d.press(keys[random.IntN(len(keys))])
			d.runTo((d.now.Time + units.Time(random.Int64N(3))*units.Time(random.Int64N(int64(4*units.Millisecond)))).String())
			d.checkFits("a screen")
		}
		d.press("esc", "esc", "s").sees("Saved as saved.toml")
		live := d.session.Main.Result()
		live.Partial = false // the saved run ends here
		sameReport(t, replayed(t, d.saved[len(d.saved)-1], live.Span()), report.JSON(&live))
	})
}

func TestRewindEqualsNeverHavingMadeTheChange(t *testing.T) {
	rewound := drive(t, "playground", smallScreen).runTo("100ms").press("n").runTo("200ms").press("b").runTo("400ms")
	rewound.press("u").sees("Back at 200 ms", "cbr burst").press("a").runTo("500ms")
	straight := drive(t, "playground", smallScreen).runTo("100ms").press("n").runTo("200ms").press("a").runTo("500ms")
	sameReport(t, rewound.report(), straight.report())
}

func TestALongRewindShowsProgressAndCanBeCancelled(t *testing.T) {
	d := drive(t, "gfc2", smallScreen).runTo("1s").press("c").runTo("1.1s")
	before := d.report()
	d.send("u").ticks(0).sees("Rewinding to 1 s", "%").press("esc").sees("Cancelled")
	sameReport(t, d.report(), before)
}

func TestCompareAppliesEveryKeyToBothRuns(t *testing.T) {
	d := drive(t, "playground", largeScreen).runTo("100ms").press("n", "4").runTo("200ms").press("b").runTo("500ms").sees("erica-plus", "maxmin", "Score")
	alone := drive(t, "playground", smallScreen, func(o *Options) { o.Scenario = Scenario(t, "playground", "algorithm=maxmin") })
	alone.runTo("100ms").press("n").runTo("200ms").press("b").runTo("500ms")
	rival := d.session.Rival.Result()
	sameReport(t, report.JSON(&rival), alone.report())
}

func TestAFailedSaveSaysWhy(t *testing.T) {
	drive(t, "playground", smallScreen, func(o *Options) {
		o.Save = func(*presets.Scenario) (string, error) { return "", errors.New("the disk is full") }
	}).press("s").sees("✗ the disk is full")
}

func TestPickerOpensAPreset(t *testing.T) {
	d := drive(t, "playground", smallScreen).press("p", "gfc2", "enter").sees("gfc2", "of 22")
	if d.runTo("10ms").press("r"); len(d.now.VCs) != 22 {
		t.Error("r left the preset that was picked")
	}
}

func TestOneGoroutinePerNodeOnThePlayground(t *testing.T) {
	drive(t, "playground", smallScreen).runTo("10ms").sees("14 nodes, 14 goroutines").press("n").runTo("20ms").sees("16 nodes, 16 goroutines")
}
