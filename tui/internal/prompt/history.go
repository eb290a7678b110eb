package prompt

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

const keptCommands = 200

// History is the commands that have succeeded, oldest first. It outlives each prompt.
type History struct{ commands []string }

// OpenPrompt asks for an empty prompt that recalls from this history, and adds to it.
func (h *History) OpenPrompt(*scene.Scene) ui.Request {
	return ui.Open{Overlay: &prompt{input: widget.NewInput(""), history: h}}
}

// add makes a command the latest, and keeps it only once.
func (h *History) add(text string) {
	h.commands = h.commands[max(0, len(h.commands)-keptCommands):]
	h.commands = slices.DeleteFunc(h.commands, func(old string) bool { return old == text })
	h.commands = append(h.commands, text)
}

// recall returns the command so many steps back. Zero steps back is the empty line.
func (h *History) recall(steps int) string {
	if steps == 0 {
		return ""
	}
	return h.commands[len(h.commands)-steps]
}
