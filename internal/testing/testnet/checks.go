package testnet

import (
	"flag"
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
	// The extra line makes a text that stops short differ.
	got := strings.Split(text+"\n(end)", "\n")
	wanted := strings.Split(string(want)+"\n(end)", "\n")
	for i := range min(len(got), len(wanted)) {
		if got[i] != wanted[i] {
			t.Fatalf("%s:%d differs; if that is meant, run this test with -update\n got: %s\nwant: %s",
				path, i+1, got[i], wanted[i])
		}
	}
}
