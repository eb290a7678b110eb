package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

type fragile struct{ abr.Algorithm }

func (fragile) Backward(units.Time, abr.Slot, *abr.RM) { panic("broken on purpose") }

func TestANodesPanicRestoresTheTerminalAndKeepsTheRun(t *testing.T) {
	breakAll := Wrapping(func(a abr.Algorithm) abr.Algorithm { return fragile{a} })
	var output strings.Builder
	options := Options{Scenario: Scenario(t, "playground"), Run: run.Options{Prepare: breakAll}}
	outcome, err := Run(t.Context(), options, Screen{Output: &output, Size: smallScreen, Resized: make(chan host.Size)})
	Fails(t, err, "SW", "broken on purpose")
	if text := output.String(); strings.LastIndex(text, ansi.ResetModeAltScreenSaveCursor) < strings.LastIndex(text, ansi.SetModeAltScreenSaveCursor) ||
		strings.LastIndex(text, ansi.ShowCursor) < strings.LastIndex(text, ansi.HideCursor) {
		t.Errorf("the terminal was not restored: %q", text)
	}
	if saved, err := outcome.Replay(); err != nil || saved.Endless() {
		t.Errorf("the run cannot be saved: %v", err)
	}
}
