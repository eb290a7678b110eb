package tui

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

var (
	smallScreen = host.Size{Columns: 80, Rows: 24}
	largeScreen = host.Size{Columns: 140, Rows: 44}

	ring = "algorithm = 'maxmin'\n" + Table("[defaults]", "access_delay=1ms") +
		Link("Paris", "東京", "rate=100Mbps delay=2ms") + Link("東京", "Lima", "rate=50Mbps delay=2ms") +
		Link("Lima", "Oslo", "rate=100Mbps delay=2ms") + Link("Oslo", "Cairo", "rate=100Mbps delay=2ms") +
		Link("Cairo", "Paris", "rate=100Mbps delay=2ms") + Link("Lima", "Quito", "rate=30Mbps delay=2ms") +
		VC("映像", "Paris,東京,Lima,Quito", "") + VC("b", "Oslo,Cairo,Paris", "") + VC("c", "Lima,東京", "")
)

// driver is a person at the UI, with no terminal and no clock.
type driver struct {
	*model
	t     testing.TB
	saved []*presets.Scenario
}

func drive(t testing.TB, scenario string, size host.Size, adjust ...func(*Options)) *driver {
	t.Helper()
	d := &driver{t: t}
	options := Options{Scenario: Scenario(t, scenario), Depth: termenv.TrueColor, Save: func(s *presets.Scenario) (string, error) {
		d.saved = append(d.saved, s)
		return "saved.toml", nil
	}}
	for _, change := range adjust {
		change(&options)
	}
	var err error
	if d.model, err = newModel(options, size); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.session.Close() })
	return d
}

var namedKeys = map[string]tea.KeyType{
	"enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "space": tea.KeySpace, "up": tea.KeyUp, "down": tea.KeyDown,
	"left": tea.KeyLeft, "right": tea.KeyRight, "pgdown": tea.KeyPgDown, "ctrl+u": tea.KeyCtrlU, "ctrl+z": tea.KeyCtrlZ,
}

// send delivers keys by name; any other text arrives as one message, as fast typing does.
func (d *driver) send(keys ...string) *driver {
	for _, key := range keys {
		msg := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(key)}
		if named, found := namedKeys[key]; found {
			msg = tea.KeyMsg{Type: named}
		}
		d.Update(msg)
	}
	return d
}

// press sends keys, and waits for any replay or step that they start.
func (d *driver) press(keys ...string) *driver {
	for _, key := range keys {
		for d.send(key); d.behind() && d.failure == nil; {
			d.step()
			d.settle()
		}
	}
	return d
}

func (d *driver) runTo(at string) *driver {
	d.t.Helper()
	for d.goal = Time(d.t, at); d.behind(); d.settle() {
		if d.step(); d.failure != nil {
			d.t.Fatal(d.failure)
		}
	}
	return d
}

// ticks lets so much real time seem to pass, frame by frame.
func (d *driver) ticks(span time.Duration) *driver {
	now := d.lastTick
	if now.IsZero() {
		now = time.Unix(1, 0)
	}
	for end := now.Add(span); !now.After(end); now = now.Add(framePeriod) {
		d.Update(tickMsg(now))
	}
	return d
}

func (d *driver) text() string {
	lines := strings.Split(ansi.Strip(d.View()), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

func (d *driver) sees(words ...string) *driver {
	d.t.Helper()
	for _, word := range words {
		if text := d.text(); !strings.Contains(text, word) {
			d.t.Fatalf("the screen lacks %q:\n%s", word, text)
		}
	}
	return d
}

func (d *driver) misses(word string) *driver {
	d.t.Helper()
	if text := d.text(); strings.Contains(text, word) {
		d.t.Fatalf("the screen shows %q:\n%s", word, text)
	}
	return d
}

// click presses the mouse on the last place that shows a word.
func (d *driver) click(word string, button tea.MouseButton) *driver {
	d.t.Helper()
	text := d.sees(word).text()
	before := text[:strings.LastIndex(text, word)]
	x, y := ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n")
	d.Update(tea.MouseMsg{X: x, Y: y, Button: button, Action: tea.MouseActionPress})
	return d
}

func (d *driver) report() string {
	result := d.session.Main.Result()
	return report.JSON(&result)
}

func (d *driver) target(name string) units.Rate {
	d.t.Helper()
	for _, vc := range d.now.VCs {
		if vc.Name == name {
			return vc.Target
		}
	}
	d.t.Fatalf("no VC %s", name)
	return 0
}
