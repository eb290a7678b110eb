// Package revision builds abrtui from git or from the working tree, in the same way, so that the two can be compared.
package revision

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Released is the commit of the last release.
const Released = "a8d4312"

// BuildWorkingTree builds the repository that holds the working directory, and returns the binary's path in folder.
func BuildWorkingTree(folder string) (string, error) {
	goMod, err := output(exec.Command("go", "env", "GOMOD"))
	if err != nil {
		return "", err
	}
	source := filepath.Dir(strings.TrimSpace(string(goMod)))
	return build(source, filepath.Join(folder, "abrtui-today"))
}

// Build builds a git revision of that repository, and returns the binary's path in folder.
func Build(revision, folder string) (string, error) {
	source, err := os.MkdirTemp(folder, "source")
	if err != nil {
		return "", err
	}
	if err := export(revision, source); err != nil {
		return "", err
	}
	return build(source, filepath.Join(folder, "abrtui-earlier"))
}

// export writes a revision's files without touching the repository's own working tree.
func export(revision, folder string) error {
	top, err := output(exec.Command("git", "rev-parse", "--show-toplevel"))
	if err != nil {
		return err
	}
	cmd := exec.Command("git", "archive", "--format=zip", "--end-of-options", revision)
	cmd.Dir = strings.TrimSpace(string(top))
	data, err := output(cmd)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	return os.CopyFS(folder, archive)
}

// build makes a static binary, like a released one.
func build(source, binary string) (string, error) {
	cmd := exec.Command("go", "build", "-buildvcs=false", "-o", binary, ".")
	cmd.Dir = source
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	_, err := output(cmd)
	return binary, err
}

// output runs a command. If it fails, the error holds what it said.
func output(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args, " "), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return stdout, nil
}
