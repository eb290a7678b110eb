//go:build unix

package e2e

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const (
	// patience bounds a wait for something that must happen. No test measures speed by it.
	patience     = time.Minute
	pollInterval = 10 * time.Millisecond
	// longestQuote is how many bytes of a text a failure shows.
	longestQuote = 3000
)

// These are the program's exit statuses.
const (
	statusOK          = 0
	statusFailed      = 1
	statusBadUsage    = 2
	statusInterrupted = 130
)

// shell prepares a command line with the environment of a plain terminal, and none of the tester's own.
func shell(t *testing.T, folder, line string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", line)
	cmd.Dir = folder
	cmd.WaitDelay = time.Second
	cmd.Env = []string{
		"PATH=" + folder + "/bin:" + os.Getenv("PATH"),
		"HOME=" + folder,
		"TERM=xterm-256color",
		"LANG=C.UTF-8",
	}
	return cmd
}

// startShell starts a command line and does not wait for it.
func startShell(t *testing.T, folder, line string) *exec.Cmd {
	t.Helper()
	cmd := shell(t, folder, line)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return cmd
}

type outcome struct {
	stdout string
	stderr string
	status int
}

// try runs a command line that may fail.
func try(t *testing.T, folder, line string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := shell(t, folder, line)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{stdout: stdout.String(), stderr: stderr.String(), status: cmd.ProcessState.ExitCode()}
}

// must runs a command line that must succeed, and returns its standard output.
func must(t *testing.T, folder, line string) string {
	t.Helper()
	got := try(t, folder, line)
	if got.status != statusOK {
		t.Fatalf("%s: status %d\n%s%s", line, got.status, got.stdout, got.stderr)
	}
	return got.stdout
}

// fails runs a command line that must end with a status, and say all the words on standard error.
func fails(t *testing.T, folder, line string, status int, words ...string) {
	t.Helper()
	got := try(t, folder, line)
	if got.status != status {
		t.Errorf("%s: status %d; want %d\n%s", line, got.status, status, got.stderr)
	}
	contains(t, got.stderr, words...)
}

func contains(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("no %q in:\n%s", word, text[:min(len(text), longestQuote)])
		}
	}
}

// await waits until done is true. If that never happens, the failure says what it was waiting for.
func await(t *testing.T, what func() string, done func() bool) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for !done() {
		if time.Now().After(deadline) {
			t.Fatal("still waiting for", what())
		}
		time.Sleep(pollInterval)
	}
}

func awaitFile(t *testing.T, pattern string) {
	t.Helper()
	await(t, func() string { return pattern }, func() bool {
		found, _ := filepath.Glob(pattern)
		return len(found) > 0
	})
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}
