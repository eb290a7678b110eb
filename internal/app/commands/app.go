package commands

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/script"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
)

const standardStream = host.StandardStream

// app is what every command shares: where it runs, and as which program.
type app struct {
	host      *host.Host
	program   Program
	stdinUsed bool
}

// print writes a result as it is.
func (a *app) print(text string) error {
	_, err := io.WriteString(a.host.Stdout, text)
	return Failed(err)
}

// printForPeople writes text in the characters that the locale has.
func (a *app) printForPeople(text string) error {
	return a.print(a.glyphs().Text(text))
}

// note writes a line to standard error.
func (a *app) note(format string, args ...any) {
	_, _ = fmt.Fprintln(a.host.Stderr, setting.Printable(fmt.Sprintf(format, args...)))
}

func (a *app) glyphs() theme.Glyphs {
	return theme.DetectGlyphs(a.host.Getenv)
}

const scriptsRefused = "this server runs no scripts; its owner can allow them with serve --allow-scripts"

// baseChanges come first in every scenario that is read.
// They give it the program's algorithms, and the host's files and limits.
func (a *app) baseChanges() []presets.Change {
	changes := []presets.Change{presets.WithAlgorithms(a.program.Algorithms()), presets.WithFiles(a.openNamed)}
	if quota := a.host.Quota; quota != nil {
		changes = append(changes, presets.Within(quota.Network))
		if !quota.AllowsScripts {
			changes = append(changes, presets.WithoutScripts(scriptsRefused))
		}
	}
	return changes
}

// openNamed opens a file that a scenario names: a script, a trace, or sizes.
func (a *app) openNamed(path string) (io.ReadCloser, error) {
	file, err := a.host.Files.Open(path)
	switch {
	case err == nil:
		a.host.Files.Protect(file)
		return file, nil
	case a.host.Quota != nil:
		return nil, fmt.Errorf("%w, with a scenario that carries the file, as %s show writes", err, a.program.Name)
	case errors.Is(err, fs.ErrNotExist) && script.IsPath(path):
		return nil, fmt.Errorf("%w; %s new writes a script to start from", err, a.program.Name)
	}
	return nil, err
}

// input is a file that has been read whole.
type input struct {
	label string // The label names the file in messages.
	text  io.Reader
}

// readInput reads a file, or standard input for "-".
func (a *app) readInput(ctx context.Context, name string) (input, error) {
	if name == standardStream {
		if a.stdinUsed {
			return input{}, errors.New("standard input can be read only once")
		}
		a.stdinUsed = true
		return a.readWhole(ctx, "standard input", a.host.Stdin)
	}
	file, err := a.host.Files.Open(name)
	if err != nil {
		return input{}, err
	}
	defer func() { _ = file.Close() }()
	return a.readWhole(ctx, name, file)
}

func (a *app) readWhole(ctx context.Context, label string, source io.Reader) (input, error) {
	a.host.Files.Protect(source)
	limit := textfile.MaxSize
	if quota := a.host.Quota; quota != nil {
		limit = quota.InputBytes
	}
	data, err := textfile.ReadBytes(ctx, source, limit)
	if err != nil {
		return input{}, fmt.Errorf("%s: %w", label, err)
	}
	return input{label: label, text: bytes.NewReader(data)}, nil
}
