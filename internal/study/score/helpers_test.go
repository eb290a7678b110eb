package score_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/score"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const ms = units.Millisecond

// shared is three VCs with different round trips on one slow link.
var shared = "duration = '1s'\nalgorithm = 'maxmin'\n" + Link("A", "B", "rate=15Mbps delay=1ms") +
	VC("near", "A,B", "") + VC("mid", "A,B", "access_delay=2ms") + VC("far", "A,B", "access_delay=10ms")

func enter(t *testing.T, scenario string, overrides ...string) score.Entry {
	t.Helper()
	return enterWith(t, run.Options{}, scenario, overrides...)
}

func enterWith(t *testing.T, options run.Options, scenario string, overrides ...string) score.Entry {
	t.Helper()
	options.Placement = netmodel.Single
	_, entry, err := score.Enter(t.Context(), Scenario(t, scenario, overrides...), options)
	if err != nil {
		t.Fatal(err)
	}
	return entry
}

// replacedBy returns options that put an outside algorithm in the place of every other.
func replacedBy(outside func(abr.Port) abr.Algorithm) run.Options {
	return run.Options{Prepare: func(config *netmodel.Config) {
		for i := range config.Algorithms {
			config.Algorithms[i].New = func(port abr.Port, _ setting.Values) abr.Algorithm { return outside(port) }
		}
	}}
}

// scripted is an algorithm that gives each VC a rate, in Mbps, by the clock.
type scripted struct {
	abr.Base
	mbps func(now units.Time, vc abr.Slot) float64
}

func (s scripted) Backward(now units.Time, vc abr.Slot, rm *abr.RM) {
	rm.Limit(units.Mbps.Scale(s.mbps(now, vc)))
}

func giving(mbps func(now units.Time, vc abr.Slot) float64) run.Options {
	return replacedBy(func(abr.Port) abr.Algorithm { return scripted{mbps: mbps} })
}

func order(ranking score.Ranking) string {
	var names []string
	for _, e := range ranking.Entries {
		names = append(names, e.Algorithm)
	}
	return strings.Join(names, " ")
}

func between(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	if !(least <= got && got <= most) {
		t.Errorf("%s is %g; want from %g to %g", what, got, least, most)
	}
}

// sameValues counts two figures that are not known as the same, which == does not.
func sameValues(a, b score.Score) bool { return slices.Compare(a.Values, b.Values) == 0 }
