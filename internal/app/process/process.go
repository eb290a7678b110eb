// Package process connects the commands to this process: its terminal, files and signals.
package process

import (
	"context"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/host/disk"
)

// Main runs a command line and returns its exit status.
func Main(args []string) int {
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // or nohup would not work
		signal.Notify(signals, syscall.SIGHUP)
	}
	// A closed pipe then shows as an error in writing, and other outputs can still be closed whole.
	signal.Ignore(syscall.SIGPIPE)
	go func() {
		<-signals
		cancel(commands.ErrInterrupted)
		// A hang-up often comes twice. Only a later signal means "stop now".
		time.Sleep(time.Second)
		signal.Stop(signals)
	}()
	return commands.Execute(ctx, Root(), args)
}

// Root builds every command for this process.
func Root() *cobra.Command {
	h := &host.Host{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Getenv: os.Getenv, Files: &disk.Files{},
		ShowProgress: term.IsTerminal(os.Stderr.Fd()), Workers: runtime.GOMAXPROCS(0),
	}
	if term.IsTerminal(os.Stdout.Fd()) {
		h.Terminal = &host.Terminal{Keys: keyboard}
		h.Terminal.Size.Columns, h.Terminal.Size.Rows, _ = term.GetSize(os.Stdout.Fd())
	}
	root := commands.Root(h)
	root.AddCommand(serveCommand())
	commands.CompleteFlags(root)
	return root
}

func keyboard() io.Reader {
	if term.IsTerminal(os.Stdin.Fd()) {
		return os.Stdin
	}
	device := "/dev/tty"
	if runtime.GOOS == "windows" {
		device = "CONIN$"
	}
	if file, err := os.OpenFile(device, os.O_RDWR, 0); err == nil {
		return file
	}
	return nil
}
