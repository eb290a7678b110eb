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

func edited(old, replacement string) string { return strings.Replace(plain, old, replacement, 1) }

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for name, tc := range map[string]struct {
		text  string
		words []string
	}{
		"unknown key":       {edited("rate", "raet"), []string{"s.toml:4", "raet", `"rate"`}},
		"repeated key":      {plain + "NAME = 'x'", []string{"s.toml:9", "name"}},
		"inapplicable key":  {plain + "scr = '1Mbps'", []string{"s.toml:9", "scr", "vbr"}},
		"no unit":           {edited(`"155Mbps"`, "155"), []string{"s.toml:4", "rate", "155Mbps"}},
		"no time unit":      {edited("5us", "5"), []string{"s.toml:5", "delay", "unit"}},
		"bytes":             {edited("Mbps", "MBps"), []string{"s.toml:4", "MBps", "Mbps"}},
		"ambiguous comma":   {edited("155Mbps", "1,000Mbps"), []string{"s.toml:4", "1,000"}},
		"missing link":      {plain + Link("B", "C", "rate=1Mbps") + VC("x", "A,C", ""), []string{"path", "A", "C"}},
		"control character": {edited("café", `a\u001b[31m`), []string{"s.toml:7", "control"}},
		"unknown table":     {plain + "[[vcs]]", []string{"s.toml:9", "vcs", "vc"}},
		"unknown algorithm": {"algorithm = 'erika'\n" + plain, []string{"s.toml:1", "erika", "erica"}},
		"unknown parameter": {plain + "[params.erica]\nutilisation_ = 1", []string{"s.toml:10", "utilization"}},
		"bad event":         {plain + Event("1s", "vc remove cafe"), []string{"s.toml:11", "café"}},
		"syntax":            {edited(`"B"`, `"B`), []string{"s.toml:3"}},
		"Shift JIS":         {edited("café", "\x93\x8c\x8b\x9e"), []string{"line 7", "UTF-8"}},
		"Markdown":          {"```toml\n" + plain + "```", []string{"s.toml:1", "fence"}},
		"newer version":     {"version = 2\n" + plain, []string{"s.toml:1", "version", "newer"}},
		"empty":             {"", []string{"s.toml", "link"}},
		"all at once":       {edited("155Mbps", "fast") + "pcr = 1\nfoo = 2", []string{"s.toml:4", "s.toml:9", "s.toml:10"}},

		"file size":     {plain + strings.Repeat("#", 8<<20), []string{"8 MiB"}},
		"nesting":       {"a = " + strings.Repeat("[", 1e6), []string{"s.toml:1", "32"}},
		"inline tables": {"a = " + strings.Repeat("{a=", 1e6), []string{"s.toml:1", "32"}},
		"dotted keys":   {strings.Repeat("a.", 1e6) + "a = 1", []string{"s.toml:1", "32"}},
		"tables":        {strings.Repeat("[[vc]]\n", 1e6), []string{"250000 tables"}},
		"list":          {"a = [" + strings.Repeat("1,", 4e6), []string{"s.toml:1", "250000 items"}},
		"count":         {plain + "count = 1000000000", []string{"s.toml:9", "count", "100000"}},
		"counts":        {plain + "count = 60000\n" + VC("b", "A,B", "count=60000"), []string{"100,000"}},
		"slow link":     {edited("155Mbps", "999bps"), []string{"s.toml:4", "1kbps"}},
		"fast link":     {edited("155Mbps", "1001Gbps"), []string{"s.toml:4", "1 Tbit/s"}},
		"duration":      {"duration = '25h'\n" + plain, []string{"s.toml:1", "24"}},
		"tiny interval": {plain + "[params.erica]\ninterval = '1ps'", []string{"s.toml:10", "interval"}},
		"tiny period":   {plain + "class = 'cbr'\nrate = '1Mbps'\non = '1ns'\noff = '1ns'", []string{"s.toml:11", "on"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := read(tc.text)
			Fails(t, err, tc.words...)
			if err != nil && strings.ContainsRune(err.Error(), 0x1b) {
				t.Errorf("the message holds an escape: %q", err)
			}
		})
	}
}

func TestTooManySwitchesAreRefused(t *testing.T) {
	var text strings.Builder
	for i := range 10_000 {
		text.WriteString(Link("hub", "s"+strings.Repeat("x", i/1000)+string(rune(0x4e00+i%1000)), "rate=1Mbps"))
	}
	_, err := read(text.String())
	Fails(t, err, "10,000")
}

func TestFilesReadAsPeopleSaveAndTypeThem(t *testing.T) {
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(plain)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	want := Start(t, plain).To("1ms").Snapshot()
	for name, text := range map[string]string{
		"BOM": "\ufeff" + plain, "CRLF": strings.ReplaceAll(plain, "\n", "\r\n"), "CR": strings.ReplaceAll(plain, "\n", "\r"),
		"UTF-16LE": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "UTF-16BE": encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 with no BOM": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)), "Windows-1252": encoded(charmap.Windows1252),
		"curly quotes": edited(`"B"`, "“B”"), "decomposed": edited("é", "e\u0301"), "full width": "algorithm = 'ｅｒｉｃａ+'\n" + plain, "capitals": edited("rate", "RATE"), "space": edited("155Mbps", "155 Mbit/s"),
		"slash": edited("Mbps", "Mb/s"), "micro": edited("us", "µs"), "mu": edited("us", " μs"), "length": edited(`delay = "5us"`, `length = "1km"`),
		"ends": edited(`path = ["A", "B"]`, "from = 'A'\nto = 'B'"), "alias": "algorithm = 'ERICA+'\n" + plain,
		"inline": `link = [{from = "A", to = "B", rate = "155Mbps", delay = "5us"}]` + "\n" + VC("café", "A,B", ""),
	} {
		t.Run(name, func(t *testing.T) {
			scenario, err := read(text)
			if err != nil {
				t.Fatal(err)
			}
			got := StartWith(t, scenario, run.Options{}).To("1ms").Snapshot()
			if got.VCs[0].Name != "café" || got.CellHops != want.CellHops || got.Ports[0].Rate != want.Ports[0].Rate {
				t.Errorf("got %+v; want %+v", got.VCs[0], want.VCs[0])
			}
		})
	}
}

func TestChanges(t *testing.T) {
	scenario, err := read(plain, presets.Set("flag", "link.A:B.length=2km"), presets.Set("flag", "vc.café.PCR=9Mbps"),
		presets.Set("flag", "params.ERICA.utilization=0.5"), presets.At("flag", "1 s mark # 1"),
		presets.Script("script", strings.NewReader("\ufeff# note\r\n\r\n2ms vc set café mcr=1Mbps # why\r\n")))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{`length = "2km"`, `pcr = "9Mbps"`, "[params.erica]", `"mark # 1"`, `"vc set café mcr=1Mbps"`} {
		if !strings.Contains(strings.ToLower(scenario.TOML()), strings.ToLower(line)) {
			t.Errorf("no %s in\n%s", line, scenario.TOML())
		}
	}
	_, err = read(plain, presets.Set("--set x", "vc.cafe.pcr=1Mbps"), presets.Script("script", strings.NewReader("1s mark a\nsoon mark b")))
	Fails(t, err, "--set x", "café", "script:2")
	_, err = read(plain, presets.Script("script", strings.NewReader(strings.Repeat("0 mark a\n", 250_001))))
	Fails(t, err, "script", "250000 lines")
}

func checkRoundTrip(t *testing.T, scenario *presets.Scenario) {
	t.Helper()
	again, err := read(scenario.Canonical())
	if err != nil {
		t.Fatalf("%v\n%s", err, scenario.Canonical())
	}
	if again.Canonical() != scenario.Canonical() {
		t.Errorf("written twice, it differs:\n%s\n%s", scenario.Canonical(), again.Canonical())
	}
}

func TestEveryPresetExplainsItselfAndSurvivesWriting(t *testing.T) {
	for _, name := range presets.Names() {
		scenario := Scenario(t, name)
		if scenario.Title() == name || scenario.Description() == "" || len(scenario.Expectations()) == 0 {
			t.Errorf("%s needs a title, a description and an expectation", name)
		}
		checkRoundTrip(t, scenario)
	}
}

func FuzzScenario(f *testing.F) {
	f.Add(plain + Event("1ms", "cbr burst A:B rate=50% for=1ms"))
	for _, name := range []string{"playground", "tsang", "vbr-background", "greedy-cheater", "small-buffers", "churn"} {
		text, _, _ := strings.Cut(Scenario(f, name).Canonical(), "[[expect]]")
		f.Add(text)
	}
	f.Add(Scenario(f, "upstream").TOML())
	f.Fuzz(func(t *testing.T, text string) {
		scenario, err := read(text, presets.Within(netmodel.Limits{VCs: 200}))
		if err != nil {
			if strings.ContainsRune(err.Error(), 0x1b) {
				t.Errorf("the message holds an escape: %q", err)
			}
			return
		}
		checkRoundTrip(t, scenario)
		StartWith(t, scenario, run.Options{}).To("1us").CheckConservation()
	})
}
