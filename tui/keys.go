package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// action is a key and what it does. The keymap drives dispatch, the footer and the help.
type action struct {
	key.Binding
	// hint is its word in the footer, if it has a place there. Those of lower rank stay when room is short.
	hint string
	rank int
	do   func(*model)
}

type keyGroup struct {
	title   string
	actions []action
}

type keymap []keyGroup

func bind(shown, help string, do func(*model), keys ...string) action {
	if len(keys) == 0 {
		keys = []string{shown}
	}
	return action{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, help)), do: do}
}

func (a action) inFooter(hint string, rank int) action {
	a.hint, a.rank = hint, rank
	return a
}

func showing(v view) func(*model)  { return func(m *model) { m.show(v) } }
func moving(rows int) func(*model) { return func(m *model) { m.move(rows) } }

func newKeymap() keymap {
	const page = 10
	return keymap{
		{"Change the network", []action{
			bind("c", "CBR on or off", (*model).toggleCBR).inFooter("CBR", 0),
			bind("b", "one CBR burst", (*model).burst).inFooter("burst", 1),
			bind("n", "new VC like the selected", (*model).addVC).inFooter("new VC", 0),
			bind("N", "new VC, with a form", (*model).openForm),
			bind("x", "remove the selected VC", (*model).removeVC).inFooter("remove", 0),
			bind("a", "next algorithm", (*model).nextAlgorithm).inFooter("algorithm", 0),
			bind("A", "choose an algorithm", (*model).pickAlgorithm),
		}},
		{"Time", []action{
			bind("space", "pause or go on", (*model).togglePause, " ").inFooter("pause", 2),
			bind(".", "one step", (*model).stepOnce),
			bind("+", "faster", func(m *model) { m.setSpeed(run.Faster(m.speed)) }, "+", "="),
			bind("-", "slower", func(m *model) { m.setSpeed(run.Slower(m.speed)) }, "-", "_"),
			bind("u", "undo the last change", (*model).rewind).inFooter("undo", 4),
			bind("r", "restart", (*model).restart).inFooter("restart", 5),
			bind("← h", "scroll back", func(m *model) { m.sideways(-1) }, "left", "h"),
			bind("→ l", "scroll on; esc for now", func(m *model) { m.sideways(1) }, "right", "l"),
			bind("z", "zoom in", func(m *model) { m.zoom(-1) }),
			bind("Z", "zoom out", func(m *model) { m.zoom(1) }),
		}},
		{"Look", []action{
			bind("1", "overview", showing(overviewView)),
			bind("2", "topology", showing(topologyView)),
			bind("3", "inspector", showing(inspectorView)),
			bind("4", "compare", showing(compareView)),
			bind("↑ k", "select the one above", moving(-1), "up", "k"),
			bind("↓ j", "the one below", moving(1), "down", "j"),
			bind("pgup", "ten above", moving(-page)),
			bind("pgdn", "ten below", moving(page), "pgdown"),
			bind("tab", "VCs or ports", (*model).switchTable, "tab", "shift+tab"),
			bind("enter", "inspect; there, edit", (*model).enter),
			bind("/", "filter the VCs", (*model).openFilter),
			bind("o", "sort the VCs", (*model).nextOrder),
			bind("L", "linear or log queues", func(m *model) { m.logQueues = !m.logQueues }),
			bind("t", "next theme", (*model).nextTheme),
		}},
		{"Program", []action{
			bind("p", "presets", (*model).pickPreset).inFooter("presets", 4),
			bind("s", "save as a scenario", (*model).save).inFooter("save", 6),
			bind(":", "command", (*model).openPrompt).inFooter("command", 3),
			bind("esc", "back, or cancel", (*model).back),
			bind("?", "help", func(m *model) { m.overlay = &help{} }, "?", "f1").inFooter("help", 0),
			bind("q", "quit", func(m *model) { m.quit = true }).inFooter("quit", 0),
		}},
	}
}

func (m *model) key(msg tea.KeyMsg) {
	m.flash = nil
	switch {
	case msg.Type == tea.KeyCtrlC:
		m.quit, m.interrupted = true, true
	case msg.Type == tea.KeyCtrlZ:
		m.suspending = m.canSuspend // an SSH client must not stop the server
	case msg.Alt && msg.Type == tea.KeyRunes: // esc and a key, typed so fast that they arrived together
		m.key(tea.KeyMsg{Type: tea.KeyEsc})
		m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: msg.Runes})
	case m.overlay != nil:
		m.overlay.key(m, msg)
	case !msg.Paste: // pasted text is not a string of hotkeys
		for _, group := range m.keys {
			if at := slices.IndexFunc(group.actions, func(a action) bool { return key.Matches(msg, a.Binding) }); at >= 0 {
				group.actions[at].do(m)
			}
		}
	}
}

// region is a part of the last frame that answers the mouse.
type region struct {
	area  canvas.Rect
	click func(x int)
	wheel func(steps int)
}

func (m *model) onClick(area canvas.Rect, do func()) {
	m.regions = append(m.regions, region{area: area, click: func(int) { do() }})
}

func (m *model) mouse(msg tea.MouseMsg) {
	steps := map[tea.MouseButton]int{tea.MouseButtonWheelUp: -1, tea.MouseButtonWheelDown: 1}[msg.Button]
	clicked := msg.Button == tea.MouseButtonLeft && msg.Action == tea.MouseActionPress
	for _, r := range slices.Backward(m.regions) {
		switch {
		case !r.area.Has(msg.X, msg.Y):
		case steps != 0 && r.wheel != nil:
			r.wheel(steps)
			return
		case clicked && r.click != nil:
			m.flash = nil
			r.click(msg.X)
			return
		}
	}
}
