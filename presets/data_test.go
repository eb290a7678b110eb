package presets_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// loadedNetwork names two files, on lines 5 and 15.
const loadedNetwork = `# A comment.
[[link]]
from = "A"
to = "B"
trace = "lte.down"
[[host]]
name = "h"
count = 2
switch = "A"
rate = "10Mbps"
[[workload]]
name = "web"
from = "h*"
to = "B"
sizes = "../sizes/web.txt"
load = "10%"
`

// dataFiles has traces of different lengths, so that each can be told from the others.
var dataFiles = Files{
	"lab/lte.down":   "# ''' \x1b\n1\n",
	"lte.down":       "1\n2\n",
	"/home/lte.down": "1\n2\n3\n",
	"sizes/web.txt":  "0 0\n2000 100\n",
	"broken.txt":     "10 0.5\n5 1\n",
}

func readInLab(text string, changes ...presets.Change) (*presets.Scenario, error) {
	return presets.Read("lab/net.toml", strings.NewReader(text), append(changes, dataFiles.Change())...)
}

func mustReadInLab(t *testing.T, text string, changes ...presets.Change) *presets.Scenario {
	t.Helper()
	scenario, err := readInLab(text, changes...)
	if err != nil {
		t.Fatal(err)
	}
	return scenario
}

func set(assignment string) presets.Change { return presets.Set("--set", assignment) }

// traceLength counts the lines of the trace that a key of the first link names.
func traceLength(s *presets.Scenario, key string) int {
	name, _ := s.Config().Links[0].Get(key)
	return len(s.Config().Traces[name])
}

func TestAScenarioCarriesTheFilesThatItFound(t *testing.T) {
	for assignment, wantReverse := range map[string]int{
		"":                                    0,
		"link.1.reverse_trace=lte.down":       2,
		"link.1.reverse_trace=/home/lte.down": 3,
		"link.1.reverse_trace=lab/lte.down":   1,
	} {
		var change presets.Change
		if assignment != "" {
			change = set(assignment)
		}
		original := mustReadInLab(t, loadedNetwork, change)
		later, err := original.With(set("seed=2"))
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{original.TOML(), later.TOML()} {
			saved := Scenario(t, text) // This one has no files.
			if traceLength(saved, "trace") != 1 || traceLength(saved, "reverse_trace") != wantReverse {
				t.Errorf("%s: the wrong traces are in\n%s", assignment, text)
			}
			if mean := saved.Config().Sizes["../sizes/web.txt"].Mean(); mean != 1000 {
				t.Errorf("%s: the mean size is %g", assignment, mean)
			}
			if strings.Contains(text, "/home") || strings.Contains(text, "\x1b") {
				t.Errorf("%s: it tells of the machine, or steers a terminal:\n%q", assignment, text)
			}
		}
	}
	if text := mustReadInLab(t, loadedNetwork).TOML(); !strings.HasPrefix(text, loadedNetwork) {
		t.Errorf("an unchanged scenario lost its layout:\n%s", text)
	}
}

func TestACarriedFileGoesBeforeTheDiskExceptForAFlag(t *testing.T) {
	carrying := loadedNetwork + Table("[[file]]", "name=lte.down") + `text = "1\n2\n3\n4\n"` + "\n" +
		Table("[[file]]", "name=spare.down") + `text = "1\n2\n3\n4\n5\n"`
	lengths := map[string]int{"seed=2": 4, "link.1.trace=lte.down": 2, "link.1.trace=spare.down": 5}
	for assignment, want := range lengths {
		scenario := mustReadInLab(t, carrying, set(assignment), presets.WithoutScripts("not here"))
		if got := traceLength(scenario, "trace"); got != want {
			t.Errorf("%s: the trace has %d lines, want %d", assignment, got, want)
		}
	}
}

func TestLaterChangesFindTheFilesThatWereNamedForThem(t *testing.T) {
	const vary = "link.1.trace=lte.down"
	wanting := mustReadInLab(t, loadedNetwork, presets.WithData("--vary", vary))
	expecting := mustReadInLab(t, loadedNetwork+
		Table("[[expect]]", "source=none metric=refused max=0 set=link.1.trace=/home/lte.down"))
	for _, c := range []struct {
		base       *presets.Scenario
		assignment string
		want       int
	}{
		{wanting, vary, 2},
		{wanting, "seed=2", 1},
		{expecting, expecting.Expectations()[0].Set[0], 3},
	} {
		changed, err := c.base.With(Files{}.Change(), presets.Set("later", c.assignment))
		if err != nil || traceLength(changed, "trace") != c.want {
			t.Errorf("%s: it has not the trace of %d lines: %v", c.assignment, c.want, err)
		}
	}
}

func TestFaultsInTheNewTablesAreAtTheirLines(t *testing.T) {
	edited := func(old, replacement string) string { return strings.Replace(loadedNetwork, old, replacement, 1) }
	carried := Table("[[file]]", "name=lte.down text=x")
	for text, want := range map[string]string{
		edited("lte.down", "gone.down"):                     "lab/net.toml:5: read lab/gone.down: file does not exist",
		edited("sizes/web.txt", "broken.txt"):               "broken.txt:2: the size is less than on line 1",
		edited("lte.down", "../sizes/web.txt"):              "sizes/web.txt:1: the line has 2 columns",
		edited("../sizes/web.txt", "100kb"):                 "nor is it a size such as 100kB",
		edited("count = 2", "count = 0"):                    "lab/net.toml:8: count",
		edited("10%", "most"):                               "lab/net.toml:16: load",
		loadedNetwork + "[defaults]\nrif = 7\n":             "lab/net.toml:18: rif",
		loadedNetwork + carried:                             "lab/net.toml:17: lte.down: the trace has no times",
		loadedNetwork + carried + carried:                   `lab/net.toml:20: an earlier [[file]] is called`,
		loadedNetwork + Table("[[switch]]", "name=A far=1"): `lab/net.toml:19: far: unknown key "far"`,
	} {
		if _, err := readInLab(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFilesThatASavedRunCouldNotCarryAreRefused(t *testing.T) {
	half := strings.Repeat("#"+strings.Repeat("-", 1<<10)+"\n", 3<<10+600) + "1\n"
	files := Files{"up": half, "down": half}
	_, err := files.Read(Link("A", "B", "trace=down reverse_trace=up"))
	if err == nil || !strings.Contains(err.Error(), "test:5: the scenario and its files together are past the limit") {
		t.Errorf("got %v", err)
	}
}

func TestSetReachesTheNewTables(t *testing.T) {
	text := loadedNetwork + Link("B", "A", "rate=5Mbps") + Table("[[switch]]", "name=B") +
		Table("[[vc]]", "name=v from=h2 to=B")
	scenario := mustReadInLab(t, text, set("link.A:B/2.rate=7Mbps"), set("host.h.rate=20Mbps"),
		set("switch.B.latitude=-3.5"), set("switch.*.longitude=4"), set("vc.v.path=A,B/2"),
		set("workload.web.arrival_interval=1ms"), set("workload.web.stop=5s"))
	config := Scenario(t, scenario.TOML()).Config()
	var got []string
	for _, table := range slices.Concat(config.Links, config.Hosts, config.Switches, config.VCs, config.Workloads) {
		var words []string
		for _, given := range table.Without("sizes") {
			words = append(words, given.Key+"="+given.Value)
		}
		got = append(got, strings.Join(words, " "))
	}
	want := []string{
		"from=A to=B trace=lte.down", "from=B to=A rate=7Mbps", "name=h count=2 switch=A rate=20Mbps",
		"name=B latitude=-3.5 longitude=4", "name=v from=h2 path=A,B/2",
		"name=web from=h* to=B arrival_interval=1ms stop=5s",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if scenario.Duration() != 6*units.Second {
		t.Errorf("the run lasts %s, not a second past the workload's stop", scenario.Duration())
	}
}

func TestOnlyAlgorithmCoversHosts(t *testing.T) {
	scenario := mustReadInLab(t, Table("[[host]]", "name=h count=2 switch=A rate=1Mbps algorithm=efci"),
		presets.OnlyAlgorithm("--algorithms", "rcp"))
	if name, given := scenario.Config().Hosts[0].Get("algorithm"); given {
		t.Errorf("the hosts keep %s", name)
	}
}
