//go:build unix

package e2e

import (
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode"
)

// onTarget matches a VC's row once its rate is within 5% of the given target.
func onTarget(vc, target string) string { return vc + ` +SW.* ` + regexp.QuoteMeta(target) + ` +✓` }

func TestKeysDisturbThePlaygroundAndTheRatesFollow(t *testing.T) {
	t.Parallel()
	term := open(t, t.TempDir(), "exec abrtui").sees("14 nodes, 14 goroutines", `0\.1×`)
	term.press("+++").sees(` 1×`, onTarget("long", "33.33"), onTarget("east", "58.33"))
	term.press("c").sees(onTarget("long", "16.67"), onTarget("east", "66.67"))
	term.press("n").sees(onTarget("new1", "12.50"), "18 nodes, 18 goroutines")
	term.press("x").sees(onTarget("long", "16.67"), "vc remove new1")
	term.press("a").sees("playground +virtual-queue", "converged in|on target", onTarget("long", "16.67"))
	term.press("q").exits(0).sees("virtual-queue, ", "Fairness index")

	raw := term.output()
	if query := regexp.MustCompile(`\x1b\](10|11);\?|\x1b\[6n|\x1b\[[>=]?0?c`).FindString(raw); query != "" {
		t.Errorf("the terminal was asked %q", query)
	}
	if _, running, _ := strings.Cut(raw, "playground"); strings.Contains(running, "\x1b[2J") {
		t.Error("the screen was cleared while running")
	}
}

func TestAPausedScreenWritesNothing(t *testing.T) {
	t.Parallel()
	term := open(t, t.TempDir(), "exec abrtui").sees("playground").press(" ").sees("paused", "q quit")
	time.Sleep(200 * time.Millisecond) // for the rest of that frame
	before := len(term.output())
	if time.Sleep(500 * time.Millisecond); len(term.output()) != before {
		t.Errorf("it wrote %q", term.output()[before:])
	}
	term.resize(140, 44).sees("4 compare", "Events").resize(30, 8).sees("too small").press("\x03").exits(130)
}

func TestLocaleAndNoColor(t *testing.T) {
	t.Parallel()
	term := open(t, t.TempDir(), "LC_ALL=C NO_COLOR=1 abrtui tour --speed 20 --exit").exits(0)
	if raw := term.output(); strings.ContainsFunc(raw, func(r rune) bool { return r > unicode.MaxASCII }) || regexp.MustCompile(`[\[;][349][0-8](;[\d;]*)?m`).MatchString(raw) {
		t.Errorf("there is colour or more than ASCII in %q", raw)
	}
}

func TestSuspendAndResume(t *testing.T) {
	t.Parallel()
	term := open(t, t.TempDir(), "PS1='ready> ' exec bash --norc -i").sees("ready>").press("abrtui\r").sees("q quit")
	term.press("\x1a").sees("Stopped").press("echo $((6*7))\r").sees(`(?m)^42`)
	term.press("fg\r").sees("q quit", "Rate").press("c").sees("cbr1").press("q").sees(`ready> *\s*$`).press("exit\r").exits(0)
}

func TestASavedRunReplaysToTheSameSummary(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	must(t, folder, "echo precious > playground-run-1.toml")
	term := open(t, folder, "exec abrtui --duration 10s --speed 0.5").sees("playground").press("cn").sees("new1").press("b++++++").sees("has ended")
	term.press("s").sees("Saved as playground-run-2.toml").press("q").exits(0)
	contains(t, strings.ReplaceAll(term.output(), "\r", ""), regexp.MustCompile(`(?m)^.*fairness.*$`).FindString(must(t, folder, "abrtui run playground-run-2.toml")))
	numbers := func(text string) string {
		return strings.Join(regexp.MustCompile(`[\d.,]+`).FindAllString(regexp.MustCompile(`(?m)^ *new1 .*$`).FindString(text), -1), " ")
	}
	if live, replayed := numbers(term.text()), numbers(must(t, folder, "abrtui run playground-run-2.toml")); live != replayed || live == "" {
		t.Errorf("live %q; replayed %q", live, replayed)
	}
	contains(t, must(t, folder, "cat playground-run-1.toml"), "precious")
}

func TestAScenarioFromAPipeStillTakesKeys(t *testing.T) {
	t.Parallel()
	open(t, t.TempDir(), "abrtui show playground | abrtui - --at '1ms mark hello'").sees("hello").press("x").sees("vc remove long").press("q").exits(0)
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	t.Parallel()
	o := try(t, t.TempDir(), "abrtui run playground --duration 1h --interval 1ms --csv - | head -1")
	if o != (outcome{stdout: "time_s,kind,name,metric,value\n"}) {
		t.Errorf("%+v", o)
	}
}

func TestAnInterruptClosesOutputsWholeAndMarksThemPartial(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGHUP, syscall.SIGTERM} {
		folder := t.TempDir()
		cmd := shell(t, folder, "exec abrtui run playground --duration 1h --json --csv r.csv --plot r.svg > r.json")
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		awaitFile(t, folder+"/.*") // a draft
		_ = cmd.Process.Signal(signal)
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
			t.Errorf("%v: %v", signal, cmd.ProcessState)
		}
		contains(t, must(t, folder, "cat r.json; tail -n1 r.csv; tail -n1 r.svg; ls -A | xargs"), `"partial": true`, "partial,1", "</svg>", "\nr.csv r.json r.svg\n")
	}
}

func TestAFullDiskLeavesTheEarlierFile(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	o := try(t, folder, "echo earlier > r.csv; ulimit -f 8; abrtui run playground --csv r.csv")
	if contains(t, o.stderr, "r.csv", "too large"); o.status != 1 {
		t.Errorf("status %d", o.status)
	}
	if left := must(t, folder, "cat r.csv; ls -A"); left != "earlier\nr.csv\n" {
		t.Errorf("left behind: %s", left)
	}
}
