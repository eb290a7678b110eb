package commands_test

import (
	"go/build"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/host/disk"
)

// An SSH client runs these packages. With no way to files, programs or sockets but its host.Host, it can have none.
func TestNothingThatAClientRunsCanReachOutside(t *testing.T) {
	const module = "github.com/abrtui/abrtui/"
	forbidden := []string{"os", "os/exec", "os/signal", "net", "net/http", "io/ioutil", "plugin", "golang.org/x/sys/unix"}
	for queue, i := []string{module + "internal/app/commands"}, 0; i < len(queue); i++ {
		pkg, err := build.ImportDir("../../../"+strings.TrimPrefix(queue[i], module), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if slices.Contains(forbidden, path) {
				t.Errorf("%s imports %s", queue[i], path)
			} else if strings.HasPrefix(path, module) && !slices.Contains(queue, path) {
				queue = append(queue, path)
			}
		}
	}
}

func TestACrashSavesTheRunAndFails(t *testing.T) {
	t.Chdir(t.TempDir())
	var stderr strings.Builder
	h := &host.Host{
		Stdout: io.Discard, Stderr: &stderr, Getenv: func(string) string { return "" }, Files: &disk.Files{},
		Terminal: &host.Terminal{Keys: func() io.Reader { return nil }, Resized: make(chan host.Size)},
		Quota:    &host.Quota{Throttle: func(func()) error { panic("broken on purpose") }},
	}
	status := commands.Execute(t.Context(), commands.Root(h), nil)
	if _, err := os.Stat("playground-run-1.toml"); status != 1 || err != nil || !strings.Contains(stderr.String(), "saved as playground-run-1.toml") {
		t.Errorf("status %d, %v: %s", status, err, &stderr)
	}
}
