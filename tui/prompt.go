package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const keptCommands = 200

// prompt takes a command. An error shows above it, and the text stays to be mended.
type prompt struct {
	input
	err      error
	recalled int // how far back in the history
	// While tab steps through completions: the text before the word, and the choices.
	stem    string
	choices []string
	choice  int
}

func (m *model) openPrompt() { m.overlay = &prompt{input: newInput("")} }

func (p *prompt) key(m *model, msg tea.KeyMsg) {
	if p.err = nil; msg.Type != tea.KeyTab {
		p.choices = nil
	}
	switch msg.Type {
	case tea.KeyEsc:
		m.overlay = nil
	case tea.KeyEnter:
		p.submit(m)
	case tea.KeyTab:
		p.complete(m)
	case tea.KeyUp:
		p.recall(m, 1)
	case tea.KeyDown:
		p.recall(m, -1)
	default:
		p.typeKey(msg)
	}
}

func (p *prompt) submit(m *model) {
	text := strings.TrimSpace(p.Value())
	if text == "" || text == "q" || text == "quit" {
		m.overlay, m.quit = nil, text != ""
		return
	}
	c, err := command.Parse(text)
	if err == nil {
		err = m.tryApply(c)
	}
	if p.err = err; err == nil {
		m.typed = append(slices.DeleteFunc(m.typed[max(0, len(m.typed)-keptCommands):], func(old string) bool { return old == text }), text)
		m.overlay = nil
	}
}

func (p *prompt) recall(m *model, back int) {
	if p.recalled = min(max(p.recalled+back, 0), len(m.typed)); p.recalled == 0 {
		p.set("")
	} else {
		p.set(m.typed[len(m.typed)-p.recalled])
	}
}

func (p *prompt) complete(m *model) {
	if p.choices == nil {
		p.stem, p.choices = m.completions(p.Value())
		p.choice = -1
	}
	if len(p.choices) == 0 {
		return
	}
	p.choice = (p.choice + 1) % len(p.choices)
	text := p.stem + p.choices[p.choice]
	if len(p.choices) == 1 {
		if p.choices = nil; !strings.HasSuffix(text, "=") && !strings.Contains(text[strings.LastIndex(text, " ")+1:], "path=") {
			text += " "
		}
	}
	p.set(text)
}

// hints returns the usage of what is being typed, and what could come next.
func (p *prompt) hints(m *model, width int) (lines [][]canvas.Span) {
	if p.err != nil {
		for _, line := range canvas.Wrap("✗ "+strings.ReplaceAll(p.err.Error(), "\n", "; "), width) {
			lines = append(lines, []canvas.Span{styled(canvas.Bad, line)})
		}
		return lines
	}
	const mostForms = 3
	typed := strings.ToLower(strings.TrimSpace(p.Value()))
	for _, form := range command.Forms() {
		verb := strings.TrimSuffix(strings.TrimSuffix(string(form.Verb), " down"), " up")
		if typed != "" && len(lines) < mostForms && (strings.HasPrefix(verb, typed) || strings.HasPrefix(typed, verb)) {
			lines = append(lines, []canvas.Span{plain(form.Usage), muted("  " + form.Help)})
		}
	}
	choices, chosen := p.choices, p.choice
	if choices == nil {
		_, choices = m.completions(p.Value())
		chosen = -1
	}
	line := []canvas.Span{styled(canvas.Accent|canvas.Bold, "tab ")}
	for i := max(0, chosen-2); i < len(choices) && canvas.SpansWidth(line...) < width; i++ {
		line = append(line, plain(" "), styled(map[bool]canvas.Style{true: canvas.Reverse, false: canvas.Accent}[i == chosen], choices[i]), plain(" "))
	}
	if len(choices) > 0 {
		lines = append(lines, line)
	}
	return lines
}

func (p *prompt) draw(m *model, screen canvas.Rect) {
	const mostLines = 5
	lines := p.hints(m, screen.W-4)
	lines = lines[:min(len(lines), mostLines)]
	_, area := screen.SplitTop(screen.H - len(lines) - 3)
	inner := m.dialog(area, "Command", "enter runs   ↑↓ history   esc closes")
	for i, line := range lines {
		m.canvas.Spans(inner.X, inner.Y+i, inner.W, line...)
	}
	_, line := inner.SplitTop(len(lines))
	m.canvas.Set(line.X, line.Y, ':', canvas.Accent|canvas.Bold)
	_, line = line.SplitLeft(1)
	p.drawIn(&m.canvas, line, "such as: cbr burst "+m.now.Ports[m.port].Name+" rate=80%")
}
