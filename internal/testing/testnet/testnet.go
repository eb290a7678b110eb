// Package testnet is what the tests of several packages share: short ways to
// write and run a network, random networks, and golden files.
package testnet

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// Table writes a [[link]], [[vc]] or other table from "key=value" words.
func Table(header, words string) string {
	lines := []string{header}
	for word := range strings.FieldsSeq(words) {
		key, value, _ := strings.Cut(word, "=")
		lines = append(lines, fmt.Sprintf("%s = %q", key, value))
	}
	return strings.Join(lines, "\n") + "\n"
}

// Link writes a link between two switches.
func Link(from, to, words string) string { return Table("[[link]]", "from="+from+" to="+to+" "+words) }

// VC writes a VC along a path such as "A,B".
func VC(name, path, words string) string {
	return Table("[[vc]]", "name="+name+" path="+path+" "+words)
}

// Event writes an event.
func Event(at, do string) string { return fmt.Sprintf("[[event]]\nat = %q\ndo = %q\n", at, do) }

// Scenario reads a scenario's text, or a preset, with KEY=VALUE overrides.
func Scenario(t testing.TB, text string, overrides ...string) *presets.Scenario {
	t.Helper()
	var changes []presets.Change
	for _, override := range overrides {
		changes = append(changes, presets.Set(override, override))
	}
	scenario, err := presets.Load(text, changes...)
	if !presets.Has(text) {
		scenario, err = presets.Read("test", strings.NewReader(text), changes...)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return scenario
}

// Net is a run that fails its test on any error.
type Net struct {
	*run.Run
	t testing.TB
}

// Start starts a scenario's text, or a preset, with KEY=VALUE overrides.
func Start(t testing.TB, text string, overrides ...string) Net {
	t.Helper()
	return StartWith(t, Scenario(t, text, overrides...), run.Options{Placement: netmodel.Single})
}

// StartWith starts a scenario, and closes it when the test ends.
func StartWith(t testing.TB, scenario *presets.Scenario, options run.Options) Net {
	t.Helper()
	r, err := run.Start(scenario, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	return Net{r, t}
}

// Wrapping returns a change to a network that wraps every algorithm, to put in a fault.
func Wrapping(wrap func(abr.Algorithm) abr.Algorithm) func(*netmodel.Config) {
	return func(config *netmodel.Config) {
		for i, spec := range config.Algorithms {
			config.Algorithms[i].New = func(port abr.Port, params setting.Values) abr.Algorithm { return wrap(spec.New(port, params)) }
		}
	}
}

// Time reads a time.
func Time(t testing.TB, text string) units.Time {
	t.Helper()
	at, err := units.ParseTime(text)
	if err != nil {
		t.Fatal(err)
	}
	return at
}

// To runs until a time.
func (n Net) To(at string) Net {
	n.t.Helper()
	return n.For(Time(n.t, at) - n.Now())
}

// For runs on for a span.
func (n Net) For(span units.Time) Net {
	n.t.Helper()
	if err := n.Until(n.t.Context(), n.Now()+span); err != nil {
		n.t.Fatal(err)
	}
	return n
}

// Over runs to one time and on to another, and returns the window between them.
func (n Net) Over(from, to string) *run.Window {
	n.t.Helper()
	return &run.Window{Start: n.To(from).Snapshot(), End: n.To(to).Snapshot()}
}

// Try applies a command.
func (n Net) Try(text string) error {
	c, err := command.Parse(text)
	if err != nil {
		return err
	}
	return n.Apply(c)
}

// Do applies a command that must succeed.
func (n Net) Do(text string) Net {
	n.t.Helper()
	if err := n.Try(text); err != nil {
		n.t.Fatalf("%s: %v", text, err)
	}
	return n
}

// VC returns a VC as it is now.
func (n Net) VC(name string) *netmodel.VCState {
	n.t.Helper()
	vcs := n.Snapshot().VCs
	at := slices.IndexFunc(vcs, func(vc netmodel.VCState) bool { return vc.Name == name })
	if at < 0 {
		n.t.Fatalf("there is no VC %s", name)
	}
	return &vcs[at]
}

// CheckConservation fails unless every cell sent is delivered, dropped or found in the network.
func (n Net) CheckConservation() {
	n.t.Helper()
	census := n.Census()
	for _, vc := range n.Snapshot().VCs {
		if vc.Sent != vc.Delivered+vc.Dropped()+census[vc.ID] {
			n.t.Fatalf("at %s, %s sent %d, but %d were delivered, %d dropped and %d found", n.Now(), vc.Name, vc.Sent, vc.Delivered, vc.Dropped(), census[vc.ID])
		}
	}
}

// CheckOnTarget fails unless every active ABR VC is within a fraction of its target.
func (n Net) CheckOnTarget(tolerance float64) {
	n.t.Helper()
	for _, vc := range n.Snapshot().VCs {
		if vc.Active && vc.Class == netmodel.ABR {
			Near(n.t, fmt.Sprintf("%s at %s, in Mbps,", vc.Name, n.Now()), vc.Rate.Mbps(), vc.Target.Mbps(), tolerance)
		}
	}
}

// Near fails unless got is within a fraction of want.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)+1e-12) {
		t.Errorf("%s is %.6g; want %.6g within %.3g%%", what, got, want, 100*tolerance)
	}
}

// Fails fails unless err mentions all the given words.
func Fails(t testing.TB, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("the error is %v; want it to mention %q", err, word)
		}
	}
}

var update = flag.Bool("update", false, "rewrite golden files and generated docs")

// Golden compares text with a file, or rewrites the file under -update.
func Golden(t testing.TB, path, text string) {
	t.Helper()
	if *update {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	got, wanted := strings.Split(text+"\n(end)", "\n"), strings.Split(string(want)+"\n(end)", "\n")
	for i := range min(len(got), len(wanted)) {
		if got[i] != wanted[i] {
			t.Fatalf("%s:%d differs; if that is meant, run this test with -update\n got: %s\nwant: %s", path, i+1, got[i], wanted[i])
		}
	}
}
