package presets_test

import (
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
)

func checkRoundTrip(t *testing.T, scenario *presets.Scenario) {
	t.Helper()
	again := mustRead(t, scenario.Canonical())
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

// A sweep knows its folder by a hash of this text, so a folder of an earlier release needs it unchanged.
func TestTheCanonicalFormKeepsOrderAndSpelling(t *testing.T) {
	scenario := mustRead(t, `seed = 1_000 # a comment
version = 1
title = 1.10
VC = [{name = 7, path = [1, 2], RIF = 0.50, nrm = +8, weight = 1e0, active = true}]
[defaults]
icr = '1 Mbps'
[[link]]
to = 2
from = 1
rate = "1Mbps"
[params."ERICA+"]
`)
	const want = `version = 1
seed = "1_000"
title = "1.10"

[params."ERICA+"]

[defaults]
icr = "1 Mbps"

[[link]]
to = "2"
from = "1"
rate = "1Mbps"

[[vc]]
name = "7"
path = ["1", "2"]
RIF = 0.50
nrm = "+8"
weight = "1e0"
active = true
`
	if got := scenario.Canonical(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCommentsAreKeptOnlyWhileTheyAreTrueAndSafe(t *testing.T) {
	const commented = "# note\n" + plain
	if got := mustRead(t, commented, presets.WithAlgorithms(nil)).TOML(); got != commented {
		t.Errorf("an unchanged scenario is written as\n%s", got)
	}
	for name, scenario := range map[string]*presets.Scenario{
		"changed":       mustRead(t, commented, presets.Set("flag", "seed=2")),
		"with an event": mustRead(t, commented, presets.At("flag", "1s mark a")),
		"unsafe":        mustRead(t, "# note \u202e\n"+plain),
	} {
		if strings.Contains(scenario.TOML(), "note") {
			t.Errorf("%s, it keeps its comment", name)
		}
	}
}
