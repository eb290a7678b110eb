package testnet

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Near fails unless got is within a fraction of want.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	const rounding = 1e-12
	near := math.Abs(got-want) <= tolerance*math.Abs(want)+rounding // This is false for NaN.
	if !near {
		t.Errorf("%s is %.6g; want %.6g within %.3g%%", what, got, want, 100*tolerance)
	}
}

// Fails fails unless err mentions all the given words.
func Fails(t testing.TB, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("the error is %v; want it to mention %q", err, word)
		}
	}
}

var update = flag.Bool("update", false, "rewrite golden files and generated docs")

// Golden compares text with a file, or rewrites the file under -update.
func Golden(t testing.TB, path, text string) {
	t.Helper()
	if *update {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if difference := firstDifference(text, string(want)); difference != "" {
		t.Fatalf("%s:%s\nIf that is meant, run this test with -update.", path, difference)
	}
}

// SameText fails unless two texts are the same, and shows the first line that is not.
func SameText(t testing.TB, what, got, want string) {
	t.Helper()
	if difference := firstDifference(got, want); difference != "" {
		t.Errorf("in %s, line %s", what, difference)
	}
}

// firstDifference describes the first line that differs, starting with its number. It is empty if none does.
func firstDifference(got, want string) string {
	// The extra line makes a text that stops short differ.
	gotLines := strings.Split(got+"\n(end)", "\n")
	wantLines := strings.Split(want+"\n(end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			return fmt.Sprintf("%d differs\n got: %s\nwant: %s", i+1, gotLines[i], wantLines[i])
		}
	}
	return ""
}
