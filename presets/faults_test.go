package presets_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/input/textfile"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// refusal is a scenario that is at fault, and words that its report must hold.
type refusal struct {
	text  string
	words []string
}

func says(text string, words ...string) refusal { return refusal{text: text, words: words} }

func checkRefusals(t *testing.T, refusals map[string]refusal) {
	for name, tc := range refusals {
		t.Run(name, func(t *testing.T) {
			_, err := read(tc.text)
			Fails(t, err, tc.words...)
			checkNoEscape(t, err)
		})
	}
}

func checkNoEscape(t *testing.T, err error) {
	t.Helper()
	if err != nil && strings.Contains(err.Error(), "\x1b") {
		t.Errorf("the message holds an escape: %q", err)
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	checkRefusals(t, map[string]refusal{
		"unknown key":       says(edited("rate", "raet"), "s.toml:4", "raet", `"rate"`),
		"repeated key":      says(plain+"NAME = 'x'", "s.toml:9", "name"),
		"inapplicable key":  says(plain+"scr = '1Mbps'", "s.toml:9", "scr", "vbr"),
		"no unit":           says(edited(`"155Mbps"`, "155"), "s.toml:4", "rate", "155Mbps"),
		"no time unit":      says(edited("5us", "5"), "s.toml:5", "delay", "unit"),
		"bytes":             says(edited("Mbps", "MBps"), "s.toml:4", "MBps", "Mbps"),
		"ambiguous comma":   says(edited("155Mbps", "1,000Mbps"), "s.toml:4", "1,000"),
		"missing link":      says(plain+Link("B", "C", "rate=1Mbps")+VC("x", "A,C", ""), "path", "A", "C"),
		"control character": says(edited("café", `a\u001b[31m`), "s.toml:7", "control"),
		"control in title":  says(`title = "\e[2J"`+"\n"+plain, "s.toml:1", "title", "control"),
		"unknown table":     says(plain+"[[vcs]]", "s.toml:9", "vcs", "vc"),
		"single brackets":   says(edited("[[vc]]", "[vc]"), "s.toml:6", "[[vc]]"),
		"double brackets":   says(plain+"[[defaults]]", "s.toml:9", "single brackets"),
		"bare parameters":   says(plain+"[params]\nutilization = 1", "s.toml:9", "[params.erica]"),
		"unknown algorithm": says("algorithm = 'erika'\n"+plain, "s.toml:1", "erika", "erica"),
		"unknown parameter": says(plain+"[params.erica]\nutilisation_ = 1", "s.toml:10", "utilization"),
		"bad event":         says(plain+Event("1s", "vc remove cafe"), "s.toml:11", "café"),
		"half an event":     says(plain+"[[event]]\nat = '1s'", "s.toml:9", "do is missing"),
		"list of no tables": says("event = ['1s mark a']\n"+plain, "s.toml:1", "event"),
		"inherited fault":   says("defaults.path = 'A,C'\n"+edited(`path = ["A", "B"]`, ""), "s.toml:1", `"C"`),
		"syntax":            says(edited(`"B"`, `"B`), "s.toml:3"),
		"defined twice":     says("vc = []\n"+plain, "s.toml:7", "vc", "line 1"),
		"Shift JIS":         says(edited("café", "\x93\x8c\x8b\x9e"), "line 7", "UTF-8"),
		"Markdown":          says("```toml\n"+plain+"```", "s.toml:1", "fence"),
		"newer version":     says("version = 2\n"+plain, "s.toml:1", "version", "newer"),
		"empty":             says("", "s.toml", "link"),
		"all at once":       says(edited("155Mbps", "fast")+"pcr = 1\nfoo = 2", "s.toml:4", "s.toml:9", "s.toml:10"),
	})
}

func TestLimitsAreNamed(t *testing.T) {
	const blinking = "class = 'cbr'\nrate = '1Mbps'\non = '1ns'\noff = '1ns'"
	checkRefusals(t, map[string]refusal{
		"file size":     says(plain+strings.Repeat("#", 8<<20), "8 MiB"),
		"nesting":       says("a = "+strings.Repeat("[", 1e6), "s.toml:1", "32"),
		"inline tables": says("a = "+strings.Repeat("{a=", 1e6), "s.toml:1", "32"),
		"dotted keys":   says(strings.Repeat("a.", 1e6)+"a = 1", "s.toml:1", "32"),
		"tables":        says(strings.Repeat("[[vc]]\n", 1e6), "250000 tables"),
		"list":          says("a = ["+strings.Repeat("1,", 4e6), "s.toml:1", "250000 items"),
		"links":         says(strings.Repeat("[[link]]\n", 100_001), "s.toml:100001", "100,000 links"),
		"VCs":           says(strings.Repeat("[[vc]]\n", 100_001), "s.toml:100001", "100,000 VCs"),
		"count":         says(plain+"count = 1000000000", "s.toml:9", "count", "100000"),
		"counts":        says(plain+"count = 60000\n"+VC("b", "A,B", "count=60000"), "100,000"),
		"slow link":     says(edited("155Mbps", "999bps"), "s.toml:4", "1kbps"),
		"fast link":     says(edited("155Mbps", "1001Gbps"), "s.toml:4", "1 Tbit/s"),
		"duration":      says("duration = '25h'\n"+plain, "s.toml:1", "24"),
		"tiny interval": says(plain+"[params.erica]\ninterval = '1ps'", "s.toml:10", "interval"),
		"tiny period":   says(plain+blinking, "s.toml:11", "on"),
	})
}

// The reader refuses too many links or VCs before netmodel sees them, so the two must agree on the number.
func TestTheReaderAndTheNetworkShareTheirLimits(t *testing.T) {
	tooMany := make([]setting.List, 100_001)
	withLinks := mustRead(t, plain).Config()
	withLinks.Links = tooMany
	withVCs := mustRead(t, plain).Config()
	withVCs.VCs = tooMany
	for _, config := range []netmodel.Config{withLinks, withVCs} {
		Fails(t, config.Validate()[0], "limit of 100,000")
	}
}

func TestTooManySwitchesAreRefused(t *testing.T) {
	var text strings.Builder
	for i := range 10_000 {
		text.WriteString(Link("hub", fmt.Sprint("s", i), "rate=1Mbps"))
	}
	_, err := read(text.String())
	Fails(t, err, "10,000")
}

// linesAtFault returns the line of each report on a scenario.
func linesAtFault(t *testing.T, text string) []int {
	t.Helper()
	_, err := read(text)
	var problems textfile.Problems
	if !errors.As(err, &problems) {
		t.Fatalf("the error is %v; want a list of problems", err)
	}
	var lines []int
	for _, problem := range problems {
		lines = append(lines, problem.Line)
	}
	return lines
}

func TestALineThatIsNotTOMLDrawsNoFalseReports(t *testing.T) {
	for name, tc := range map[string]struct {
		text string
		want []int
	}{
		"the switch still exists":        {edited(`"B"`, "B"), []int{3}},
		"one report for a line":          {edited(`"155Mbps"`, "1,5"), []int{4}},
		"later faults are found":         {edited(`"155Mbps"`, "155Mbps") + "foo = 1\n[[event]]", []int{4, 9, 10}},
		"a repeated key ends the checks": {plain + "pcr = '1Mbps'\nmcr = '2Mbps'\npcr = '3Mbps'", []int{11}},
		"a cut table lacks nothing":      {edited(`"café"`, `"café`), []int{7}},
		"a cut file lacks no link":       {"title = 'a\n" + plain, []int{1}},
		"a whole table is still read":    {edited("rate = \"155Mbps\"", "") + "pcr = '", []int{1, 9}},
	} {
		if got := linesAtFault(t, tc.text); !slices.Equal(got, tc.want) {
			t.Errorf("%s: the reports are on lines %v; want %v", name, got, tc.want)
		}
	}
}

func TestACommaInAListItemSeparatesNothing(t *testing.T) {
	network := plain + Link("B", "C", "rate=1Mbps")
	for text, line := range map[string]int{
		network + "[[vc]]\nname = 'x'\npath = ['A,B', 'C']": 15,
		network + "[[vc]]\nname = 'x'\nPATH = ['A,B', 'Z']": 15,
		network + "[defaults]\npath = ['A,B']":              14,
	} {
		_, err := read(text)
		Fails(t, err, `unknown switch "A,B"`)
		if got := linesAtFault(t, text); !slices.Equal(got, []int{line}) {
			t.Errorf("the reports are on lines %v; want only %d", got, line)
		}
	}

	const expectation = "[[expect]]\nsource = 's'\nmetric = 'rate'\nmin = '1Mbps'\n" +
		"of = ['a,b', 'c']\nset = 'vc.x.path=A,B'"
	saved := mustRead(t, mustRead(t, plain+expectation).Canonical()).Expectations()[0]
	if !slices.Equal(saved.Of, []string{"a,b", "c"}) || !slices.Equal(saved.Set, []string{"vc.x.path=A,B"}) {
		t.Errorf("after saving, of is %q and set is %q", saved.Of, saved.Set)
	}
}
