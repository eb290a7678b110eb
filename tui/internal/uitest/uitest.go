// Package uitest lets a test draw one part of the UI and press its keys, with no program around it.
package uitest

import (
	"reflect"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/pace"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/timeline"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// speed gives an endless scenario charts of 100 ms.
const speed = 0.01

// Start starts a scenario's text, or a preset, with a sample every millisecond.
func Start(t testing.TB, text string, overrides ...string) testnet.Net {
	t.Helper()
	options := run.Options{Interval: units.Millisecond, KeepProblems: true}
	return testnet.StartWith(t, testnet.Scenario(t, text, overrides...), options)
}

// Scene describes a run as it is now, with the first VC and the busiest port selected.
func Scene(net testnet.Net) *scene.Scene {
	now := net.Snapshot()
	s := &scene.Scene{
		Run:      scene.Run{Inspector: net.Run, Now: &now, History: net.History.Frames()},
		Scenario: net.Scenario,
		Timeline: timeline.New(net.Scenario, speed),
		Pace:     pace.New(speed, units.MaxTime),
	}
	s.Selection.Port = run.Busiest(&now)
	return s
}

// Playground describes the playground shortly after its start.
func Playground(t testing.TB) *scene.Scene {
	t.Helper()
	return Scene(Start(t, "playground").To("10ms"))
}

var namedKeys = map[string]tea.KeyType{
	"enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "shift+tab": tea.KeyShiftTab, "space": tea.KeySpace,
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight,
	"pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
	"ctrl+c": tea.KeyCtrlC, "ctrl+u": tea.KeyCtrlU, "ctrl+z": tea.KeyCtrlZ,
}

// Key returns the key with a name. Any other text becomes one message, as fast typing does.
func Key(name string) tea.KeyMsg {
	if named, found := namedKeys[name]; found {
		return tea.KeyMsg{Type: named}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// Press gives keys to an overlay, and returns what the last one asks for.
func Press(overlay ui.Overlay, s *scene.Scene, keys ...string) ui.Request {
	var request ui.Request
	for _, key := range keys {
		request = overlay.Key(s, Key(key))
	}
	return request
}

// As fails unless a request is of a type, and returns it as that.
func As[T ui.Request](t testing.TB, request ui.Request) T {
	t.Helper()
	typed, ok := request.(T)
	if !ok {
		t.Fatalf("the request is %#v; want a %T", request, typed)
	}
	return typed
}

// Asks fails unless a request is the one wanted.
func Asks(t testing.TB, got, want ui.Request) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the request is %#v; want %#v", got, want)
	}
}

// Applies fails unless a request is to apply a command that reads so.
func Applies(t testing.TB, request ui.Request, want string) {
	t.Helper()
	if got := As[ui.Apply](t, request).Command.String(); got != want {
		t.Errorf("the command is %q; want %q", got, want)
	}
}

// Frame is what a test has drawn.
type Frame struct {
	*ui.Surface
	t testing.TB
}

// Blank returns an empty frame of a size.
func Blank(t testing.TB, columns, rows int) Frame {
	surface := &ui.Surface{Palette: canvas.NewPalette(theme.All()[0], termenv.Ascii)}
	surface.Glyphs = theme.Braille
	surface.Reset(columns, rows)
	return Frame{Surface: surface, t: t}
}

// On returns the frame that a surface holds.
func On(t testing.TB, surface *ui.Surface) Frame { return Frame{Surface: surface, t: t} }

// DrawView draws a view on a frame of its own.
func DrawView(t testing.TB, view ui.View, s *scene.Scene, columns, rows int) Frame {
	frame := Blank(t, columns, rows)
	view.Draw(frame.Surface, s, frame.Bounds())
	return frame
}

// DrawOverlay draws an overlay on an empty screen of 80 by 24.
func DrawOverlay(t testing.TB, overlay ui.Overlay, s *scene.Scene) Frame {
	frame := Blank(t, 80, 24)
	overlay.Draw(frame.Surface, s)
	return frame
}

// String returns the frame's text, with no colours and no spaces at the ends of lines.
func (f Frame) String() string {
	var text strings.Builder
	for line := range strings.SplitSeq(ansi.Strip(f.Render(f.Palette)), "\n") {
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

// Shows fails unless the frame has all the words.
func (f Frame) Shows(words ...string) Frame {
	f.t.Helper()
	text := f.String()
	for _, word := range words {
		if !strings.Contains(text, word) {
			f.t.Fatalf("the screen lacks %q:\n%s", word, text)
		}
	}
	return f
}

// Lacks fails if the frame has any of the words.
func (f Frame) Lacks(words ...string) Frame {
	f.t.Helper()
	text := f.String()
	for _, word := range words {
		if strings.Contains(text, word) {
			f.t.Fatalf("the screen shows %q:\n%s", word, text)
		}
	}
	return f
}

// Find returns the last place that shows a word.
func (f Frame) Find(word string) (x, y int) {
	f.t.Helper()
	text := f.Shows(word).String()
	before := text[:strings.LastIndex(text, word)]
	lineStart := strings.LastIndex(before, "\n") + 1
	return ansi.StringWidth(before[lineStart:]), strings.Count(before, "\n")
}

// ClickOn returns what a click on the last place that shows a word asks for.
func (f Frame) ClickOn(word string) ui.Request {
	f.t.Helper()
	request, _ := f.Click(f.Find(word))
	return request
}
