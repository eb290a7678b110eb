// Package released checks that what each release promised still holds. Its data is in testdata/released.
package released

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/host/disk"
)

const releasesFolder = "../../../testdata/released"

var recordFlag = flag.String("record", "", "record today's answers as those of this `release`")

var program = commands.Program{Name: commands.OwnName, BuiltIn: algorithms.All()}

// release is the folder of one release. While a test has it, it is the working directory.
type release struct {
	recordedFolder string
	recording      bool
}

// forEachRelease runs a test once in each release's folder.
func forEachRelease(t *testing.T, test func(t *testing.T, r release)) {
	folders, err := filepath.Glob(releasesFolder + "/*/recorded")
	if err != nil || len(folders) == 0 {
		t.Fatalf("no release is in %s: %v", releasesFolder, err)
	}
	for _, folder := range folders {
		recordedFolder, err := filepath.Abs(folder)
		if err != nil {
			t.Fatal(err)
		}
		top := filepath.Dir(recordedFolder)
		name := filepath.Base(top)
		t.Run(name, func(t *testing.T) {
			t.Chdir(top)
			test(t, release{recordedFolder: recordedFolder, recording: name == *recordFlag})
		})
	}
}

func (r release) read(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(r.recordedFolder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func (r release) write(t *testing.T, name string, data []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(r.recordedFolder, name), data, 0o644); err != nil {
		t.Fatal(err)
	}
}

// checkFacts fails unless every line of a recorded file is among today's facts.
func (r release) checkFacts(t *testing.T, name string, today []string) {
	t.Helper()
	if r.recording {
		r.write(t, name, joinLines(today))
	}
	requireAll(t, splitLines(r.read(t, name)), today)
}

// checkAnswers reads an archive whose headings are command lines, and compares the lines under each with today's.
func (r release) checkAnswers(
	t *testing.T,
	name string,
	answer func(t *testing.T, commandLine string) []string,
	compare func(t *testing.T, recorded, today []string),
) {
	archive := txtar.Parse(r.read(t, name))
	if len(archive.Files) == 0 {
		t.Fatalf("%s holds no command line", name)
	}
	for i := range archive.Files {
		section := &archive.Files[i]
		t.Run(section.Name, func(t *testing.T) {
			today := answer(t, section.Name)
			if r.recording {
				section.Data = joinLines(today)
			}
			compare(t, splitLines(section.Data), today)
		})
	}
	if r.recording {
		r.write(t, name, txtar.Format(archive))
	}
}

// requireAll allows additions, since later releases may make them.
func requireAll(t *testing.T, recorded, today []string) {
	t.Helper()
	if len(recorded) == 0 {
		t.Fatal("nothing is recorded")
	}
	for _, fact := range recorded {
		if !slices.Contains(today, fact) {
			t.Errorf("the release had this, and today's code does not: %s", fact)
		}
	}
}

func joinLines(lines []string) []byte {
	return []byte(strings.Join(lines, "\n") + "\n")
}

func splitLines(data []byte) []string {
	return strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
}

// abrtui runs a command line that must succeed, and returns its standard output.
func abrtui(t *testing.T, commandLine string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	h := &host.Host{
		Stdout:  &stdout,
		Stderr:  &stderr,
		Getenv:  func(string) string { return "" },
		Files:   &disk.Files{},
		Workers: 1,
	}
	status := commands.Execute(t.Context(), commands.Root(h, program), strings.Fields(commandLine))
	if status != 0 {
		t.Fatalf("abrtui %s: status %d\n%s", commandLine, status, &stderr)
	}
	return stdout.String()
}
