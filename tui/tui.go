// Package tui is the live interface: a Bubble Tea program with one file per
// panel and one keymap. It can also render itself, frame by frame, with no terminal.
package tui

import (
	"cmp"
	"context"
	"errors"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
	_ "github.com/abrtui/abrtui/tui/internal/noquery" // must run before Bubble Tea's init
	"github.com/abrtui/abrtui/tui/internal/session"
)

// Options says what to show, and how.
type Options struct {
	Scenario *presets.Scenario
	Theme    theme.Theme
	Glyphs   theme.Glyphs
	Depth    theme.Depth
	// Speed is virtual seconds per real second; zero suits the scenario.
	Speed float64
	// Exit quits at the scenario's end, instead of pausing.
	Exit bool
	// Run is passed on to every run. The UI sets its Interval.
	Run run.Options
	// Presets are applied to each preset that the picker opens.
	Presets []presets.Change
	// Save writes a run, and returns the name that it got.
	Save func(*presets.Scenario) (string, error)
	// OnEvent, if not nil, hears of each change and caption.
	OnEvent func(text string)
}

// Screen is the terminal of one program.
type Screen struct {
	Output io.Writer
	Keys   io.Reader // nil for none
	Size   host.Size
	// Resized reports the sizes of a remote terminal. If it is nil, Output is the process's own.
	Resized  <-chan host.Size
	OnResize func(host.Size)
}

// Outcome is how a live run ended.
type Outcome struct {
	Scenario    *presets.Scenario
	Result      run.Result
	Interrupted bool // by Ctrl+C
	// Replay returns a scenario that repeats the run, and goes on past its end.
	Replay func() (*presets.Scenario, error)
}

// SizeLimits returns the smallest screen that the UI can use, and the largest that it fills.
func SizeLimits() (least, most host.Size) {
	return host.Size{Columns: 50, Rows: 14}, host.Size{Columns: 500, Rows: 200}
}

// Run shows a scenario until the person quits or ctx is done, and restores the terminal.
func Run(ctx context.Context, options Options, screen Screen) (Outcome, error) {
	m, err := newModel(options, screen.Size)
	if err != nil {
		return Outcome{}, err
	}
	defer func() { m.session.Close() }()
	m.canSuspend, m.onResize = screen.Resized == nil, screen.OnResize
	program := tea.NewProgram(m, tea.WithInput(screen.Keys), tea.WithOutput(screen.Output), tea.WithAltScreen(),
		tea.WithMouseCellMotion(), tea.WithFPS(2*framesPerSecond), tea.WithoutSignalHandler())
	watching, stopWatching := context.WithCancel(ctx)
	defer stopWatching()
	go watch(watching, program, screen)
	if _, err = program.Run(); errors.Is(err, io.EOF) {
		err = nil
	}
	r := m.session.Main
	outcome := Outcome{Scenario: r.Scenario, Interrupted: m.interrupted, Replay: func() (*presets.Scenario, error) {
		return session.ScenarioOf(r, r.Now()+units.Second)
	}}
	if !errors.As(m.failure, new(*netmodel.Crash)) {
		outcome.Result = r.Result()
	}
	return outcome, cmp.Or(m.failure, context.Cause(ctx), err)
}

// watch passes on what happens outside. Asking the program to quit, where killing it would not, lets it restore the terminal in order.
func watch(ctx context.Context, program *tea.Program, screen Screen) {
	for size := screen.Size; ; {
		if screen.Resized != nil {
			program.Send(tea.WindowSizeMsg{Width: size.Columns, Height: size.Rows})
		}
		select {
		case size = <-screen.Resized:
		case <-ctx.Done():
			program.Quit()
			return
		}
	}
}
