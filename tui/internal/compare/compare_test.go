package compare_test

import (
	"testing"

	"github.com/abrtui/abrtui/tui/internal/compare"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func TestTheRivalDiffersFromTheMainRun(t *testing.T) {
	s := uitest.Playground(t)
	for _, tc := range []struct{ main, lastRival, want string }{
		{"rcp", "", "maxmin"},
		{"maxmin", "", "erica-plus"},
		{"maxmin", "rcp", "rcp"},
		{"rcp", "rcp", "erica-plus"},
		{"erica-plus", "erica-plus", "maxmin"},
	} {
		s.Now.Algorithm = tc.main
		s.RivalAlgorithm = tc.lastRival
		if got := compare.New().ChooseRival(s); got != tc.want {
			t.Errorf("%+v: the rival is %s", tc, got)
		}
	}
}

func TestChoosingAnAlgorithmChangesTheRival(t *testing.T) {
	s := &scene.Scene{RivalAlgorithm: "rcp"}
	view := compare.New()
	uitest.Asks(t, view.Intercept(s, ui.NextAlgorithm{After: "efci"}), ui.NextAlgorithm{After: "rcp"})
	uitest.Asks(t, view.Intercept(s, ui.PickAlgorithm{Present: "efci"}), ui.PickAlgorithm{Present: "rcp"})
	uitest.Asks(t, view.Intercept(s, ui.UseAlgorithm{Name: "capc"}), ui.Compare{Algorithm: "capc"})
	uitest.Asks(t, view.Intercept(s, ui.Rewind{}), ui.Rewind{})
}

func TestTheScoreTicksTheBetterFigureOnlyIfItShows(t *testing.T) {
	s := uitest.Playground(t)
	uitest.DrawView(t, compare.New(), s, 120, 24).Shows("not ready")

	s.Rival = &uitest.Playground(t).Run
	s.Now.Ports[0].Peak = 700
	s.Rival.Now.Ports[0].Peak = 600
	s.Now.FairnessIndex = 0.9
	s.Rival.Now.FairnessIndex = 0.8
	uitest.DrawView(t, compare.New(), s, 120, 24).Shows("✓ 600", "✓ 0.900").Lacks("✓ 700", "✓ 0.800")

	s.Rival.Now.FairnessIndex = 0.8999
	uitest.DrawView(t, compare.New(), s, 120, 24).Lacks("✓ 0.900")
}
