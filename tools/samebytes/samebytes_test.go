//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fakeBinary lists the names a and b, and does its runs with a shell command in which $7 is the CSV file.
func fakeBinary(t *testing.T, run string) binary {
	t.Helper()
	script := `#!/bin/sh
if [ "$1" != run ]; then echo '[{"name": "a"}, {"name": "b"}]'; exit; fi
` + run
	path := filepath.Join(t.TempDir(), "abrtui")
	if err := os.WriteFile(path, []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	return binary(path)
}

func TestEveryKindOfDifferenceIsFound(t *testing.T) {
	const sound = `echo "$2 $4"; printf 'head\nrow\n' > "$7"; `
	earlier := fakeBinary(t, sound)
	tests := []struct {
		run     string
		want    string
		differs bool
	}{
		{sound, "All 4 runs give the same bytes", false},
		{sound + `[ "$2$4" != ba ] || echo more`, `b under a: --json line 2 was "", and is "more"`, true},
		{sound + `printf 'head\nother\n' > "$7"`, `--csv line 2 was "row", and is "other"`, true},
		{sound + "exit 1", "the exit status was 0, and is 1", true},
	}
	for _, test := range tests {
		var printed strings.Builder
		err := compareAll(&printed, earlier, fakeBinary(t, test.run), selection{})
		if (err != nil) != test.differs || !strings.Contains(printed.String(), test.want) {
			t.Errorf("got %q and the error %v; want %q", &printed, err, test.want)
		}
	}
}

func TestRunsWithNoResultsAreNotTakenAsTheSame(t *testing.T) {
	broken := fakeBinary(t, "exit 2")
	var printed strings.Builder
	if err := compareAll(&printed, broken, broken, selection{}); err == nil {
		t.Errorf("got %q and no error", &printed)
	}
}
