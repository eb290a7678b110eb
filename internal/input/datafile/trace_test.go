package datafile_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/input/datafile"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const ms = units.Millisecond

var traceFiles = []string{
	"0\n3\n3\n1200\n",
	"# a drive\n\n0\n 3 # twice\n3\t\n1200",
	"time (ms)\n0,\n\"3\"\n3.0;\n1.2e3\n,\n",
}

func TestTraceAsPeopleSaveIt(t *testing.T) {
	want := netmodel.LinkTrace{0, 3 * ms, 3 * ms, 1200 * ms}
	for _, text := range traceFiles {
		if trace, err := datafile.Trace("f", text); err != nil || !slices.Equal(trace, want) {
			t.Errorf("%q: got %v, %v", text, trace, err)
		}
	}
}

func TestFaultsInTraces(t *testing.T) {
	for text, want := range map[string]string{
		"\n":                          "f: the trace has no times",
		"0\n0\n":                      "f:2: the last time must be above 0",
		"5\n\n4\n":                    "f:3: the time falls from 5 to 4 ms",
		"1\n2.5\n":                    `f:2: "2.5" is not a whole number of milliseconds`,
		"1\nlost\n":                   `f:2: "lost" is not a number`,
		"ms\nn/a\n2\n":                `f:2: "n/a" is not a number`,
		"１\n2\n":                      `f:1: "１" is not a number`,
		"-1\n2\n":                     `f:1: "-1" is negative`,
		"0.0 4.03\n":                  "f:1: the line has 2 columns, but a trace has one",
		"time_us\n1000\n":             `f:1: the header says "us"`,
		"1700000000000\n":             "f:1: 1700000000000 ms is past the limit of",
		strings.Repeat("7\n", 10_001): "f:10001: past the limit of 10,000 lines with the same time",
	} {
		if _, err := datafile.Trace("f", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

// Whatever is accepted must be a trace that netmodel can repeat.
func FuzzTrace(f *testing.F) {
	for _, text := range traceFiles {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		trace, err := datafile.Trace("f", text)
		if err != nil {
			checkIsPlaced(t, err)
			return
		}
		if !slices.IsSorted(trace) || trace[0] < 0 || trace[len(trace)-1] <= 0 {
			t.Fatalf("accepted %v", trace)
		}
	})
}

func checkIsPlaced(t *testing.T, err error) {
	t.Helper()
	problems, _ := errors.AsType[textfile.Problems](err)
	if len(problems) != 1 || problems[0].Source != "f" {
		t.Fatalf("the error is not one fault of the file: %v", err)
	}
}
