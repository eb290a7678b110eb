package presets_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// plain has its link on lines 1 to 5, and its VC on lines 6 to 8.
const plain = `[[link]]
from = "A"
to = "B"
rate = "155Mbps"
delay = "5us"
[[vc]]
name = "café"
path = ["A", "B"]
`

func read(text string, changes ...presets.Change) (*presets.Scenario, error) {
	return presets.Read("s.toml", strings.NewReader(text), changes...)
}

// mustRead fails the test if the scenario has a fault.
func mustRead(t *testing.T, text string, changes ...presets.Change) *presets.Scenario {
	t.Helper()
	scenario, err := read(text, changes...)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return scenario
}

// edited returns plain with the first old in it replaced.
func edited(old, replacement string) string { return strings.Replace(plain, old, replacement, 1) }

func TestFilesReadAsPeopleSaveAndTypeThem(t *testing.T) {
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(plain)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	const inlineLink = `link = [{from = "A", to = "B", rate = "155Mbps", delay = "5us"}]` + "\n"
	want := Start(t, plain).To("1ms").Snapshot()
	for name, text := range map[string]string{
		"BOM":                "\ufeff" + plain,
		"CRLF":               strings.ReplaceAll(plain, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(plain, "\n", "\r"),
		"UTF-16LE":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":           encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 with no BOM": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":       encoded(charmap.Windows1252),
		"curly quotes":       edited(`"B"`, "“B”"),
		"decomposed":         edited("é", "e\u0301"),
		"full width":         "algorithm = 'ｅｒｉｃａ+'\n" + plain,
		"capital key":        edited("rate", "RATE"),
		"capital table":      edited("link", "Link"),
		"quoted key":         edited("rate", `"rate"`),
		"space":              edited("155Mbps", "155 Mbit/s"),
		"slash":              edited("Mbps", "Mb/s"),
		"micro":              edited("us", "µs"),
		"mu":                 edited("us", " μs"),
		"length":             edited(`delay = "5us"`, `length = "1km"`),
		"ends":               edited(`path = ["A", "B"]`, "from = 'A'\nto = 'B'"),
		"path as one text":   edited(`["A", "B"]`, `"A, B"`),
		"path over lines":    edited(`["A", "B"]`, "[\n  'A', # first\n  '''B''',\n]"),
		"alias":              "algorithm = 'ERICA+'\n" + plain,
		"inline":             inlineLink + VC("café", "A,B", ""),
		"empty lists":        "event = []\nExpect = []\nparams = {}\n" + plain,
	} {
		t.Run(name, func(t *testing.T) {
			got := StartWith(t, mustRead(t, text), run.Options{}).To("1ms").Snapshot()
			if got.VCs[0].Name != "café" || got.CellHops != want.CellHops || got.Ports[0].Rate != want.Ports[0].Rate {
				t.Errorf("got %+v; want %+v", got.VCs[0], want.VCs[0])
			}
		})
	}
}

func TestEverySpellingOfTOMLGivesTheSameScenario(t *testing.T) {
	const usual = "seed = 42\n[params.erica]\nutilization = 0.5\n[defaults]\nrif = 0.0625\nnrm = 16\n"
	want := mustRead(t, usual+plain).Canonical()
	for _, text := range []string{
		"seed = 0x2A\nparams.erica.utilization = 0.5\ndefaults.rif = 0.062_5\n'defaults'.nrm = 0o20\n",
		"seed = 0b101010\nparams = {erica = {utilization = '0.5'}}\ndefaults = {\nrif = 0.0625,\nnrm = 16,\n}\n",
		"seed = '42'\n[ defaults ]\nrif = 0.0625\nnrm = 16\n[params]\nerica.utilization = 0.5\n",
	} {
		if got := mustRead(t, text+plain).Canonical(); got != want {
			t.Errorf("%s\nreads as\n%s\nwant\n%s", text, got, want)
		}
	}
}

func TestAScenarioWithoutADurationRunsPastItsLastChange(t *testing.T) {
	for _, tc := range []struct {
		text string
		want units.Time
	}{
		{plain, 2 * units.Second},
		{plain + Event("3s", "mark a"), 4 * units.Second},
		{plain + "stop = '5s'", 6 * units.Second},
		{"defaults.start = '1s'\n" + plain + "count = 3\nstagger = '2s'", 6 * units.Second},
		{"defaults.start = '9s'\n" + plain + "start = '2s'", 3 * units.Second},
	} {
		scenario := mustRead(t, tc.text)
		if scenario.Duration() != tc.want || !scenario.Endless() {
			t.Errorf("the duration is %v; want %v, and no end in the UI\n%s", scenario.Duration(), tc.want, tc.text)
		}
	}
}

func FuzzScenario(f *testing.F) {
	f.Add(plain + Event("1ms", "cbr burst A:B rate=50% for=1ms"))
	f.Add("event = []\nseed = 0x2A\ndefaults.rif = 0.062_5\nparams = {erica = {}}\n" + plain)
	for _, name := range []string{"playground", "tsang", "vbr-background", "greedy-cheater", "small-buffers", "churn"} {
		text, _, _ := strings.Cut(Scenario(f, name).Canonical(), "[[expect]]")
		f.Add(text)
	}
	f.Add(Scenario(f, "upstream").TOML())
	f.Fuzz(func(t *testing.T, text string) {
		scenario, err := read(text, presets.Within(netmodel.Limits{VCs: 200}))
		if err != nil {
			checkNoEscape(t, err)
			return
		}
		checkRoundTrip(t, scenario)
		StartWith(t, scenario, run.Options{}).To("1us").CheckConservation()
	})
}
