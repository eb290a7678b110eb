package importer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// The same network in two formats, with the quirks of the Topology Zoo. The edges differ in order and direction.
const (
	quirkyGML = `graph [ label "Quirks"
  node [ id 0 label "Quito, EC" Latitude 0 Longitude -78 ]
  node [ id 1 label "A&amp;B" Latitude 0 Longitude -69 ]
  node [ id 2 label "A&amp;B" Latitude 0 Longitude -69 ]
  node [ id 3 label "None" hyperedge 1 ]
  node [ id 4 label "Alone" Latitude 912 Longitude 3 ]
  edge [ source 0 target 1 LinkLabel "OC3/STM1" ]
  edge [ source 0 target 1 LinkSpeed "2.5" LinkSpeedUnits "G" id "e7" ]
  edge [ source 1 target 2 LinkSpeedRaw 45000000.0 LinkLabel "T1" ]
  edge [ source 2 target 2 ]
  edge [ source 2 target 3 LinkLabel "Yellow" ]
]`
	quirkyGraphML = `<graphml>
  <key id="a" attr.name="label"/><key id="y" attr.name="Latitude"/><key id="x" attr.name="Longitude"/>
  <key id="h" attr.name="hyperedge"/><key id="c" attr.name="LinkLabel"/><key id="r" attr.name="LinkSpeedRaw"/>
  <key id="s" attr.name="LinkSpeed"/><key id="u" attr.name="LinkSpeedUnits"/>
  <graph edgedefault="undirected"><data key="a">Quirks</data>
  <node id="0"><data key="a">Quito, EC</data><data key="y">0.0</data><data key="x">-78.0000000001</data></node>
  <node id="1"><data key="a">A&amp;amp;B</data><data key="y">0.0</data><data key="x">-69.0</data></node>
  <node id="2"><data key="a">A&amp;amp;B</data><data key="y">0.0</data><data key="x">-69.0</data></node>
  <node id="3"><data key="a">None</data><data key="h">1</data></node>
  <node id="4"><data key="a">Alone</data><data key="y">912</data><data key="x">3</data></node>
  <edge source="3" target="2"><data key="c">Yellow</data></edge>
  <edge source="2" target="2"/>
  <edge source="1" target="0"><data key="s">2.5</data><data key="u">G</data></edge>
  <edge source="1" target="2"><data key="r">4.5e7</data><data key="c">T1</data></edge>
  <edge source="0" target="1"><data key="c">OC3/STM1</data></edge>
</graph></graphml>`
)

func mustImport(t *testing.T, text string, options Options) (Scenario, *presets.Scenario) {
	t.Helper()
	imported, err := Import("net", text, options)
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := presets.Read("net", strings.NewReader(imported.TOML))
	if err != nil {
		t.Fatalf("%v\n%s", err, imported.TOML)
	}
	if warnings := scenario.Warnings(); len(warnings) > 0 {
		t.Errorf("warnings: %v", warnings)
	}
	return imported, scenario
}

// linksOf writes the values of each link.
func linksOf(scenario *presets.Scenario) string {
	var links []string
	for _, link := range scenario.Config().Links {
		var values []string
		for _, given := range link {
			values = append(values, given.Value)
		}
		links = append(links, strings.Join(values, "|"))
	}
	return strings.Join(links, "\n")
}

func checkText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestEveryLinkButALoopIsKeptAndEveryGuessIsTold(t *testing.T) {
	imported, scenario := mustImport(t, quirkyGML, Options{VCs: 2})
	// Nine degrees of the equator are 1,001 km.
	checkText(t, linksOf(scenario), `Quito EC|A&B|2.5Gbps|5.005ms
Quito EC|A&B|155.52Mbps|5.005ms
A&B|A&B 2|45Mbps|5us
A&B 2|junction|155.52Mbps|5.005ms`)
	notes := `1 label is changed to make a name: "Quito EC"
1 repeated label is numbered: "A&B 2"
1 node has coordinates that are no place on Earth, and are left out: "Alone"
1 self-loop is dropped, at "A&B 2"
1 rate is read from a caption, as OC-3 means 155.52 Mbps
1 link has no rate, and gets 156 Mbps, the median of the others; --rate sets another
2 delays are from the great-circle distance, at 5 us/km
1 link of no length gets a delay of 5us
1 link has no delay, and gets 5 ms, the median of the others; --delay sets another
The network is in 2 separate components, of 4, 1 switches; no VC goes from one to another
The file has no traffic: 2 VCs run between random switches`
	checkText(t, strings.Join(imported.Notes, "\n"), notes)
	if comments := "# " + strings.ReplaceAll(notes, "\n", "\n# "); !strings.HasPrefix(imported.TOML, comments) {
		t.Errorf("the scenario does not start with the notes:\n%s", imported.TOML)
	}
}

func TestBothFormatsGiveOneScenario(t *testing.T) {
	fromGML, _ := mustImport(t, quirkyGML, Options{})
	fromGraphML, _ := mustImport(t, quirkyGraphML, Options{})
	checkText(t, fromGraphML.TOML, fromGML.TOML)
}

func TestRatesAndDelaysComeFromTheFileBeforeTheOptions(t *testing.T) {
	options := Options{
		Rate:     setting.Value{Rate: 7 * units.Mbps, Present: true},
		Delay:    setting.Value{Time: 0, Present: true},
		RateUnit: "kbps", DelayUnit: "us",
	}
	for attributes, want := range map[string]string{
		``:                                 "7Mbps|0s",
		`rate="10 Mbit/s" delay="3ms"`:     "10Mbps|3ms",
		`bandwidth=64 latency=20`:          "64kbps|20us",
		`capacity="10g" dist=200.5`:        "10Gbps|1.0025ms",
		`speed="oc-12" length="400m"`:      "622.08Mbps|2us",
		`rate=0 length=3`:                  "7Mbps|0s",
		`LinkSpeedRaw=300 delay="2h"`:      "1kbps|3600s",
		`LinkSpeed="<10" LinkSpeedUnits=M`: "10Mbps|0s",
	} {
		_, scenario := mustImport(t, "graph { a -- b ["+attributes+"] }", options)
		checkText(t, linksOf(scenario), "a|b|"+want)
	}
}

func TestOppositeEdgesMakeOneLink(t *testing.T) {
	imported, scenario := mustImport(t, `digraph { a; b -> a [rate="1Mbps" delay="1ms"]
		a -> b [rate="8Mbps" delay="3ms"]; b -> c [rate="5Mbps" delay="1ms"] }`, Options{})
	checkText(t, linksOf(scenario), "a|b|8Mbps|1Mbps|2ms\nb|c|5Mbps|1ms")
	checkText(t, strings.Join(imported.Notes[:2], "\n"),
		"1 pair of opposite edges is one link, with the mean of their delays\n"+
			"1 one-way edge gets a way back at the same rate")
}

func TestCaptions(t *testing.T) {
	for caption, mbps := range map[string]float64{
		"Lit Fibre (10 Gbps)": 10_000, "OC192/STM64": 9953.28, "OC-48c": 2488.32, "STM-4": 622.08, "9600 bit/s": 0.0096,
		"34/45 Mbit/s": 45, "< 2.5 Gbps": 2500, "2 x 10G": 20_000, "3xT1": 4.632, "DS-3": 44.736, "10GE": 10_000,
		"Gigabit Ethernet": 1000, "Fast Ethernet": 100, "512K": 0.512, "56 kbps": 0.056,
		"Yellow": 0, "e1": 0, "40 km": 0, "100m": 0, "Planned for 2011": 0, "10 MB/s": 0, "2,5 Gbps": 0, "Bridge": 0,
	} {
		got, found := rateInCaption(caption)
		if fmt.Sprintf("%.6f", got.Mbps()) != fmt.Sprintf("%.6f", mbps) || found != (mbps > 0) {
			t.Errorf("%q gives %s, %t; want %g Mbps", caption, got, found, mbps)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	long := strings.Repeat("é", 100)
	labels := []string{
		"A", "A", "A 2", "x:y/2@z", "*", "&#27;[2J&#10;[[vc]]", "a&#x202E;b&#x200B;", `&quot;\`, long, long,
	}
	text := "graph ["
	for i, label := range labels {
		text += fmt.Sprintf(`node [ id %d label "%s" ] edge [ source 0 target %[1]d ]`, i, label)
	}
	_, scenario := mustImport(t, text+"]", Options{})
	var names []string
	for _, link := range scenario.Config().Links {
		name, _ := link.Get("to")
		names = append(names, name)
	}
	cut := strings.Repeat("é", longestLabel)
	checkText(t, strings.Join(names, "|"), `A 3|A 2|x-y-2-z|node|[2J [[vc]]|a b|"\|`+cut+"|"+cut+" 2")
}

func TestAnAmbiguousValueGetsItsLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"graph {\na -- b [capacity=100] }":        `net:2: capacity: 100 has no unit; write "100Mbps", or import`,
		"graph {\na -- b [delay=3] }":             "--delay-unit ms",
		"graph { a -- b [\nrate=\"1 MBps\"] }":    `net:2: rate: "MBps" means bytes`,
		"graph { a -- b\na [lat=\"5,2\" lon=1] }": `net:2: lat: "5,2" is not a number`,
		"graph {\n\na -- b [dist=-1] }":           `net:3: dist: "-1" is negative`,
		"graph { a -- a; b }":                     "net:1: no edge joins two nodes",
	} {
		if _, err := Import("net", text, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

// Whatever is imported must be a scenario with no fault.
func FuzzImport(f *testing.F) {
	f.Add(quirkyGML)
	f.Add(quirkyGraphML)
	f.Add(`digraph x { a -> b [rate="2x10G" delay="1ms"] b -> a [dist=1 label="T1"] a [lat=1 lon=2 label="b"] }`)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Import("net", text, Options{}); err == nil {
			mustImport(t, text, Options{})
		}
	})
}
