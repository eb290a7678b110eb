package presets_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

func TestEachChangeShowsInTheScenario(t *testing.T) {
	text := "seed = 5\n" + edited("[[vc]]", "algorithm = 'efci'\n[[vc]]") +
		"[params.'erica+']\n" + Event("1s", "algorithm capc") + Event("2s", "mark end") +
		"[[expect]]\nsource = 's'\nmetric = 'refused'\nmax = 0\n"
	set := func(assignment string) presets.Change { return presets.Set("flag", assignment) }
	script := func(text string) presets.Change { return presets.Script("script", strings.NewReader(text)) }
	mark := command.Event{At: 3 * units.Second, Command: command.Command{Verb: command.Mark, Subject: "saved"}}

	original := mustRead(t, text)
	before := original.Canonical()
	for _, tc := range []struct {
		change presets.Change
		has    string
		// lacks is text that the change removes, if there is any.
		lacks string
	}{
		{set("seed=7"), "seed = 7", "seed = 5"},
		{set("seed="), "version = 1\n\n", "seed"},
		{set("defaults.rif=1/16"), "[defaults]\nrif = \"1/16\"", ""},
		{set("link.A:B.length=2km"), `length = "2km"`, "delay"},
		{set("link.B:A.rate=1Mbps"), `rate = "1Mbps"`, "155Mbps"},
		{set("link.1.rate=2Mbps"), `rate = "2Mbps"`, "155Mbps"},
		{set("vc.café.PCR=9Mbps"), `PCR = "9Mbps"`, ""},
		{set("vc.*.path=B, A"), `path = ["B", "A"]`, `["A", "B"]`},
		{set("params.ERICA.utilization=0.5"), "[params.erica]\nutilization = 0.5", ""},
		{set("params.erica-plus.interval=1ms"), "[params.\"erica+\"]\ninterval", "erica-plus"},
		{presets.At("flag", "1 s mark # 1"), `do = "mark # 1"`, ""},
		{script("\ufeff# note\r\n\r\n2ms vc set café mcr=1Mbps # why\r\n"), `"vc set café mcr=1Mbps"`, "why"},
		{script("2ms mark take # 2"), `"mark take # 2"`, ""},
		{presets.LaterSeed(2), "seed = 7", "seed = 5"},
		{presets.OnlyAlgorithm("flag", "maxmin"), `algorithm = "maxmin"`, "efci"},
		{presets.OnlyAlgorithm("flag", "maxmin"), "mark end", "capc"},
		{presets.WithoutEvent(0), "mark end", "capc"},
		{presets.WithoutEvent(1), "capc", "[[expect]]"},
		{presets.Events([]command.Event{mark}), "mark saved", "[[expect]]"},
	} {
		changed, err := original.With(tc.change)
		if err != nil {
			t.Fatal(err)
		}
		got := changed.TOML()
		if !strings.Contains(got, tc.has) || tc.lacks != "" && strings.Contains(got, tc.lacks) {
			t.Errorf("want %q and no %q in\n%s", tc.has, tc.lacks, got)
		}
		if original.Canonical() != before {
			t.Fatalf("the change that gives %q altered the original", tc.has)
		}
	}
}

func TestAFaultyChangeNamesItsOrigin(t *testing.T) {
	for assignment, cause := range map[string]string{
		"seed":              "KEY=VALUE",
		"vc.cafe.pcr=1Mbps": `did you mean "café"`,
		"vc.pcr=1Mbps":      "vc.NAME.KEY",
		"vcs.café.pcr=1":    `did you mean "vc"`,
		"params.erika.a=1":  `did you mean "erica"`,
		"link.A:B.rate=1":   "no unit",
	} {
		_, err := read(plain, presets.Set("--set x", assignment))
		Fails(t, err, "--set x: ", cause)
	}
	_, err := read(plain, presets.Script("script", strings.NewReader("1s mark a\n\nsoon mark b")))
	Fails(t, err, "script:3")
	_, err = read(plain, presets.Script("script", strings.NewReader(strings.Repeat("0 mark a\n", 250_001))))
	Fails(t, err, "script", "250000 lines")
}

var shareKey = setting.Key{Name: "share", Kind: setting.Number, Default: "1"}

// withOutsider returns a change that adds an algorithm, and the share that each port was given for it.
func withOutsider() (presets.Change, *[]float64) {
	var shares []float64
	outsider := abr.Spec{
		Name:   "outsider",
		Params: setting.Keys{shareKey},
		New: func(_ abr.Port, params setting.Values) abr.Algorithm {
			shares = append(shares, params[shareKey.Name].Number)
			return abr.Base{}
		},
	}
	return presets.WithAlgorithms(append(algorithms.All(), outsider)), &shares
}

func TestAnOutsideAlgorithmCanBeNamedWhereverABuiltInOneCan(t *testing.T) {
	const onTop = "algorithm = 'outsider'\n"
	for name, tc := range map[string]struct {
		text       string
		assignment string
		wantShare  float64
	}{
		"top level":        {onTop + plain, "seed=1", 1},
		"link":             {edited("[[vc]]", onTop+"[[vc]]"), "seed=1", 1},
		"parameters":       {onTop + plain + "[params.outsider]\nshare = 0.5", "seed=1", 0.5},
		"event":            {plain + Event("1us", "algorithm outsider share=0.25"), "seed=1", 0.25},
		"set":              {plain, "algorithm=outsider", 1},
		"set of parameter": {onTop + plain, "params.outsider.share=0.75", 0.75},
	} {
		t.Run(name, func(t *testing.T) {
			set := presets.Set("flag", tc.assignment)
			_, err := read(tc.text, set)
			Fails(t, err, `unknown algorithm "outsider"`)

			outsider, shares := withOutsider()
			scenario := mustRead(t, tc.text, set, outsider) // It need not come first.
			StartWith(t, scenario, run.Options{Placement: netmodel.Single}).To("2us")
			if !slices.Equal(*shares, []float64{tc.wantShare, tc.wantShare}) {
				t.Errorf("the link's two ports run it with the shares %v; want %v", *shares, tc.wantShare)
			}
		})
	}
}

func TestACopyKeepsTheCatalogue(t *testing.T) {
	outsider, _ := withOutsider()
	original := mustRead(t, plain, outsider)
	original.Algorithms()[0].Name = "scribbled"

	copied, err := original.With(presets.OnlyAlgorithm("flag", "OUTSIDER"))
	if err != nil {
		t.Fatal(err)
	}
	want := append(algorithms.All().Names(), "outsider")
	if got := copied.Config().Algorithms.Names(); !slices.Equal(got, want) || copied.Algorithm() != "outsider" {
		t.Errorf("the copy runs %s of %v; want outsider of %v", copied.Algorithm(), got, want)
	}
}
