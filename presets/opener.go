package presets

import (
	"fmt"
	"io"

	"github.com/abrtui/abrtui/internal/input/textfile"
)

// opener is a scenario's only way to files. It is nil if none may be read.
type opener func(path string) (io.ReadCloser, error)

// read returns the text of a file.
func (open opener) read(path string) (string, error) {
	if open == nil {
		return "", fmt.Errorf("cannot read %s: this program has given the scenario no files", path)
	}
	file, err := open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	text, err := textfile.Read(file)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// WithFiles lets a scenario, and every copy made from it, read the scripts, traces and files of sizes that it names.
// A path on a line of a file is taken from the folder of that file.
func WithFiles(open func(path string) (io.ReadCloser, error)) Change {
	return Change{early: true, apply: func(s *Scenario, _ *textfile.Problems) {
		s.open = open
	}}
}
