//go:build unix

// Package e2e tests the real binary as people use it: in scripts, on a terminal, over SSH and beside other tools.
package e2e

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// patience bounds a wait for something that must happen. No test measures speed by it.
const patience = time.Minute

// binary is the program under test, in a folder that is first in PATH.
var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "abrtui")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	binary = filepath.Join(folder, "abrtui")
	if output, err := exec.Command("go", "build", "-o", binary, "../../..").CombinedOutput(); err != nil {
		panic(fmt.Sprint(err, string(output)))
	}
	_ = os.Setenv("PATH", folder+":"+os.Getenv("PATH")+":/usr/sbin")
	m.Run()
}

// unavailable skips a test, or fails it if ABRTUI_NO_SKIP is set.
func unavailable(t *testing.T, why string) {
	t.Helper()
	if os.Getenv("ABRTUI_NO_SKIP") != "" {
		t.Fatal(why)
	}
	t.Skip(why)
}

func need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			unavailable(t, tool+" is not installed")
		}
	}
}

// shell prepares a command line with the environment of a plain terminal, and none of the tester's own.
func shell(t *testing.T, folder, line string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", line)
	cmd.Dir, cmd.WaitDelay = folder, time.Second
	cmd.Env = []string{"PATH=" + folder + "/bin:" + os.Getenv("PATH"), "HOME=" + folder, "TERM=xterm-256color", "LANG=C.UTF-8"}
	return cmd
}

type outcome struct {
	stdout, stderr string
	status         int
}

func try(t *testing.T, folder, line string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := shell(t, folder, line)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func must(t *testing.T, folder, line string) string {
	t.Helper()
	o := try(t, folder, line)
	if o.status != 0 {
		t.Fatalf("%s: status %d\n%s%s", line, o.status, o.stdout, o.stderr)
	}
	return o.stdout
}

func contains(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("no %q in:\n%s", word, text[:min(len(text), 3000)])
		}
	}
}

func await(t *testing.T, what func() string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("still waiting for", what())
		}
	}
}

func awaitFile(t *testing.T, pattern string) {
	t.Helper()
	await(t, func() string { return pattern }, func() bool {
		found, _ := filepath.Glob(pattern)
		return len(found) > 0
	})
}

func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "../../../testdata/scripts",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N COMMAND... runs a command that must exit with N.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				status, exit := 0, new(exec.ExitError)
				if errors.As(ts.Exec(args[1], args[2:]...), &exit) {
					status = exit.ExitCode()
				}
				if strconv.Itoa(status) != args[0] || strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
					ts.Fatalf("status %d: %s", status, ts.ReadFile("stderr"))
				}
			},
		},
	})
}
