// Package commands is the command line. It reaches the outside only through
// a host.Host, so the same commands serve the local user and SSH clients.
package commands

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/theme"
)

// Exit statuses.
const (
	statusOK          = 0
	statusFailed      = 1
	statusBadUsage    = 2
	statusInterrupted = 130
)

// ErrInterrupted is the cause with which a caller cancels a command on an interrupt or a hang-up.
var ErrInterrupted = errors.New("interrupted")

// version is set when a release is built.
var version string

// Version names this build.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	if version == "" {
		return "devel"
	}
	return version
}

// failure marks an error of the run itself. Any other error is bad usage or input.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// Failed marks err, unless it is nil, as a failure with status 1.
func Failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

type app struct{ *host.Host }

// Root builds the commands for a host.
func Root(h *host.Host) *cobra.Command {
	a := app{h}
	root := a.liveCommand()
	root.Version, root.SilenceErrors, root.SilenceUsage, root.DisableAutoGenTag = Version(), true, true, true
	root.SetVersionTemplate("abrtui {{.Version}}\n")
	root.SetIn(h.Stdin)
	root.SetOut(h.Stdout)
	root.SetErr(h.Stderr)
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(
		a.runCommand(), a.listCommand(), a.algorithmsCommand(), a.showCommand(), a.checkCommand(),
		a.analyzeCommand(), a.verifyCommand(), a.compareCommand(), a.sweepCommand(), a.recordCommand(),
	)
	return root
}

// Execute runs a command line, reports any error, and returns the exit status.
func Execute(ctx context.Context, root *cobra.Command, args []string) int {
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read the process's own
	err := root.ExecuteContext(ctx)
	if err == nil || errors.Is(err, syscall.EPIPE) { // the reader has seen enough
		return statusOK
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		_, _ = fmt.Fprintln(root.ErrOrStderr(), "abrtui:", setting.Printable(line))
	}
	switch {
	case errors.Is(err, ErrInterrupted):
		return statusInterrupted
	case errors.As(err, new(failure)):
		return statusFailed
	}
	return statusBadUsage
}

// print writes a result.
func (a app) print(text string) error {
	_, err := io.WriteString(a.Stdout, text)
	return Failed(err)
}

// say writes text for people, in the characters that their locale has.
func (a app) say(text string) error { return a.print(theme.DetectGlyphs(a.Getenv).Text(text)) }

func (a app) note(format string, args ...any) {
	_, _ = fmt.Fprintln(a.Stderr, setting.Printable(fmt.Sprintf(format, args...)))
}
