package tui

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// Every key that changes the network does so by a command, so that any run can be saved and replayed.

func (m *model) targetPort() netmodel.PortID {
	if m.onPorts {
		return m.port
	}
	return run.Busiest(&m.now)
}

func (m *model) freeName(stem string) string {
	for n := 1; ; n++ {
		if name := stem + strconv.Itoa(n); !slices.ContainsFunc(m.now.VCs, func(vc netmodel.VCState) bool { return vc.Name == name }) {
			return name
		}
	}
}

func (m *model) switchesOn(route []netmodel.PortID) []string {
	names := []string{m.now.Switches[m.now.Ports[route[0]].From]}
	for _, port := range route {
		names = append(names, m.now.Switches[m.now.Ports[port].To])
	}
	return names
}

// newVC is the settings of one VC that starts at once, whatever the scenario's defaults say.
func (m *model) newVC(class netmodel.Class, route []netmodel.PortID) setting.List {
	list := setting.Pairs("path", strings.Join(m.switchesOn(route), ","))
	for _, s := range setting.Pairs("class", class.String(), "start", "0s", "count", "1", "active", "true") {
		if _, overruled := m.session.Main.Scenario.Config().Defaults.Get(s.Key); overruled || s.Key == "class" && class != netmodel.ABR {
			list = append(list, s)
		}
	}
	return list
}

func (m *model) toggleCBR() {
	port := m.targetPort()
	var off *netmodel.VCState
	for i := range m.now.VCs {
		vc := &m.now.VCs[i]
		if vc.Class != netmodel.CBR || vc.State != netmodel.Running || strings.HasPrefix(vc.Name, "burst") {
			continue
		}
		// With no port selected, the busiest may have moved since CBR came on.
		here := slices.Contains(vc.Route, port)
		if vc.Active && (here || !m.onPorts) {
			m.apply(command.Command{Verb: command.CBROff, Subject: vc.Name})
			return
		} else if here {
			off = vc
		}
	}
	if off != nil {
		m.apply(command.Command{Verb: command.CBROn, Subject: off.Name})
		return
	}
	settings := m.newVC(netmodel.CBR, []netmodel.PortID{port}).With(setting.Setting{Key: "rate", Value: "50%"})
	if text, given := m.session.Main.Scenario.Config().Defaults.Get("access_rate"); given {
		if rate, _ := units.ParseRate(text); rate < m.now.Ports[port].Rate/2 {
			settings = settings.With(setting.Setting{Key: "access_rate", Value: m.now.Ports[port].Rate.String()})
		}
	}
	m.apply(command.Command{Verb: command.AddVC, Subject: m.freeName("cbr"), Settings: settings})
}

func (m *model) burst() {
	length := units.Second.Scale(units.RoundUp(m.usualSpan.Seconds() / 10))
	m.apply(command.Command{Verb: command.CBRBurst, Subject: m.now.Ports[m.targetPort()].Name, Settings: setting.Pairs("rate", "50%", "for", length.String())})
}

// likeSelected is the settings of a new ABR VC that resembles the selected one, or crosses the selected port.
func (m *model) likeSelected() setting.List {
	vc := m.selectedVC()
	if vc == nil || m.onPorts {
		return m.newVC(netmodel.ABR, []netmodel.PortID{m.targetPort()})
	}
	settings, own := m.newVC(netmodel.ABR, vc.Route), m.session.Main.InspectVC(vc.ID).Settings
	for _, key := range []string{"access_delay", "egress_delay", "mcr"} {
		if value, given := own.Get(key); given {
			settings = append(settings, setting.Setting{Key: key, Value: value})
		}
	}
	return settings
}

func (m *model) addVC() {
	if name := m.freeName("new"); m.apply(command.Command{Verb: command.AddVC, Subject: name, Settings: m.likeSelected()}) {
		m.selectByName(name)
	}
}

func (m *model) removeVC() {
	if vc := m.selectedVC(); vc == nil || m.onPorts {
		m.complain(errors.New("select a VC to remove: tab moves between VCs and ports"))
	} else {
		m.apply(command.Command{Verb: command.RemoveVC, Subject: vc.Name})
	}
}

// presentAlgorithm is the one that a and A replace: in the compare view, the rival's.
func (m *model) presentAlgorithm() string {
	if m.view == compareView {
		return m.rivalName
	}
	return m.now.Algorithm
}

func (m *model) useAlgorithm(name string) {
	if m.view == compareView {
		m.compareWith(name)
	} else if m.apply(command.Command{Verb: command.Algorithm, Subject: name}) {
		spec, _ := m.algorithms().Find(name)
		m.flash = []canvas.Span{{Text: name + "  ", Style: canvas.Accent | canvas.Bold}, {Text: spec.Summary}}
	}
}

// nextAlgorithm skips none, which would bury the network in cells at one careless key.
func (m *model) nextAlgorithm() {
	names := slices.DeleteFunc(m.algorithms().Names(), func(name string) bool { return name == "none" })
	if len(names) == 0 {
		return
	}
	m.useAlgorithm(names[(slices.Index(names, m.presentAlgorithm())+1)%len(names)])
}

func (m *model) rewind() {
	dropped, err := m.session.Rewind()
	if m.complain(err); err != nil {
		return
	}
	m.task = "Rewinding to " + dropped.At.Short()
	m.whenReplayed = func() {
		m.notes, m.cursor, m.replayed, m.pastEnd = notes{}, following, true, m.pastEnd && dropped.At >= m.session.Main.Scenario.Duration()
		m.setPaused(true)
		m.inform(fmt.Sprintf("Back at %s, without %q. Space goes on.", dropped.At.Short(), dropped.Command))
	}
}

func (m *model) restart() {
	speed, span := m.speed, m.span
	m.complain(m.open(m.options.Scenario, m.options.Speed))
	m.span = span
	m.setSpeed(speed)
}

func (m *model) save() {
	scenario, err := m.session.Saved()
	var name string
	if err == nil {
		name, err = m.options.Save(scenario)
	}
	if m.complain(err); err == nil {
		m.inform("Saved as " + name + ". To replay it: abrtui " + name)
	}
}

func (m *model) nextTheme() {
	m.themes = append(m.themes[1:], m.themes[0])
	m.palette = canvas.NewPalette(m.themes[0], m.options.Depth)
	m.inform("Theme: " + m.themes[0].Name)
}

func (m *model) sideways(steps int) {
	if m.editor.focused && steps < 0 {
		m.editor.focused = false
	} else {
		m.scroll(steps)
	}
}

func (m *model) enter() {
	switch {
	case m.view != inspectorView:
		m.show(inspectorView)
	case !m.editor.focused:
		m.editor.focused = len(m.fields()) > 0
	default:
		m.edit()
	}
}

// back undoes the innermost state.
func (m *model) back() {
	switch {
	case m.session.Busy():
		m.session.Cancel()
		if m.inform("Cancelled; the run is as it was."); m.session.Rival == nil && m.view == compareView {
			m.show(overviewView)
		}
	case m.editor.focused:
		m.editor.focused = false
	case m.cursor != following:
		m.cursor = following
	case m.filter != "":
		m.filter = ""
	default:
		m.show(overviewView)
	}
}
