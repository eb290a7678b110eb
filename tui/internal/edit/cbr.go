package edit

import (
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// cbrRate is how much of a link the CBR keys take.
const cbrRate = "50%"

// ToggleCBR turns off a CBR VC that is on. Failing that, it turns one on at the target port, or adds one there.
func ToggleCBR(s *scene.Scene) ui.Request {
	port := targetPort(s)
	var silent *netmodel.VCState
	for i := range s.Now.VCs {
		vc := &s.Now.VCs[i]
		if !isLastingCBR(vc) {
			continue
		}
		crossesPort := slices.Contains(vc.Route, port)
		// With no port selected any will do, because the busiest may have moved since CBR came on.
		if vc.Active && (crossesPort || !s.Selection.OnPorts) {
			return ui.Apply{Command: command.Command{Verb: command.CBROff, Subject: vc.Name}}
		}
		if crossesPort {
			silent = vc
		}
	}
	if silent != nil {
		return ui.Apply{Command: command.Command{Verb: command.CBROn, Subject: silent.Name}}
	}
	return ui.Apply{Command: addCBR(s, port)}
}

func isLastingCBR(vc *netmodel.VCState) bool {
	return vc.Class == netmodel.CBR && vc.State == netmodel.Running && !vc.Transient
}

func addCBR(s *scene.Scene, port netmodel.PortID) command.Command {
	settings := oneVC(s, netmodel.CBR, wayBy(s.Now, port))
	settings = settings.With(setting.Setting{Key: "rate", Value: cbrRate})
	// The scenario's usual access link may be too slow to carry half of this one.
	lineRate := run.UsualRate(&s.Now.Ports[port])
	if text, given := s.Scenario.Config().Defaults.Get("access_rate"); given {
		accessRate, _ := units.ParseRate(text) // The scenario has been checked.
		if accessRate < lineRate/2 {
			settings = settings.With(setting.Setting{Key: "access_rate", Value: lineRate.String()})
		}
	}
	return command.Command{Verb: command.AddVC, Subject: freeName(s.Now, "cbr"), Settings: settings}
}

// Burst sends CBR through the target port for about a tenth of a chart's usual span.
func Burst(s *scene.Scene) ui.Request {
	seconds := units.RoundUp(s.Timeline.UsualSpan().Seconds() / 10)
	length := units.Second.Scale(seconds)
	return ui.Apply{Command: command.Command{
		Verb:     command.CBRBurst,
		Subject:  s.Now.Ports[targetPort(s)].Name,
		Settings: setting.Pairs("rate", cbrRate, "for", length.String()),
	}}
}
