package netmodel_test

import (
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// oneLink returns a valid design for a test to change.
func oneLink() netmodel.Design {
	return netmodel.Design{
		Algorithms: algorithms.All(),
		Links:      []netmodel.Link{{From: "A", To: "B", Rate: 100 * units.Mbps}},
		VCs:        []netmodel.VC{{Name: "a", Path: []string{"A", "B"}}},
	}
}

func build(t *testing.T, config netmodel.Config) *netmodel.Network {
	t.Helper()
	config.Placement = netmodel.Single
	network, err := netmodel.New(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(network.Close)
	return network
}

// fieldOf finds the field named like a key, in a struct or in the groups of fields inside it.
func fieldOf(in reflect.Value, key setting.Key) (field reflect.Value, found bool) {
	name := strings.ReplaceAll(key.Name, "_", "")
	field = in.FieldByNameFunc(func(candidate string) bool { return strings.EqualFold(candidate, name) })
	if field.IsValid() {
		return field, true
	}
	for _, group := range in.Fields() {
		if group.Kind() != reflect.Struct {
			continue
		}
		if field, found := fieldOf(group, key); found {
			return field, true
		}
	}
	return field, false
}

// give sets a field to some value that is not zero.
func give(field reflect.Value) {
	switch {
	case field.Type() == reflect.TypeFor[netmodel.Share]():
		field.Set(reflect.ValueOf(netmodel.Percent(1)))
	case field.Kind() == reflect.Pointer:
		field.Set(reflect.New(field.Type().Elem()))
	case field.Kind() == reflect.Slice:
		field.Set(reflect.ValueOf([]string{"x"}))
	case field.Kind() == reflect.String:
		field.SetString("x")
	case field.Kind() == reflect.Bool:
		field.SetBool(true)
	default:
		field.Set(reflect.ValueOf(1).Convert(field.Type()))
	}
}

// takesZero reports whether a key has a zero that one may need to give.
func takesZero(key setting.Key) bool {
	switch key.Name {
	case "admission", "ecmp": // Each is false unless it is given.
		return false
	case "stop": // It must be after the start.
		return false
	}
	_, err := key.Parse("0")
	return err == nil && key.Kind != setting.Text && key.Kind != setting.Names
}

func checkEveryKeyHasAField[Typed any](t *testing.T, keys setting.Keys, write func(Typed) setting.List) {
	t.Helper()
	for _, key := range keys {
		var typed Typed
		field, found := fieldOf(reflect.ValueOf(&typed).Elem(), key)
		if !found {
			t.Errorf("%T has no field for %s", typed, key.Name)
			continue
		}
		give(field)
		if list := write(typed); len(list) != 1 || list[0].Key != key.Name {
			t.Errorf("the field of %T for %s writes %v", typed, key.Name, list)
		}
		tellsZero := field.Kind() == reflect.Pointer || field.Type() == reflect.TypeFor[netmodel.Share]()
		// A link's Rate was released as a plain one, so Stalled gives its zero.
		if _, hasStalled := reflect.TypeFor[Typed]().FieldByName("Stalled"); hasStalled && key.Name == "rate" {
			continue
		}
		if takesZero(key) && !tellsZero {
			t.Errorf("the field of %T for %s cannot tell zero from not given", typed, key.Name)
		}
	}
}

func TestEveryKeyHasATypedField(t *testing.T) {
	checkEveryKeyHasAField(t, netmodel.NetworkKeys(), func(design netmodel.Design) setting.List {
		return design.Config().Settings
	})
	checkEveryKeyHasAField(t, netmodel.LinkKeys(), func(link netmodel.Link) setting.List {
		return netmodel.Design{Links: []netmodel.Link{link}}.Config().Links[0]
	})
	checkEveryKeyHasAField(t, netmodel.VPKeys(), func(vp netmodel.VP) setting.List {
		return netmodel.Design{VPs: []netmodel.VP{vp}}.Config().VPs[0]
	})
	checkEveryKeyHasAField(t, netmodel.VCKeys(), func(vc netmodel.VC) setting.List {
		return netmodel.Design{Defaults: vc}.Config().Defaults
	})
}

func TestAZeroThatIsGivenOverridesTheDefault(t *testing.T) {
	design := oneLink()
	design.Links[0].Delay = new(units.Time(0))
	design.Defaults.Feedback.ICR = netmodel.Exactly(units.Mbps)
	design.VCs = []netmodel.VC{
		{Name: "usual", From: "A", To: "B"},
		{Name: "slow", From: "A", To: "B", Feedback: netmodel.Feedback{ICR: netmodel.Exactly(0)}},
		{Name: "silent", From: "A", To: "B", Source: netmodel.Source{Active: new(false)}},
	}
	s := build(t, design.Config()).Snapshot()
	if s.Ports[0].Delay != 0 {
		t.Errorf("the delay is %s", s.Ports[0].Delay)
	}
	if s.VCs[0].Rate != units.Mbps || s.VCs[1].Rate != 0 {
		t.Errorf("the VCs start at %s and %s", s.VCs[0].Rate, s.VCs[1].Rate)
	}
	if !s.VCs[0].Active || s.VCs[2].Active {
		t.Errorf("the usual VC is active: %v; the silent one: %v", s.VCs[0].Active, s.VCs[2].Active)
	}
}

func TestTypedValuesKeepEveryBit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		rate := units.Kbps.Scale(math.Pow(1e9, random.Float64()))
		delay := units.Time(random.Int64N(int64(units.Hour)))
		loss := math.Pow(1e-12, random.Float64())
		design := oneLink()
		design.Links[0] = netmodel.Link{From: "A", To: "B", Rate: rate, Delay: &delay, Loss: &loss}

		port := build(t, design.Config()).Snapshot().Ports[0]
		lossText, _ := port.Settings.Get("loss")
		lossRead, _ := units.ParseNumber(lossText)
		if port.Rate != rate || port.Delay != delay || lossRead != loss {
			t.Fatalf("%b, %d and %b became %b, %d and %b", rate, delay, loss, port.Rate, port.Delay, lossRead)
		}
	}
}

func TestFaultsOfADesignNameTheirPlace(t *testing.T) {
	for want, spoil := range map[string]func(*netmodel.Design){
		"link 1: rate: 1bps is outside": func(d *netmodel.Design) { d.Links[0].Rate = 1 },
		"link 1: rate is missing":       func(d *netmodel.Design) { d.Links[0].Rate = 0 },
		`link 1: delay: "-1s" is neg`:   func(d *netmodel.Design) { d.Links[0].Delay = new(-units.Second) },
		`link 1: loss: "NaN"`:           func(d *netmodel.Design) { d.Links[0].Loss = new(math.NaN()) },
		"vc 1: class: unknown choice":   func(d *netmodel.Design) { d.VCs[0].Class = new(netmodel.Class(9)) },
		"vc 1: mbs: does not apply":     func(d *netmodel.Design) { d.VCs[0].Contract.MBS = 5 },
		"vc 1: path: unknown switch":    func(d *netmodel.Design) { d.VCs[0].Path = []string{"A,B", "B"} },
		`defaults: pcr: "random"`:       func(d *netmodel.Design) { d.Defaults.Contract.PCR = netmodel.AtRandom() },
		"fairness_blend: has no effect": func(d *netmodel.Design) { d.FairnessBlend = 0.5 },
		"params 1: interval:": func(d *netmodel.Design) {
			rateForTime := netmodel.Param("interval", units.Mbps)
			d.Params = []netmodel.Params{{Algorithm: "erica", Settings: setting.List{rateForTime}}}
		},
		`event 1: do: unknown VC "b"`: func(d *netmodel.Design) {
			d.Events = []command.Event{{Command: netmodel.SetVC(netmodel.VC{Name: "b"})}}
		},
	} {
		design := oneLink()
		spoil(&design)
		_, err := netmodel.New(design.Config())
		Fails(t, err, want)
	}
}

func TestTypedCommandsAreThoseOfTheLanguage(t *testing.T) {
	const ms = units.Millisecond
	off := netmodel.Feedback{RIF: new(0.0), Trm: units.Never, CRM: new(0)}
	for want, got := range map[string]command.Command{
		"vc add a path=A,B":                    netmodel.AddVC(netmodel.VC{Name: "a", Path: []string{"A", "B"}}),
		"vc set a rif=auto trm=none crm=none":  netmodel.SetVC(netmodel.VC{Name: "a", Feedback: off}),
		"link B:A loss=0":                      netmodel.SetLink(netmodel.Link{From: "B", To: "A", Loss: new(0.0)}),
		"cbr burst A:B rate=12.5% for=3ms":     netmodel.Burst("A:B", netmodel.Percent(12.5), 3*ms),
		"algorithm erica delta=0.2":            netmodel.SetAlgorithm("erica", netmodel.Param("delta", 0.2)),
		"algorithm rcp port=A:B interval=1ms":  netmodel.SetPortAlgorithm("A:B", "rcp", netmodel.Param("interval", ms)),
		"fairness max-min":                     netmodel.SetFairness(maxmin.Equal, 0),
		"fairness weighted fairness_blend=0.5": netmodel.SetFairness(maxmin.Weighted, 0.5),
		"admission on":                         netmodel.SetAdmission(true),
		"admission off":                        netmodel.SetAdmission(false),
	} {
		if got.String() != want {
			t.Errorf("%q is written %q", want, got)
		}
	}
}

func TestTheLibraryPageShowsTheTestedExample(t *testing.T) {
	example, err := os.ReadFile("example_design_test.go")
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile("../docs/library.md")
	if err != nil {
		t.Fatal(err)
	}
	program := strings.NewReplacer("package netmodel_test", "package main", "ExampleDesign", "main")
	if !strings.Contains(string(page), "```go\n"+program.Replace(string(example))+"```") {
		t.Error("docs/library.md does not show example_design_test.go as a main program")
	}
}
