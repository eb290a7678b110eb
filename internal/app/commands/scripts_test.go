package commands_test

import (
	"os"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

func limitingScript(mbps string) string {
	return "params = {'mbps': " + mbps + "}\ndef backward(port, vc, rm):\n    rm.limit(port.params['mbps'])\n"
}

// withScripts moves to a new folder that has a small scenario and some scripts, and returns a way to run commands.
func withScripts(t *testing.T, files Files) func(commandLine string, status int) string {
	t.Chdir(t.TempDir())
	files["net.toml"] = "duration = '100ms'\n" + Table("[defaults]", "icr=1Mbps") +
		Link("A", "B", "rate=10Mbps") + VC("a", "A,B", "") +
		Table("[[expect]]", "source=arithmetic metric=mean_rate of=a value=3Mbps tolerance=1%")
	for _, folder := range []string{"ann", "bob"} {
		if err := os.Mkdir(folder, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range files {
		writeScript(t, name, text)
	}
	return func(commandLine string, status int) string {
		t.Helper()
		return expect(t, newHost(), plainProgram(), commandLine, status)
	}
}

func writeScript(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAScriptWorksInEveryCommand(t *testing.T) {
	abrtui := withScripts(t, Files{
		"mine.star": limitingScript("3"), "ann/s.star": limitingScript("4"), "bob/s.star": limitingScript("5"),
	})
	for commandLine, wanted := range map[string][]string{
		"run net.toml --algorithm mine.star":                                {"mine.star, 100 ms", " 3.00 "},
		"run net.toml --set link.A:B.algorithm=./mine.star":                 {" 3.00 "},
		"verify net.toml --algorithm mine.star":                             {"pass"},
		"check net.toml --algorithm mine.star":                              {"ok"},
		"analyze net.toml --algorithm mine.star":                            {"A:B"},
		"show net.toml --algorithm ann/s.star":                              {`name = "s.star"`, "'mbps': 4"},
		"algorithms mine.star":                                              {"mine.star, mine", "mbps = 3  (number)"},
		"record net.toml --algorithm mine.star --speed 1 -o -":              {"mine.star"},
		"compare net.toml --algorithms ann/s.star,bob/s.star,./bob/s.star":  {"1  bob/s.star", "2  ann/s.star"},
		"sweep net.toml --vary algorithm=ann/s.star,bob/s.star":             {"40%", "50%"},
		"sweep net.toml --algorithm mine.star --vary params.mine.mbps=6..7": {"60%", "70%"},
	} {
		output := abrtui(commandLine, commands.StatusOK)
		for _, want := range wanted {
			checkContains(t, output, want)
		}
	}
}

func TestStressShrinksTheEqualSplitsFaultToAScenarioThatCarriesIt(t *testing.T) {
	const saved = "counterexamples/mine-max-min.toml"
	abrtui := withScripts(t, Files{})
	abrtui("new ann/mine.star", commands.StatusOK)
	output := abrtui("stress --algorithm ann/mine.star --checks max-min --networks 2", commands.StatusFailed)
	checkContains(t, output, "abrtui "+saved+" --algorithm ann/mine.star")
	if text := contentOf(t, saved); strings.Count(text, "[[vc]]") > 3 || strings.Contains(text, "count =") {
		t.Errorf("the counterexample is not small:\n%s", text)
	}

	writeScript(t, "ann/mine.star", abrtui("new - --from max-min", commands.StatusOK))
	checkContains(t, abrtui("verify "+saved, commands.StatusFailed), "MISS")
	abrtui("verify "+saved+" --algorithm ann/mine.star --set params.mine.utilization=0.9", commands.StatusOK)
}

func TestASweepDoesNotResumeOverAScriptThatHasChanged(t *testing.T) {
	const sweep = "sweep net.toml --vary algorithm=mine.star,rcp --out runs"
	abrtui := withScripts(t, Files{"mine.star": limitingScript("3")})
	first := abrtui(sweep, commands.StatusOK)
	SameText(t, "the resumed sweep", abrtui(sweep, commands.StatusOK), first)

	writeScript(t, "mine.star", limitingScript("4"))
	checkContains(t, abrtui(sweep, commands.StatusBadUsage), "a script")
}

func TestAFailingScriptEndsARunWithWhatItPrintedAndNoReport(t *testing.T) {
	const text = "def timer(port):\n    print('tick', port.rate)\n" +
		"    x = 1 / int(port.now < 0.01)\n    port.set_timer(0.02)\n"
	abrtui := withScripts(t, Files{"mine.star": text})
	want := "0 s A:B: tick 10.0\n0 s B:A: tick 10.0\n20 ms A:B: tick 10.0\n" +
		"abrtui: mine.star:3: floating-point division by zero, at 20 ms on port A:B\n" +
		"abrtui:   3 | x = 1 / int(port.now < 0.01)\n" +
		"abrtui: a port may have no VC, and a rate may be zero: test for that first\n"
	for _, placement := range []string{"node", "single"} {
		got := abrtui("run net.toml --algorithm mine.star --goroutines "+placement, commands.StatusFailed)
		SameText(t, "the output", got, want)
	}
}

func TestNewNeverReplacesAFileAndNothingReplacesAScript(t *testing.T) {
	abrtui := withScripts(t, Files{"mine.star": "# mine"})
	checkContains(t, abrtui("new mine.star", commands.StatusBadUsage), "is there already")
	checkContains(t, abrtui("new mine.py", commands.StatusBadUsage), "must end in .star")
	checkContains(t, abrtui("new", commands.StatusBadUsage), "new mine.star")
	checkContains(t, abrtui("run net.toml --algorithm typo.star", commands.StatusBadUsage), "abrtui new")
	checkContains(t, abrtui("run mine.star", commands.StatusBadUsage), "abrtui run playground --algorithm mine.star")
	abrtui("run net.toml --algorithm mine.star --csv mine.star", commands.StatusBadUsage)
	if text, _ := os.ReadFile("mine.star"); string(text) != "# mine" {
		t.Errorf("the script is now %q", text)
	}

	checkContains(t, abrtui("new it's.star --from rcp", commands.StatusOK), `--algorithm 'it'\''s.star'`)
	checkContains(t, abrtui("algorithms it's.star", commands.StatusOK), "alpha = 0.4")
}

func TestAServerRunsAScriptOnlyIfItsOwnerAllowsThat(t *testing.T) {
	abrtui := withScripts(t, Files{"mine.star": limitingScript("3")})
	carried := abrtui("show net.toml --algorithm mine.star", commands.StatusOK)
	asClient := func(allowsScripts bool, commandLine string, status int) string {
		h := newHost()
		h.Stdin = strings.NewReader(carried)
		h.Files = sealedFiles{}
		h.Quota = &host.Quota{InputBytes: len(carried), AllowsScripts: allowsScripts}
		return expect(t, h, plainProgram(), commandLine, status)
	}
	checkContains(t, asClient(false, "run -", commands.StatusBadUsage), "--allow-scripts")
	checkContains(t, asClient(true, "run -", commands.StatusOK), " 3.00 ")
	checkContains(t, asClient(true, "run tsang --algorithm mine.star", commands.StatusBadUsage), "carries the file")
}
