// Package cli is the whole abrtui program, for a module that adds switch algorithms of its own:
//
//	func main() {
//		os.Exit(cli.Main(os.Args[1:], mySpec))
//	}
package cli

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/app/process"
	"github.com/abrtui/abrtui/netmodel/abr"
)

// Main runs a command line, given without the program's name, and returns the exit status.
//
// The algorithms in specs come after the built-in ones, and work wherever those do. If one is
// faulty, Main says why and returns 1. With any, help and messages call the program by the name
// of its executable, since a plain abrtui could not run what they suggest.
//
// Main uses the process's standard streams and working directory. It handles interrupts and
// hang-ups while it runs, and leaves SIGPIPE ignored.
func Main(args []string, specs ...abr.Spec) int {
	program := commands.Program{
		Name:    commands.OwnName,
		BuiltIn: algorithms.All(),
		Added:   specs,
		BuildID: executableDigest,
	}
	if len(specs) > 0 && len(os.Args) > 0 {
		program.Name = programName(os.Args[0])
	}
	if err := checkSpecs(program.BuiltIn, specs); err != nil {
		commands.PrintError(os.Stderr, program.Name, err)
		return commands.StatusFailed
	}
	return process.Main(args, program)
}

// programName returns the executable's name, if that needs no quotes in a suggested command or a completion script.
func programName(executable string) string {
	name := strings.TrimSuffix(filepath.Base(executable), ".exe")
	if !isWord(name, "_", "_.+-") {
		return commands.OwnName
	}
	return name
}

// executableDigest identifies this build, and with it the code of the added algorithms.
func executableDigest() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()

	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(digest.Sum(nil)), nil
}
