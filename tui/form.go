package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

var formKeys = []string{"name", "path", "class", "access_delay", "pcr", "mcr", "rate", "scr", "size"}

// form asks for a new VC's main settings. An empty field keeps its default.
type form struct {
	inputs []input // by formKeys
	base   setting.List
	row    int
	err    error
}

func (m *model) openForm() {
	f := &form{base: m.likeSelected().With(setting.Setting{Key: "name", Value: m.freeName("new")})}
	for _, key := range formKeys {
		value, _ := f.base.Get(key)
		f.inputs = append(f.inputs, newInput(value))
	}
	m.overlay = f
}

func (f *form) key(m *model, msg tea.KeyMsg) {
	switch f.err = nil; msg.Type {
	case tea.KeyEsc:
		m.overlay = nil
	case tea.KeyUp, tea.KeyShiftTab:
		f.row = (f.row + len(formKeys) - 1) % len(formKeys)
	case tea.KeyDown, tea.KeyTab:
		f.row = (f.row + 1) % len(formKeys)
	case tea.KeyEnter:
		c := command.Command{Verb: command.AddVC, Subject: setting.Clean(f.inputs[0].Value()), Settings: f.base.Without(formKeys...)}
		for i, key := range formKeys[1:] {
			if value := strings.TrimSpace(f.inputs[i+1].Value()); value != "" {
				c.Settings = append(c.Settings, setting.Setting{Key: key, Value: value})
			}
		}
		if f.err = m.tryApply(c); f.err == nil {
			m.overlay = nil
			m.selectByName(c.Subject)
		}
	default:
		f.inputs[f.row].typeKey(msg)
	}
}

func (f *form) draw(m *model, screen canvas.Rect) {
	const labelWidth, helpRows = 16, 3
	c := &m.canvas
	inner := m.dialog(screen.Centre(68, len(formKeys)+helpRows+3), "New VC", "tab next   enter adds   esc closes")
	rows, rest := inner.SplitTop(len(formKeys))
	for i, name := range formKeys[:rows.H] {
		line := canvas.Rect{X: rows.X, Y: rows.Y + i, W: rows.W, H: 1}
		_, value := line.SplitLeft(labelWidth)
		m.onClick(line, func() { f.row = i })
		switch text := f.inputs[i].Value(); {
		case i == f.row:
			c.Spans(line.X, line.Y, labelWidth, styled(canvas.Accent|canvas.Bold, "▸ "+name))
			f.inputs[i].drawIn(c, value, "default")
			continue
		case text == "":
			c.Text(value.X, value.Y, value.W, "default", canvas.Border)
		default:
			c.Text(value.X, value.Y, value.W, text, canvas.Plain)
		}
		c.Text(line.X+2, line.Y, labelWidth, name, canvas.Muted)
	}
	rule, help := rest.SplitTop(1)
	c.Fill(rule, '─', canvas.Border)
	if f.err != nil {
		m.drawLines(help, "✗ "+strings.ReplaceAll(f.err.Error(), "\n", "; "), canvas.Bad)
		return
	}
	key, _ := netmodel.VCKeys().Find(formKeys[f.row])
	text := key.Help
	if classes, _ := netmodel.VCKeyScope(key.Name); classes != nil {
		var names []string
		for _, class := range classes {
			names = append(names, class.String())
		}
		text = "For " + strings.Join(names, ", ") + ": " + text
	} else if key.Kind == setting.Word {
		text += ": " + key.Range()
	}
	m.drawLines(help, text, canvas.Muted)
}
