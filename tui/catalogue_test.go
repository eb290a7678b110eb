package tui

import (
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/presets"
)

// outsider returns an algorithm that is not built in. It is RCP under another name, so it has parameters.
func outsider(t *testing.T) abr.Spec {
	spec, err := algorithms.All().Find("rcp")
	if err != nil {
		t.Fatal(err)
	}
	spec.Name = "outsider"
	spec.Aliases = nil
	spec.Summary = "Comes from another module"
	return spec
}

func driveWithCatalogue(t *testing.T, catalogue abr.Catalogue, changes ...presets.Change) *driver {
	t.Helper()
	changes = append([]presets.Change{presets.WithAlgorithms(catalogue)}, changes...)
	scenario, err := presets.Load("playground", changes...)
	if err != nil {
		t.Fatal(err)
	}
	useScenario := func(o *Options) { o.Scenario = scenario }
	return drive(t, "playground", largeScreen, useScenario).runTo("10ms")
}

func driveWithOutsider(t *testing.T) *driver {
	t.Helper()
	return driveWithCatalogue(t, append(algorithms.All(), outsider(t)))
}

func TestAnOutsideAlgorithmWorksWhereverABuiltInOneDoes(t *testing.T) {
	const inHeader = "playground   outsider"
	parameter := outsider(t).Params[0].Name

	t.Run("picker", func(t *testing.T) {
		d := driveWithOutsider(t)
		d.press("A", "outs").sees("Comes from another module")
		d.press("enter").sees(inHeader, "Comes from another module")
	})
	t.Run("next algorithm", func(t *testing.T) {
		d := driveWithOutsider(t)
		for range algorithms.All() {
			d.press("a")
			if d.now().Algorithm == "outsider" {
				return
			}
		}
		t.Error("a never reached it")
	})
	t.Run("completion", func(t *testing.T) {
		d := driveWithOutsider(t)
		d.press(":algorithm outs", "tab").sees(":algorithm outsider", parameter+"=")
		d.press("enter").sees(inHeader)
	})
	t.Run("settings", func(t *testing.T) {
		driveWithOutsider(t).press("A", "outs", "enter", "tab", "3").sees("│ " + parameter)
	})
	t.Run("compare", func(t *testing.T) {
		driveWithOutsider(t).press("4", "A", "outs", "enter").sees("outsider  Rate", "erica-plus  Rate")
	})
	t.Run("rewind", func(t *testing.T) {
		d := driveWithOutsider(t).press("A", "outs", "enter").runTo("20ms").press("b").runTo("30ms")
		d.press("u").sees("Back at 20 ms", "playground   outsider   paused")
	})
	t.Run("save", func(t *testing.T) {
		d := driveWithOutsider(t).press("A", "outs", "enter").runTo("20ms").press("s").sees("Saved as")
		if _, err := d.saved[0].Algorithms().Find("outsider"); err != nil {
			t.Error(err)
		}
	})
	t.Run("another preset", func(t *testing.T) {
		driveWithOutsider(t).press("p", "gfc2", "enter", "A", "outs", "enter").sees("gfc2   outsider")
	})
}

func TestCompareFindsARivalInAnyCatalogue(t *testing.T) {
	second := outsider(t)
	second.Name = "second"
	d := driveWithCatalogue(t, abr.Catalogue{outsider(t), second}, presets.Set("test", "algorithm=outsider"))
	d.press("4").sees("outsider  Rate", "second  Rate")
}
