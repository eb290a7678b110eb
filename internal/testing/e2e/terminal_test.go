//go:build unix

package e2e

import (
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// terminal is a program on a PTY, seen through a terminal emulator that answers no query.
type terminal struct {
	t      *testing.T
	cmd    *exec.Cmd
	pty    *os.File
	closed chan struct{}

	mutex  sync.Mutex
	screen *vt.Emulator
	raw    strings.Builder
}

func newScreen(t *testing.T, columns, rows int) *vt.Emulator {
	t.Helper()
	screen := vt.NewEmulator(columns, rows)
	go func() { _, _ = io.Copy(io.Discard, screen) }()
	return screen
}

func open(t *testing.T, folder, line string) *terminal {
	t.Helper()
	const columns, rows = 100, 30
	term := &terminal{t: t, cmd: shell(t, folder, line), screen: newScreen(t, columns, rows), closed: make(chan struct{})}
	var err error
	if term.pty, err = pty.StartWithSize(term.cmd, &pty.Winsize{Cols: columns, Rows: rows}); err != nil {
		t.Fatal(err)
	}
	go func() {
		defer close(term.closed)
		_, _ = io.Copy(term, term.pty)
	}()
	t.Cleanup(func() {
		_ = term.pty.Close()
		_ = term.cmd.Wait()
	})
	return term
}

func (term *terminal) Write(data []byte) (int, error) {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	term.raw.Write(data)
	return term.screen.Write(data)
}

func (term *terminal) text() string {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	return term.screen.String()
}

func (term *terminal) output() string {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	return term.raw.String()
}

func (term *terminal) press(keys string) *terminal {
	_, _ = term.pty.WriteString(keys)
	return term
}

// sees waits until one frame matches all the patterns.
func (term *terminal) sees(patterns ...string) *terminal {
	term.t.Helper()
	await(term.t, func() string { return strings.Join(patterns, ", ") + " in\n" + term.text() }, func() bool {
		text := term.text()
		for _, pattern := range patterns {
			if !regexp.MustCompile(pattern).MatchString(text) {
				return false
			}
		}
		return true
	})
	return term
}

func (term *terminal) resize(columns, rows uint16) *terminal {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	term.screen.Resize(int(columns), int(rows))
	_ = pty.Setsize(term.pty, &pty.Winsize{Cols: columns, Rows: rows})
	return term
}

// exits waits for the program to end with a status, and to leave the terminal as it found it.
func (term *terminal) exits(status int) *terminal {
	term.t.Helper()
	await(term.t, func() string { return "the end of\n" + term.text() }, func() bool {
		select {
		case <-term.closed:
			return true
		default:
			return false
		}
	})
	if _ = term.cmd.Wait(); term.cmd.ProcessState.ExitCode() != status || term.screen.IsAltScreen() {
		term.t.Fatalf("%v, alternate screen %v:\n%s", term.cmd.ProcessState, term.screen.IsAltScreen(), term.text())
	}
	return term
}
