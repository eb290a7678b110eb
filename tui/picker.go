package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

type option struct{ name, summary, detail string }

// picker is a list that narrows as one types, with the chosen option described under it.
type picker struct {
	input
	title    string
	options  []option
	row, top int
	choose   func(name string)
}

func (m *model) pick(title, present string, options []option, choose func(string)) {
	row := max(0, slices.IndexFunc(options, func(o option) bool { return o.name == present }))
	m.overlay = &picker{input: newInput(""), title: title, options: options, row: row, choose: choose}
}

func (m *model) pickAlgorithm() {
	var options []option
	for _, spec := range m.algorithms() {
		options = append(options, option{spec.Name, spec.Summary, spec.Citation})
	}
	m.pick("Algorithm", m.presentAlgorithm(), options, m.useAlgorithm)
}

func (m *model) pickPreset() {
	var options []option
	for _, name := range presets.Names() {
		if scenario, err := presets.Load(name); err == nil {
			options = append(options, option{name, scenario.Title(), scenario.Description()})
		}
	}
	m.pick("Preset", m.session.Main.Scenario.Name(), options, func(name string) {
		changes := append([]presets.Change{presets.WithAlgorithms(m.algorithms())}, m.options.Presets...)
		scenario, err := presets.Load(name, changes...)
		if err == nil {
			m.options.Scenario, m.options.Speed = scenario, 0
			err = m.open(scenario, 0)
		}
		m.complain(err)
	})
}

// matching returns the options with the typed text in them, those whose names start with it first.
func (p *picker) matching() (options []option) {
	typed := strings.ToLower(p.Value())
	for _, byName := range []bool{true, false} {
		for _, o := range p.options {
			if strings.HasPrefix(o.name, typed) == byName && strings.Contains(strings.ToLower(o.name+" "+o.summary), typed) {
				options = append(options, o)
			}
		}
	}
	return options
}

func (p *picker) move(rows int) { p.row = max(0, min(p.row+rows, len(p.matching())-1)) }

func (p *picker) key(m *model, msg tea.KeyMsg) {
	switch msg.Type {
	case tea.KeyEsc:
		m.overlay = nil
	case tea.KeyUp, tea.KeyShiftTab:
		p.move(-1)
	case tea.KeyDown, tea.KeyTab:
		p.move(1)
	case tea.KeyEnter:
		if options := p.matching(); len(options) > 0 {
			m.overlay = nil
			p.choose(options[p.row].name)
		}
	default:
		p.typeKey(msg)
		p.row = 0
	}
}

func (p *picker) draw(m *model, screen canvas.Rect) {
	const nameWidth, detailRows = 17, 4
	c, options := &m.canvas, p.matching()
	inner := m.dialog(screen.Inset(0, 1).Centre(114, len(p.options)+detailRows+4), p.title, "↑↓ select   enter chooses   esc closes")
	line, rest := inner.SplitTop(1)
	list, rest := rest.SplitTop(rest.H - detailRows - 1)
	rule, detail := rest.SplitTop(1)
	p.drawIn(c, line, "type to search")
	c.Fill(rule, '─', canvas.Border)
	if len(options) == 0 {
		m.drawLines(list, "Nothing matches.", canvas.Muted)
		return
	}
	p.top = scrollTo(p.top, p.row, list.H, len(options))
	m.drawRange(list.Inset(-1, 0), p.top, len(options))
	for i, o := range options[p.top:min(len(options), p.top+list.H)] {
		y, name, summary := list.Y+i, canvas.Plain, canvas.Muted
		if p.top+i == p.row {
			c.Set(list.X, y, '▸', canvas.Accent|canvas.Bold)
			name, summary = canvas.Accent|canvas.Bold, canvas.Plain
		}
		c.Text(list.X+2, y, nameWidth, o.name, name)
		c.Text(list.X+2+nameWidth, y, list.W-2-nameWidth, o.summary, summary)
		m.regions = append(m.regions, region{area: canvas.Rect{X: list.X, Y: y, W: list.W, H: 1}, wheel: p.move, click: func(int) {
			m.overlay = nil
			p.choose(o.name)
		}})
	}
	chosen := options[p.row]
	if canvas.Width(chosen.summary) > list.W-2-nameWidth { // it was cut in the list
		detail = m.drawLines(detail, chosen.summary+".", canvas.Plain)
	}
	m.drawLines(detail, chosen.detail, canvas.Muted)
}
