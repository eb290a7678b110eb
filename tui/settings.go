package tui

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// editor is the cursor in the inspector's settings.
type editor struct {
	focused  bool
	row, top int
	value    canvas.Rect // where the selected value was last drawn
}

// field is a setting that the inspector can change.
type field struct {
	setting.Key
	value   string
	given   bool
	command command.Command // that changes it, less the setting itself
}

func fieldsOf(keys setting.Keys, given setting.List, c command.Command) (fields []field) {
	values, _ := keys.Parse(given)
	for _, key := range keys {
		// A key that could have no effect stays out of sight until it can.
		if len(keys.Idle(values, setting.List{{Key: key.Name}})) == 0 {
			value, isGiven := given.Get(key.Name)
			fields = append(fields, field{key, cmp.Or(value, key.Default), isGiven, c})
		}
	}
	return fields
}

// fields lists the settings of the selection.
func (m *model) fields() []field {
	if vc := m.selectedVC(); vc != nil && !m.onPorts {
		given := m.session.Main.Scenario.Config().Defaults.With(m.session.Main.InspectVC(vc.ID).Settings...)
		return slices.DeleteFunc(fieldsOf(netmodel.VCKeys(), given, command.Command{Verb: command.SetVC, Subject: vc.Name}), func(f field) bool {
			classes, changeable := netmodel.VCKeyScope(f.Name)
			return !changeable || classes != nil && !slices.Contains(classes, vc.Class)
		})
	}
	port := &m.now.Ports[m.port]
	spec, _ := m.algorithms().Find(port.Algorithm)
	return append(
		fieldsOf(spec.Params, port.Params, command.Command{Verb: command.Algorithm, Subject: port.Algorithm, Settings: setting.Pairs("port", port.Name)}),
		fieldsOf(netmodel.PortKeys(), port.Settings, command.Command{Verb: command.SetLink, Subject: port.Name})...)
}

func (m *model) change(f field, value string) error {
	f.command.Settings = f.command.Settings.With(setting.Setting{Key: f.Name, Value: value})
	return m.tryApply(f.command)
}

// edit steps a choice on to the next, or opens any other value for typing.
func (m *model) edit() {
	fields := m.fields()
	f := fields[min(m.editor.row, len(fields)-1)]
	switch value, _ := f.Parse(f.value); f.Kind {
	case setting.Bool:
		m.complain(m.change(f, map[bool]string{true: "false", false: "true"}[value.Bool]))
	case setting.Word:
		m.complain(m.change(f, f.Words[(slices.Index(f.Words, value.Text)+1)%len(f.Words)]))
	default:
		m.overlay = &valueEditor{field: f, input: newInput("")}
	}
}

type valueEditor struct {
	field
	input
}

func (e *valueEditor) key(m *model, msg tea.KeyMsg) {
	switch {
	case msg.Type == tea.KeyEsc, msg.Type == tea.KeyEnter && e.Value() == "":
		m.overlay = nil
	case msg.Type == tea.KeyEnter:
		err := m.change(e.field, e.Value())
		if m.complain(err); err == nil {
			m.overlay = nil
		}
	default:
		e.typeKey(msg)
	}
}

func (e *valueEditor) draw(m *model, _ canvas.Rect) { e.drawIn(&m.canvas, m.editor.value, e.value) }

func (m *model) drawSettings(area canvas.Rect) {
	fields, e := m.fields(), &m.editor
	border, keys := canvas.Border, "enter to edit"
	if e.row = max(0, min(e.row, len(fields)-1)); e.focused {
		border, keys = canvas.Accent, "enter change  esc back"
	}
	inner := m.canvas.Box(area, border, heading("Settings"))
	m.canvas.Note(area.Right()-1, area.Bottom()-1, area.W-2, muted(keys))
	if e.focused && len(fields) > 0 {
		f := fields[e.row]
		text := f.Help
		if limits := f.Range(); limits != "" {
			text += " (" + limits + ")"
		}
		var help canvas.Rect
		inner, help = inner.SplitTop(inner.H - min(len(canvas.Wrap(text, inner.W-2)), inner.H/2) - 1)
		rule, help := help.SplitTop(1)
		m.canvas.Fill(rule, '─', canvas.Border)
		m.drawLines(help.Inset(1, 0), text, canvas.Muted)
	}
	e.top = scrollTo(e.top, e.row, inner.H, len(fields))
	m.drawRange(inner, e.top, len(fields))
	for i, f := range fields[e.top:min(len(fields), e.top+inner.H)] {
		y, row, nameStyle, valueStyle := inner.Y+i, e.top+i, canvas.Muted, canvas.Plain
		if f.given {
			valueStyle = canvas.Accent
		}
		if e.focused && row == e.row {
			m.canvas.Set(inner.X, y, '▸', canvas.Accent|canvas.Bold)
			nameStyle = canvas.Bold
		}
		value := cmp.Or(f.value, "not set")
		end := m.canvas.Text(inner.X+1, y, inner.W-2-min(canvas.Width(value)+1, inner.W/2), f.Name, nameStyle)
		m.canvas.TextRight(inner.Right()-1, y, inner.Right()-end-2, value, valueStyle)
		if row == e.row {
			e.value = canvas.Rect{X: end + 1, Y: y, W: inner.Right() - end - 2, H: 1}
		}
		m.onClick(canvas.Rect{X: inner.X, Y: y, W: inner.W, H: 1}, func() {
			if e.focused && e.row == row {
				m.edit()
			}
			e.focused, e.row = true, row
		})
	}
}
