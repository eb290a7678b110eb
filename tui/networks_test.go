package tui

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
)

// campus has hosts, parallel links, a stopped line, a VC through one switch, and one that is rerouted at 100 ms.
var campus = "algorithm = 'maxmin'\nrouting = 'reroute'\n" +
	Link("A", "B", "rate=10Mbps reverse_rate=2Mbps delay=2ms") +
	Link("A", "B", "rate=5Mbps delay=3ms jitter=1ms") +
	Link("B", "C", "rate=10Mbps delay=1ms") +
	Link("A", "D", "rate=10Mbps delay=1ms") +
	Link("D", "E", "rate=10Mbps delay=1ms") +
	Link("E", "C", "rate=10Mbps delay=1ms") +
	Link("C", "F", "rate=0Mbps delay=1ms") +
	Table("[[host]]", "name=h count=2 switch=A rate=4Mbps delay=1ms") +
	Table("[[host]]", "name=server switch=C rate=10Mbps delay=1ms") +
	Table("[[vc]]", "name=far from=h1 to=server") +
	Table("[[vc]]", "name=near from=h1 to=h2") +
	VC("lone", "A", "pcr=5Mbps") +
	VC("second", "A,B/2", "") +
	VC("stuck", "C,F", "pcr=1Mbps") +
	Event("100ms", "link B:C down")

// star has no link and no VC: only hosts, and a workload with three ranges of sizes.
var star = "algorithm = 'maxmin'\nduration = '1s'\n" +
	Table("[[switch]]", "name=S") +
	Table("[[host]]", "name=h count=4 switch=S rate=10Mbps delay=100us") +
	Table("[[workload]]", "name=web from=h* to=h* sizes=sizes.txt load=50% icr=100%")

// radio has a trace of 6 Mbps, which offers nothing from 200 ms to 400 ms.
var radio = "algorithm = 'maxmin'\nduration = '1s'\n" +
	Link("A", "B", "trace=fade.down rate=2Mbps delay=2ms") +
	VC("a", "A,B", "pcr=10Mbps") +
	VC("b", "A,B", "pcr=10Mbps")

func dataFiles() Files {
	var trace strings.Builder
	for at := 2; at <= 600; at += 2 {
		if at < 200 || at > 400 {
			fmt.Fprintln(&trace, at)
		}
	}
	return Files{"fade.down": trace.String(), "sizes.txt": "100 0\n1000 0.4\n10000 0.9\n50000 1\n"}
}

// driveWithFiles opens a scenario that may name the dataFiles.
func driveWithFiles(t *testing.T, text string, size host.Size, adjust ...func(*Options)) *driver {
	t.Helper()
	scenario, err := dataFiles().Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return drive(t, ring, size, append(adjust, func(o *Options) { o.Scenario = scenario })...)
}

func (d *driver) command(text string) *driver { return d.press(":"+text, "enter") }

// lastCommand is the latest that the run has accepted.
func (d *driver) lastCommand() string {
	d.t.Helper()
	commands := d.session.Main.Commands
	if len(commands) == 0 {
		d.t.Fatalf("no command was accepted:\n%s", d.text())
	}
	return commands[len(commands)-1].Command.String()
}

// row returns the words of the first line that has a text.
func (d *driver) row(text string) string {
	d.t.Helper()
	lines := strings.Split(d.sees(text).text(), "\n")
	line := lines[slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, text) })]
	return strings.Join(strings.Fields(strings.ReplaceAll(line, "│", " ")), " ")
}

func TestGoldenFramesOfHostsWorkloadsAndTraces(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the frames are from amd64; other processors round differently")
	}
	// The topology view has frames of its own.
	screens := slices.DeleteFunc(slices.Clone(viewScreens), func(s screen) bool { return s.name == "topology" })
	for name, scenario := range map[string]string{"campus": campus, "star": star, "radio": radio} {
		for _, size := range []host.Size{smallScreen, largeScreen} {
			file := fmt.Sprintf("%s-%dx%d", name, size.Columns, size.Rows)
			t.Run(file, func(t *testing.T) {
				t.Parallel()
				var frames strings.Builder
				d := driveWithFiles(t, scenario, size).runTo("500ms")
				keep := func(name string) { fmt.Fprintf(&frames, "== %s\n%s", name, d.text()) }
				d.visit(screens, keep)
				d.press("5").runTo("550ms")
				keep("loop-running")
				Golden(t, "../testdata/frames/"+file+".txt", frames.String())
			})
		}
	}
}

func TestEveryScreenDrawsEveryVCAndPortOfOddNetworks(t *testing.T) {
	least, _ := SizeLimits()
	for _, scenario := range []string{campus, star, radio} {
		d := driveWithFiles(t, scenario, smallScreen, func(o *Options) { o.Glyphs = theme.ASCII })
		look := func(name string) {
			for _, size := range []host.Size{least, smallScreen} {
				d.resize(size)
				text := d.misses("NaN", "Inf", "%!").text()
				if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
					t.Errorf("%s is not ASCII:\n%s", name, text)
				}
			}
		}
		d.visit(allScreens, look)
		d.runTo("300ms")
		for range len(d.scene().ListedVCs()) + len(d.scene().ListedPorts()) {
			for _, view := range []string{"3", "5", "6", "7", "1"} {
				d.press(view)
				look(view)
			}
			d.press("down")
		}
	}
}

// The saved run is read back with no file at hand.
func TestAnyUseOfOddNetworksSavesAndReplaysExactly(t *testing.T) {
	keys := strings.Fields("1 2 3 4 5 5 5 6 7 f f f [ ] w . + u r n x c b a up down down tab left enter esc N")
	turn := 0
	ForSeeds(t, 3, func(t *testing.T, random *Random) {
		scenarios := []string{campus, star, radio}
		d := driveWithFiles(t, scenarios[turn%len(scenarios)], smallScreen)
		turn++
		for range 50 {
			size := host.Size{Columns: 50 + random.IntN(100), Rows: 14 + random.IntN(35)}
			d.resize(size)
			d.press(random.Pick(keys...))
			d.ticks(time.Duration(random.IntN(150)) * time.Millisecond)
			d.runTo((d.now().Time + units.Time(random.Int64N(int64(10*units.Millisecond)))).String())
			d.misses("NaN", "Inf", "%!").checkFits("a screen", size)
		}
		d.resize(smallScreen)
		d.press("esc", "esc", "s").sees("Saved as saved.toml")
		live := d.session.Main.Result()
		live.Partial = false // The saved run ends here.
		sameReport(t, replayed(t, d.saved[len(d.saved)-1], live.Span()), report.JSON(&live))
	})
}

func TestRewindAndRestartKeepTheDataFiles(t *testing.T) {
	for _, scenario := range []string{star, radio} {
		want := reportOf(driveWithFiles(t, scenario, smallScreen).runTo("150ms").session.Main)
		d := driveWithFiles(t, scenario, smallScreen).runTo("50ms").press("b").runTo("100ms")
		sameReport(t, reportOf(d.press("u").sees("Back at 50 ms").runTo("150ms").session.Main), want)
		sameReport(t, reportOf(d.press("n", "r").runTo("150ms").session.Main), want)
	}
}

// figuresOf writes a row of the report's table without its first count, which the screen leaves out.
func figuresOf(transfers report.Transfers) string { return strings.Join(transfers.Cells()[1:], " ") }

func TestAWorkloadHasTheReportsFiguresForEachSizeAndAlgorithm(t *testing.T) {
	d := driveWithFiles(t, star, largeScreen).runTo("400ms")
	d.sees("targets move", "judge by slowdown", "1 switch, 4 hosts").misses("settling", "fairness", "mean time 1")
	web := report.WorkloadsOf(d.now())[0]
	for label, transfers := range map[string]report.Transfers{
		"web  ": web.Transfers, "to 1 kB": web.BySize[0].Transfers, "to 100 kB": web.BySize[2].Transfers,
	} {
		if got, want := d.row(label), strings.TrimSpace(label)+" "+figuresOf(transfers); got != want {
			t.Errorf("the row is %q; want %q", got, want)
		}
	}

	d.press("4").sees("not complete", "slowdown").misses("convergence")
	rival := report.WorkloadsOf(d.scene().Rival.Now)[0]
	if rival.Slowdown == web.Slowdown {
		t.Fatal("both algorithms have the same figures")
	}
	if got, want := d.row("     erica-plus"), "erica-plus "+figuresOf(rival.Transfers); got != want {
		t.Errorf("the rival's row is %q; want %q", got, want)
	}
	d.resize(host.Size{Columns: 80, Rows: 20})
	d.sees("6 more rows: w shows all").misses("to 1 kB")
	d.press("w").sees("to 1 kB", "to 100 kB").press("w").misses("to 1 kB")
}

func TestTheInspectorStaysOnAChosenTransferAndGivesItsSlowdown(t *testing.T) {
	d := driveWithFiles(t, star, largeScreen).runTo("100ms")
	chosen := *d.scene().SelectedVC()
	ends := d.now().Switches[chosen.From] + "→" + d.now().Switches[chosen.To]
	d.command("select " + chosen.Name).press("3")
	d.sees("in the workload web", ends, units.Grouped(chosen.Size)+" cells", "Its target moves").misses("settled in")

	done := run.FindVC(d.runTo("400ms").now(), chosen.ID)
	if got, want := d.row("slowdown "), "slowdown "+units.Digits(done.Slowdown, 3); !strings.Contains(got, want) {
		t.Errorf("the row is %q; want %q", got, want)
	}
	d.sees("finished in " + done.Completion.Short()).misses("buffer")
}

func TestATracedLinkShowsItsCapacityUseAndDelay(t *testing.T) {
	d := driveWithFiles(t, radio, largeScreen).runTo("350ms")
	d.sees("~3.98/2", "judge by use and delay").misses("settling", "converged")
	if lines := strings.Split(d.text(), "\n"); !slices.ContainsFunc(lines[:20], func(line string) bool {
		return strings.Contains(line, "capacity")
	}) {
		t.Errorf("the chart has no capacity:\n%s", d.text())
	}
	d.press("tab", "3").sees("sends nothing at present", "fade.down", "jitter")
	d.press("7", "[").sees("A:B has a rate of zero").misses("down")

	port := d.press("1").runTo("700ms").now().Ports[0]
	sent := float64(port.Sent[netmodel.ABR])
	want := report.Percent(sent/port.Offered) + " " + units.Second.Scale(port.QueueArea/sent).Short()
	if got := d.row("│ A:B "); !strings.HasSuffix(got, want) {
		t.Errorf("the row is %q; want it to end with %q", got, want)
	}
}

func TestTheSettingsOfAPortChangeItsDelayAndJitterButNotATracesRate(t *testing.T) {
	d := driveWithFiles(t, radio, smallScreen).command("select A:B").press("3").misses("│ rate ")
	d.command("select B:A").sees("│ rate ")

	d = drive(t, campus, smallScreen).command("select A:B/2").press("3")
	for _, key := range []string{"delay", "jitter"} {
		d.click(key+"     ", tea.MouseLeft).press("enter", "7ms", "enter", "esc")
	}
	first, second := d.now().Ports[0], d.now().Ports[2]
	if second.Delay != 7*units.Millisecond || second.Jitter != second.Delay || first.Delay == second.Delay {
		t.Errorf("the delays are %s and %s, and the jitter is %s", first.Delay, second.Delay, second.Jitter)
	}
}

func TestKeysNameTheRightLinksAndEnds(t *testing.T) {
	for _, tc := range []struct{ selected, key, want string }{
		{"second", "n", "vc add new1 path=A,B/2"},
		{"lone", "n", "vc add new1 path=A"},
		{"far", "n", "vc add new1 from=h1 to=server"},
		{"B:A/2", "n", "vc add new1 path=B,A/2"},
		{"A:B/2", "c", "vc add cbr1 path=A,B/2 class=cbr rate=50%"},
		{"A:B/2", "b", "cbr burst A:B/2"},
		{"h1:A", "b", "cbr burst h1:A"},
	} {
		d := drive(t, campus, smallScreen).command("select " + tc.selected).press(tc.key)
		if got := d.lastCommand(); !strings.HasPrefix(got, tc.want) {
			t.Errorf("%s on %s gives %q; want %q", tc.key, tc.selected, got, tc.want)
		}
	}
	d := driveWithFiles(t, star, smallScreen).sees("No transfer is being sent.")
	d.press("N").sees("from", "to").press("down", "down", "ctrl+u", "h2", "enter")
	if got, want := d.lastCommand(), "vc add new1 from=h1 to=h2"; got != want {
		t.Errorf("the form gives %q; want %q", got, want)
	}
}

func TestTheLoopDrawsANamedHostAsOneBox(t *testing.T) {
	d := drive(t, campus, largeScreen).command("select near").press("5").runTo("90ms")
	d.sees("◆ port", "h1 port cuts").misses(" ps", " ns")
	if got := strings.Count(d.text(), "4 Mbps  "); got != 2 {
		t.Errorf("%d links are drawn; want 2:\n%s", got, d.text())
	}
	d.press("f")
	for d.steered() {
		d.press(".").ticks(400 * time.Millisecond)
	}
	d.sees("Round trip", "▶ h1 port", "◀ h2 port").misses("▶ h2 port")
}

func TestAFollowedCellIsLeftOnTheRouteThatItsVCLeaves(t *testing.T) {
	d := drive(t, campus, smallScreen).command("select far").runTo("150ms").press("5", "f")
	for !strings.Contains(d.text(), "◀ dest") {
		d.press(".").ticks(400 * time.Millisecond)
	}
	d.command("link B:C up").sees("moved to another route", "2 reroutes", " B ").misses(" D ")
}

func TestAWorkloadPlaysInSecondsUnlessItsNetworkIsTooFast(t *testing.T) {
	for rate, want := range map[string]float64{"10Mbps": 0.05, "100Gbps": 0.002} {
		d := driveWithFiles(t, strings.Replace(star, "10Mbps", rate, 1), smallScreen)
		if got := d.pace.Speed(); got != want {
			t.Errorf("at %s, the speed is %v; want %v", rate, got, want)
		}
	}
}

func TestAWorkloadLeavesTheSmallestWindowItsTablesUntilAsked(t *testing.T) {
	least, _ := SizeLimits()
	d := driveWithFiles(t, star, least).runTo("100ms").sees("Rate", "─ VC", "─ Port").misses("Workload")
	d.press("w").sees("Workload", "to 10 kB", "slow")
}

func TestACommandDoesNotMakeMovingTargetsSeemToSettle(t *testing.T) {
	for _, scenario := range []string{star, radio} {
		d := driveWithFiles(t, scenario, smallScreen).runTo("100ms").press("b")
		if scenario == radio && d.now().Phase.Moving {
			t.Fatal("the new phase is marked as moving already")
		}
		d.sees("targets move").misses("settling")
	}
}

func TestAFollowedCellWaitsOnAStoppedLineAtTheRunsSpeed(t *testing.T) {
	d := drive(t, campus, smallScreen).command("select stuck").command("speed 0.01").press("5", "f")
	d.ticks(12*time.Second).sees("stopped", "the cell waits until it has one")
	if now := d.now().Time; now > 120*units.Millisecond {
		t.Errorf("the run has raced to %s", now)
	}
	d.command("link C:F rate=10Mbps").ticks(3 * time.Second).sees("▶ F")
}

func TestTabCompletesANameThatNeedsQuotes(t *testing.T) {
	spaced := "[[link]]\nfrom = 'New York'\nto = 'Boston'\nrate = '10Mbps'\n" +
		"[[vc]]\nname = 'v'\npath = ['New York', 'Boston']\n"
	d := drive(t, spaced, smallScreen).press(":link New", "tab", "loss=1%", "enter")
	if got, want := d.lastCommand(), `link "New York:Boston" loss=1%`; got != want {
		t.Errorf("the command is %q; want %q", got, want)
	}
}
