package tui

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/session"
)

type view string

const (
	overviewView  view = "overview"
	topologyView  view = "topology"
	inspectorView view = "inspector"
	compareView   view = "compare"
)

// overlay is something that takes the keys while it is open.
type overlay interface {
	key(m *model, key tea.KeyMsg)
	draw(m *model, area canvas.Rect)
}

// model is one person's program. The emulator works inside Update, a few
// milliseconds at a time, so keys are answered between its steps and nothing needs a lock.
type model struct {
	options Options
	session *session.Session
	now     netmodel.Snapshot
	rival   netmodel.Snapshot // while comparing

	pace
	timeline
	selection
	notes
	view      view
	overlay   overlay
	editor    editor
	rivalName string
	typed     []string // the prompt's history
	drawing   drawing  // of the topology

	keys    keymap
	themes  []theme.Theme // the present one first
	palette *canvas.Palette
	size    host.Size
	canvas  canvas.Canvas
	regions []region // of the last frame, for the mouse

	canSuspend                bool
	suspending, resumed, quit bool
	interrupted               bool
	failure                   error
	onResize                  func(host.Size)
}

func newModel(options Options, size host.Size) (*model, error) {
	m := &model{options: options, keys: newKeymap(), view: overviewView}
	m.canvas.Glyphs = cmp.Or(options.Glyphs, theme.Braille)
	m.themes = theme.All()
	if at := slices.IndexFunc(m.themes, func(t theme.Theme) bool { return t.Name == options.Theme.Name }); at >= 0 {
		m.themes = slices.Concat(m.themes[at:], m.themes[:at])
	} else if options.Theme.Name != "" {
		m.themes = slices.Insert(m.themes, 0, options.Theme)
	}
	m.palette = canvas.NewPalette(m.themes[0], options.Depth)
	m.resize(size)
	return m, m.open(options.Scenario, options.Speed)
}

// open starts a scenario from its beginning.
func (m *model) open(scenario *presets.Scenario, speed float64) error {
	fresh, err := session.New(scenario, m.options.Run)
	if err != nil {
		return err
	}
	if m.session != nil {
		m.session.Close()
	}
	m.session, m.failure = fresh, nil
	m.pace = pace{speed: cmp.Or(speed, fresh.Main.Speed()), ticking: m.ticking}
	m.timeline = newTimeline(scenario, m.speed, m.logQueues)
	m.selection, m.editor, m.drawing = selection{}, editor{}, drawing{}
	m.notes = notes{caption: scenario.Description(), introducing: true}
	m.retime()
	m.refresh()
	m.port = run.Busiest(&m.now)
	m.show(m.view)
	return nil
}

func (m *model) resize(size host.Size) {
	_, most := SizeLimits()
	size = host.Size{Columns: min(max(size.Columns, 0), most.Columns), Rows: min(max(size.Rows, 0), most.Rows)}
	if size != m.size && m.onResize != nil {
		m.onResize(size)
	}
	m.size = size
}

// refresh takes in what has happened in the run.
func (m *model) refresh() {
	if m.now = m.session.Main.Snapshot(); m.session.Rival != nil {
		m.rival = m.session.Rival.Snapshot()
	}
	var entries []netmodel.Entry
	entries, m.seen = m.session.Main.Journal(m.seen)
	for _, entry := range entries {
		m.record(entry)
		if !m.replayed {
			m.obey(entry)
		}
	}
	m.replayed = false
	m.keepSelection()
}

// obey carries out a command that steers the display.
func (m *model) obey(entry netmodel.Entry) {
	c := entry.Command
	switch {
	case entry.Refused != "":
	case c.Verb == command.View:
		m.show(view(c.Subject))
	case c.Verb == command.Select:
		m.selectByName(c.Subject)
	case c.Verb == command.Speed:
		speed, _ := command.ParseSpeed(c.Subject)
		m.setSpeed(speed)
	case m.options.OnEvent != nil && c.Verb == command.Mark:
		m.options.OnEvent(c.Subject)
	case m.options.OnEvent != nil:
		m.options.OnEvent(entry.Text)
	}
}

// apply carries out a command, or shows why it cannot.
func (m *model) apply(c command.Command) bool {
	err := m.tryApply(c)
	m.complain(err)
	return err == nil
}

func (m *model) tryApply(c command.Command) error {
	err := m.session.Apply(c)
	if err == nil {
		m.cursor = following
		m.refresh()
	}
	return err
}

func (m *model) show(v view) {
	m.view, m.editor = v, editor{}
	switch {
	case v != compareView:
		m.session.StopComparing()
	case m.session.Rival == nil:
		m.compareWith(m.chooseRival())
	}
}

// algorithms returns the catalogue of the scenario that is running.
func (m *model) algorithms() abr.Catalogue { return m.session.Main.Scenario.Algorithms() }

// chooseRival prefers the last rival, then a well-known algorithm, then any other that the catalogue has.
func (m *model) chooseRival() string {
	names := m.algorithms().Names()
	preferred := []string{cmp.Or(m.rivalName, "maxmin"), "erica-plus", "maxmin"}
	for _, name := range slices.Concat(preferred, names) {
		if name != m.now.Algorithm && slices.Contains(names, name) {
			return name
		}
	}
	return m.now.Algorithm
}

func (m *model) compareWith(algorithm string) {
	m.rivalName, m.task = algorithm, "Running "+algorithm+" up to now"
	m.complain(m.session.Compare(algorithm))
	m.whenReplayed = nil
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return m.nextTick() }

// Update implements tea.Model.
func (m *model) Update(msg tea.Msg) (self tea.Model, cmd tea.Cmd) {
	// An algorithm also runs here, when it is installed or inspected. Its panic must not leave the terminal raw.
	defer func() {
		if cause := recover(); cause != nil {
			m.crash(fmt.Sprint(cause))
			self, cmd = m, tea.Quit
		}
	}()
	m.handle(msg)
	switch {
	case m.quit:
		return m, tea.Quit
	case m.resumed: // Bubble Tea restores all but the mouse
		m.resumed = false
		return m, tea.Batch(tea.EnableMouseCellMotion, m.nextTick())
	case m.suspending:
		m.suspending = false
		return m, tea.Batch(tea.Suspend, m.nextTick())
	}
	return m, m.nextTick()
}

func (m *model) crash(cause string) {
	m.failure, m.quit = &netmodel.Crash{Node: "the interface", Cause: cause}, true
}

func (m *model) handle(msg tea.Msg) {
	switch msg := msg.(type) {
	case tickMsg:
		m.tick(msg)
	case tea.WindowSizeMsg:
		m.resize(host.Size{Columns: msg.Width, Rows: msg.Height})
	case tea.ResumeMsg:
		m.resumed, m.lastTick = true, time.Time{}
	case tea.MouseMsg:
		m.mouse(msg)
	case tea.KeyMsg:
		if msg.Type != tea.KeyRunes || msg.Paste {
			m.key(msg)
			return
		}
		for _, r := range msg.Runes { // fast typing arrives as one message
			m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt})
		}
	}
}

// end is the time at which the run pauses or quits.
func (m *model) end() units.Time {
	scenario := m.session.Main.Scenario
	if m.pastEnd || scenario.Endless() && !m.options.Exit {
		return units.MaxTime
	}
	return scenario.Duration()
}
