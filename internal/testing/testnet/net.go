package testnet

import (
	"fmt"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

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
	return Net{Run: r, t: t}
}

// Wrapping returns a change to a network that wraps every algorithm, to put in a fault.
func Wrapping(wrap func(abr.Algorithm) abr.Algorithm) func(*netmodel.Config) {
	return func(config *netmodel.Config) {
		for i, spec := range config.Algorithms {
			config.Algorithms[i].New = func(port abr.Port, params setting.Values) abr.Algorithm {
				return wrap(spec.New(port, params))
			}
		}
	}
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
	start := n.To(from).Snapshot()
	end := n.To(to).Snapshot()
	return &run.Window{Start: start, End: end}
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
	inNetwork := n.Census()
	for _, vc := range n.Snapshot().VCs {
		if vc.Sent != vc.Delivered+vc.Dropped()+inNetwork[vc.ID] {
			n.t.Fatalf("at %s, %s sent %d, but %d were delivered, %d dropped and %d found",
				n.Now(), vc.Name, vc.Sent, vc.Delivered, vc.Dropped(), inNetwork[vc.ID])
		}
	}
}

// CheckOnTarget fails unless every active ABR VC is within a fraction of its target.
func (n Net) CheckOnTarget(tolerance float64) {
	n.t.Helper()
	for _, vc := range n.Snapshot().VCs {
		if vc.Active && vc.Class == netmodel.ABR {
			what := fmt.Sprintf("%s at %s, in Mbps,", vc.Name, n.Now())
			Near(n.t, what, vc.Rate.Mbps(), vc.Target.Mbps(), tolerance)
		}
	}
}
