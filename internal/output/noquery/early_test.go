//go:build unix && gc && !go1.27 && (amd64 || arm64)

package noquery

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/creack/pty"
)

// lastModule sorts after every package of Bubble Tea, of its imports and of the standard library.
const lastModule = "zz.example/renamed"

const program = `package main

import (
	_ "github.com/charmbracelet/bubbletea"

	_ "` + lastModule + `/noquery"
)

func main() { println("started") }
`

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// copyToLastModule makes a program from this package's files. It has our requirements, which are in the module cache.
func copyToLastModule(t *testing.T) (folder string) {
	folder = t.TempDir()
	check(t, os.CopyFS(filepath.Join(folder, "noquery"), os.DirFS(".")))
	check(t, os.WriteFile(filepath.Join(folder, "main.go"), []byte(program), 0o600))
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile("../../../" + name)
		check(t, err)
		text = regexp.MustCompile(`^module .*`).ReplaceAll(text, []byte("module "+lastModule))
		check(t, os.WriteFile(filepath.Join(folder, name), text, 0o600))
	}
	return folder
}

// firstByte builds a program, and returns the start of what it writes to a terminal that never answers.
func firstByte(t *testing.T, folder string) byte {
	t.Helper()
	build := exec.Command("go", "build", "-o", "program")
	build.Dir = folder
	build.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}

	cmd := exec.Command(filepath.Join(folder, "program"))
	cmd.Env = []string{"TERM=xterm-256color"}
	terminal, err := pty.Start(cmd)
	check(t, err)
	defer func() {
		_ = cmd.Process.Kill()
		_ = terminal.Close()
		_ = cmd.Wait()
	}()
	first, err := bufio.NewReader(terminal).ReadByte()
	check(t, err)
	return first
}

func TestTheTerminalIsNotAskedWhateverTheModuleIsCalled(t *testing.T) {
	folder := copyToLastModule(t)
	if first := firstByte(t, folder); first != 's' {
		t.Errorf("the program wrote %q before it had started", first)
	}

	// This shows that the test can see a query, and that the assembly is still needed.
	const escape = 0x1b
	check(t, os.Remove(filepath.Join(folder, "noquery", "early.s")))
	if first := firstByte(t, folder); first != escape {
		t.Errorf("without early.s the program first wrote %q; want a query", first)
	}
}
