package header_test

import (
	"testing"
	"time"

	"github.com/abrtui/abrtui/internal/run/diagnosis"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/header"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func draw(t *testing.T, s *scene.Scene, columns int) uitest.Frame {
	frame := uitest.Blank(t, columns, 1)
	header.Draw(frame.Surface, s, frame.Bounds())
	return frame
}

func TestANarrowHeaderKeepsWhatMattersMost(t *testing.T) {
	s := uitest.Playground(t)
	draw(t, s, 120).Shows("abrtui", "playground", "fairness")
	draw(t, s, 52).Shows("erica-plus", "▶ 0.01×", "10.00 ms", "settling for 10 ms").Lacks("abrtui", "fairness")
}

func TestTheHeaderFollowsTheRun(t *testing.T) {
	net := uitest.Start(t, "algorithm = 'maxmin'\n"+Link("A", "B", "rate=10Mbps delay=1ms")+VC("a", "A,B", ""))
	draw(t, uitest.Scene(net.To("500ms")), 120).Shows("✓ converged in")
	net.Do("algorithm rcp port=B:A").Do("vc remove a")
	draw(t, uitest.Scene(net), 120).Shows("maxmin (mixed)", "no ABR traffic")
}

func TestRatesThatKeepLeavingTheirTargetsAreNotSaidToSettle(t *testing.T) {
	net := uitest.Start(t, "algorithm = 'eprca'\n"+Link("A", "B", "rate=50Mbps delay=1ms")+VC("a", "A,B", "count=2"))
	draw(t, uitest.Scene(net.To("5ms")), 120).Shows("settling for 5 ms")
	draw(t, uitest.Scene(net.To("500ms")), 120).Shows("swinging for 500 ms")
}

func TestRatesThatSomethingHoldsAreNotSaidToSettle(t *testing.T) {
	s := uitest.Playground(t)
	s.Troubles = make([]diagnosis.Group, 1)
	s.Troubles[0].Kind = diagnosis.OwnRIF
	draw(t, s, 120).Shows("settling for")
	s.Troubles[0].Kind = diagnosis.IdleShare
	draw(t, s, 120).Shows("off target for")
}

func TestClicks(t *testing.T) {
	frame := draw(t, uitest.Playground(t), 120)
	uitest.Asks(t, frame.ClickOn("playground"), ui.PickPreset{})
	uitest.Asks(t, frame.ClickOn("erica-plus"), ui.PickAlgorithm{Present: "erica-plus"})
	uitest.Asks(t, frame.ClickOn("▶"), ui.TogglePause{})
}

func TestTheHeaderGivesTheTrueSpeedWhileACellIsFollowed(t *testing.T) {
	s := uitest.Playground(t)
	s.Pace.BeginSteering(s.Now.Time)
	s.Pace.Steer(s.Now.Time+2*units.Millisecond, time.Second)
	draw(t, s, 80).Shows("▶ 0.002×", "0.010000 s").Lacks("0.01×")
	s.Pace.Steer(s.Pace.Goal(), time.Second)
	draw(t, s, 80).Shows("▶ time stopped")
}
