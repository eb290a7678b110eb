package presets_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

var twoLinks = Table("[defaults]", "icr=1Mbps") + Link("A", "B", "rate=20Mbps") + Link("B", "C", "rate=20Mbps") +
	VC("a", "A,B", "") + VC("b", "B,C", "")

// limitTo is a script that holds every VC to its parameter, whose default is given.
func limitTo(mbps int) string {
	return "params = {'mbps': " + strconv.Itoa(mbps) + "}\n" +
		"def backward(port, vc, rm):\n    rm.limit(port.params['mbps'])\n"
}

func readIn(t *testing.T, files Files, name, text string, changes ...presets.Change) *presets.Scenario {
	t.Helper()
	s, err := presets.Read(name, strings.NewReader(text), append(changes, files.Change())...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func scriptNames(s *presets.Scenario) (names []string) {
	for _, file := range s.Scripts() {
		names = append(names, file.Name)
	}
	return names
}

// checkRates runs a scenario to a time, and compares the rates of its two VCs.
func checkRates(t *testing.T, s *presets.Scenario, at string, a, b float64) {
	t.Helper()
	n := StartWith(t, s, run.Options{}).To(at)
	if gotA, gotB := n.VC("a").Rate.Mbps(), n.VC("b").Rate.Mbps(); gotA != a || gotB != b {
		t.Errorf("at %s the rates are %v and %v; want %v and %v", at, gotA, gotB, a, b)
	}
}

func TestAPathInAFileIsFromThatFileAndOneInAFlagFromTheWorkingFolder(t *testing.T) {
	files := Files{"mine.star": limitTo(1), "lab/mine.star": limitTo(2), "lab/lib/late.star": limitTo(3)}
	text := "algorithm = 'mine.star'\n" + twoLinks + Event("50ms", "algorithm lib/late.star port=A:B")
	s := readIn(t, files, "lab/net.toml", text, presets.Set("--set", "link.B:C.algorithm=mine.star"))

	if got := scriptNames(s); !slices.Equal(got, []string{"lab/mine.star", "mine.star", "late.star"}) {
		t.Errorf("the scripts are called %q", got)
	}
	clear(files)
	alone := readIn(t, files, "elsewhere/saved.toml", s.Canonical())
	for _, scenario := range []*presets.Scenario{s, alone} {
		checkRates(t, scenario, "40ms", 2, 1)
		checkRates(t, scenario, "90ms", 3, 1)
	}
	SameText(t, "the scenario, written again", alone.Canonical(), s.Canonical())
}

func TestExpectationsAndRivalsFindTheirScriptsBesideTheFile(t *testing.T) {
	files := Files{"lab/a.star": limitTo(1), "lab/sub/b.star": limitTo(2), "lab/c.star": limitTo(3)}
	text := "rivals = ['a.star', 'rcp']\n" + twoLinks + "[[expect]]\nsource = 's'\nmetric = 'mean_rate'\nof = 'a'\n" +
		"min = '2Mbps'\nset = ['algorithm=sub/b.star']\nevents = ['1s algorithm c.star']\n"
	s := readIn(t, files, "lab/net.toml", text)
	clear(files)

	expectation := s.Expectations()[0]
	variant, err := s.With(presets.Set("set", expectation.Set[0]), presets.At("events", expectation.Events[0]))
	if err != nil {
		t.Fatal(err)
	}
	checkRates(t, variant, "40ms", 2, 2)
}

func TestParametersGoUnderTheStem(t *testing.T) {
	files := Files{"mine.star": limitTo(1), "ann/rcp.star": limitTo(1), "bob/rcp.star": limitTo(2)}
	for _, key := range []string{"params.mine.mbps=7", "params.MINE.mbps=7", "params.mine.star.mbps=7"} {
		s, err := files.Read(twoLinks, key, "algorithm=mine.star")
		if err != nil {
			t.Fatal(err)
		}
		checkRates(t, s, "40ms", 7, 7)
	}

	// Here the stem names two scripts and a built-in algorithm, which has alpha but not mbps.
	s, err := files.Read(twoLinks, "link.A:B.algorithm=ann/rcp.star", "link.B:C.algorithm=bob/rcp.star",
		"params.rcp.mbps=5", "params.rcp.alpha=0.3")
	if err != nil {
		t.Fatal(err)
	}
	checkRates(t, s, "40ms", 5, 5)
	forBuiltIn := s.Config().Params[2]
	if forBuiltIn.Algorithm != "rcp" || !slices.Equal(forBuiltIn.Settings, setting.Pairs("alpha", "0.3")) {
		t.Errorf("the built-in algorithm gets %v", forBuiltIn)
	}

	_, err = files.Read(twoLinks, "params.mine.mpbs=7", "algorithm=mine.star")
	Fails(t, err, "--set", `did you mean "mbps"`)
}

func savedWithVersions(t *testing.T) string {
	t.Helper()
	s := readIn(t, Files{"mine.star": limitTo(1)}, "net.toml", "algorithm = 'mine.star'\n"+twoLinks)
	s, err := s.With(presets.Revised("mine.star", limitTo(2)), presets.At("run", "50ms reload mine.star version=2"))
	if err != nil {
		t.Fatal(err)
	}
	return s.TOML()
}

func TestASavedRunIgnoresTheFileUnlessAFlagNamesIt(t *testing.T) {
	saved := savedWithVersions(t)
	today := Files{"mine.star": limitTo(9)}
	flag := presets.Set("--algorithm", "algorithm=mine.star")

	checkRates(t, readIn(t, today, "saved.toml", saved), "40ms", 1, 1)
	checkRates(t, readIn(t, today, "saved.toml", saved), "90ms", 2, 2)
	checkRates(t, readIn(t, today, "saved.toml", saved, flag), "90ms", 9, 9)
	checkRates(t, readIn(t, Files{}, "saved.toml", saved, flag), "90ms", 2, 2)
}

func TestAnyTextOfAScriptSurvivesSavingAndCannotSteerATerminal(t *testing.T) {
	pieces := []string{
		"'''", `"""`, "'", `"`, `\`, `\n`, "\t", "\x1b[2J", "\u202e", "“", "\u00a0", "é", "\n# ", "[[vc]]",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		text := "# "
		for range random.IntN(8) {
			text += pieces[random.IntN(len(pieces))]
		}
		saved := readIn(t, Files{"mine.star": text}, "net.toml", "algorithm = 'mine.star'\n"+twoLinks).Canonical()
		if got := readIn(t, nil, "saved.toml", saved).Scripts()[0].Versions[0]; got != text {
			t.Fatalf("%q comes back as %q", text, got)
		}
		if err := setting.CheckText(strings.NewReplacer("\n", "", "\t", "").Replace(saved)); err != nil {
			t.Fatalf("with %q, the saved run %v", text, err)
		}
	}
}

func TestScriptsThatCannotBeHadAreReportedAtTheirPlace(t *testing.T) {
	files := Files{"a-b.star": "", "a_b.star": "", "bad.star": "\nx = ("}
	for text, words := range map[string][]string{
		"\nalgorithm = 'gone.star'\n" + twoLinks:                           {"net.toml:2", "gone.star", "not exist"},
		"algorithm = 'bad.star'\n" + twoLinks:                              {"bad.star:2", "bracket"},
		"rivals = ['a-b.star', 'a_b.star']\n" + twoLinks:                   {"net.toml:1", "rename one"},
		"[[file]]\nname = ''\ntext = ''\n" + twoLinks:                      {"net.toml:1", "ends in .star"},
		"[[file]]\nname = 'x.star'\n" + twoLinks:                           {"net.toml:1", "its text"},
		twoLinks + Event("1s", "reload a-b.star version=2"):                {"no version 2"},
		"algorithm = 'a-b.star'\n" + twoLinks + "[params.a-b]\ngain = 1\n": {`unknown key "gain"`},
	} {
		_, err := presets.Read("net.toml", strings.NewReader(text), files.Change())
		Fails(t, err, words...)
	}

	_, err := presets.Load("playground", presets.Set("flag", "algorithm=a-b.star"))
	Fails(t, err, "flag", "no files")
}

func TestWithoutScriptsNoneIsEvenCompiled(t *testing.T) {
	const broken = "x = ("
	refusal := presets.WithoutScripts("not here")
	for _, text := range []string{
		"algorithm = 'mine.star'\n" + twoLinks,
		twoLinks + Event("1s", "algorithm MINE.STAR"),
		twoLinks + "[[file]]\nname = 'unused.star'\ntext = '" + broken + "'\n",
	} {
		_, err := presets.Read("net.toml", strings.NewReader(text), Files{"mine.star": broken}.Change(), refusal)
		if Fails(t, err, "not here"); strings.Contains(err.Error(), "bracket") {
			t.Errorf("the script was read: %v", err)
		}
	}

	s := readIn(t, Files{"mine.star": ""}, "net.toml", twoLinks, refusal)
	_, err := presets.Load("playground", presets.WithAlgorithmsOf(s), presets.WithScript("prompt", "mine.star"))
	Fails(t, err, "not here")
}

func TestARunTakesNoMoreVersionsThanCanBeReadAgain(t *testing.T) {
	text := strings.Repeat("# "+strings.Repeat("x", 997)+"\n", 250)
	s := readIn(t, Files{"mine.star": text}, "net.toml", "algorithm = 'mine.star'\n"+twoLinks)
	for range 15 {
		var err error
		if s, err = s.With(presets.Revised("mine.star", text)); err != nil {
			t.Fatal(err)
		}
	}
	_, err := s.With(presets.Revised("mine.star", text))
	Fails(t, err, "4 MiB", "restart")
	if versions := len(readIn(t, nil, "saved.toml", s.TOML()).Scripts()[0].Versions); versions != 16 {
		t.Errorf("the saved run has %d versions", versions)
	}
}
