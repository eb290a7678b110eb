// Package testnet is what the tests of several packages share: short ways to
// write and run a network, random networks, and golden files.
package testnet

import (
	"fmt"
	"strings"
	"testing"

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
func Link(from, to, words string) string {
	return Table("[[link]]", "from="+from+" to="+to+" "+words)
}

// VC writes a VC along a path such as "A,B".
func VC(name, path, words string) string {
	return Table("[[vc]]", "name="+name+" path="+path+" "+words)
}

// Event writes an event.
func Event(at, do string) string {
	return fmt.Sprintf("[[event]]\nat = %q\ndo = %q\n", at, do)
}

// Scenario reads a scenario's text, or a preset, with KEY=VALUE overrides.
func Scenario(t testing.TB, text string, overrides ...string) *presets.Scenario {
	t.Helper()
	var changes []presets.Change
	for _, override := range overrides {
		changes = append(changes, presets.Set(override, override))
	}
	scenario, err := load(text, changes)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return scenario
}

func load(text string, changes []presets.Change) (*presets.Scenario, error) {
	if presets.Has(text) {
		return presets.Load(text, changes...)
	}
	return presets.Read("test", strings.NewReader(text), changes...)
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
