package tui

import tea "github.com/charmbracelet/bubbletea"

// keyboard takes one message from the keyboard, and returns anything that Bubble Tea must do about it.
func (m *model) keyboard(msg tea.KeyMsg) tea.Cmd {
	for _, key := range separateKeys(msg) {
		m.notes.ClearMessage()
		switch key.Type {
		case tea.KeyCtrlC:
			m.ending.quit = true
			m.ending.interrupted = true
		case tea.KeyCtrlZ:
			if m.canSuspend {
				return tea.Suspend
			}
		default:
			m.key(key)
		}
	}
	return nil
}

// separateKeys undoes what fast typing does: several letters arrive as one message,
// and esc followed by a letter arrives as that letter with Alt.
func separateKeys(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type != tea.KeyRunes || msg.Paste {
		return []tea.KeyMsg{msg}
	}
	var keys []tea.KeyMsg
	for _, r := range msg.Runes {
		if msg.Alt {
			keys = append(keys, tea.KeyMsg{Type: tea.KeyEsc})
		}
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

// key gives a key to the overlay if one is open, and otherwise looks it up.
func (m *model) key(key tea.KeyMsg) {
	if m.overlay != nil {
		m.do(m.overlay.Key(m.scene(), key))
		return
	}
	if key.Paste { // Pasted text is not a string of hotkeys.
		return
	}
	if action, found := m.keys.Find(m.views.current(), key); found {
		m.do(action(m.scene()))
	}
}

// mouse asks the last frame what lies under the pointer.
func (m *model) mouse(msg tea.MouseMsg) {
	surface := &m.display.Surface
	switch {
	case msg.Button == tea.MouseButtonWheelUp:
		m.do(surface.Wheel(msg.X, msg.Y, -1))
	case msg.Button == tea.MouseButtonWheelDown:
		m.do(surface.Wheel(msg.X, msg.Y, 1))
	case msg.Button == tea.MouseButtonLeft && msg.Action == tea.MouseActionPress:
		if request, taken := surface.Click(msg.X, msg.Y); taken {
			m.notes.ClearMessage()
			m.do(request)
		}
	}
}
