package datafile_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/input/datafile"
	"github.com/abrtui/abrtui/netmodel"
)

// Half of these flows are spread evenly up to 2,920 bytes, and half from there to 14,600.
const linearMean = 0.5*1460 + 0.5*8760

var sizeFiles = []struct {
	name, text string
	mean       float64
}{
	{"fractions", "0 0\n2920 0.5\n14600 1\n", linearMean},
	{"percentages", "0 0\n2920 50\n14600 100", linearMean},
	{"packets", "0 1 0\n2 1 0.5\n10 1 1\n", linearMean},
	{"steps", "8760\n2920 0.5\n14600 1\n", 0.5*2920 + 0.5*14600},
	{"a first point above zero", "2920 0.5\n14600 1\n", 0.5*2920 + 0.5*8760},
	{"one size", "500 1\n", 500},
	{"comments", "# web\n\n0 0 # none\n% half\n2920\t0.5 // here\n  14600   1  \n\n", linearMean},
	{"a title and a header", "Web search, 2 racks\nsize (bytes),cdf\n0,0\n2920, 0.5\n14600,1,,\n,,\n", linearMean},
	{"semicolons", "0;0\n2920;0,5\n14600;1\n", linearMean},
	{"decimal commas", "0 0\n2920 0,5\n14600\t1,0\n", linearMean},
	{"quotes", `"bytes","cdf"` + "\n" + `"0","0"` + "\n" + `"2920","0,5"` + "\n" + `"14600","1"`, linearMean},
	{"percent signs", "0 0%\n2920 50%\n14600 100%\n", linearMean},
	{"exponents", "0e0 0\n2.92e3 5E-1\n1.46e+04 1.0\n", linearMean},
	{"a rounded end", "0 0\n2920 0.499995\n14600 0.99999\n", linearMean},
}

func TestSizesInEveryDialect(t *testing.T) {
	for _, file := range sizeFiles {
		cdf, err := datafile.Sizes("f", file.text)
		if err != nil {
			t.Errorf("%s: %v", file.name, err)
		} else if mean := cdf.Mean(); math.Abs(mean-file.mean) > 1e-6 {
			t.Errorf("%s: the mean is %g, want %g", file.name, mean, file.mean)
		}
	}
}

func TestAStatedMeanMakesSteps(t *testing.T) {
	cdf, err := datafile.Sizes("f", "25\n10 0.25\n30 1\n")
	want := netmodel.SizeCDF{{Bytes: 10, Fraction: 0.25}, {Bytes: 30, Fraction: 0.25}, {Bytes: 30, Fraction: 1}}
	if err != nil || !slices.Equal(cdf, want) {
		t.Errorf("got %v, %v; want %v", cdf, err, want)
	}
}

func TestFaultsInSizes(t *testing.T) {
	for text, want := range map[string]string{
		"# nothing\n":                       "f: the file lists no sizes",
		"440\n":                             "f:1: the file lists no sizes",
		"10\n20\n30\n":                      "f:2: a line needs a size in bytes",
		"0 0\n\n10 0.97\n":                  "f:3: the last share is 0.97",
		"0 0%\n10 1%\n":                     "f:2: the last share is 1",
		"20 0.5\n10 1\n":                    "f:2: the size is less than on line 1",
		"10 0.6\n20 0.4\n":                  "f:2: the share falls from 0.6 to 0.4",
		"0.5 1000\n1 2000\n":                "f:1: 1000 is neither a fraction nor a percentage",
		"l0 0.5\n20 1\n":                    `f:1: "l0" is not a number`,
		"10 0.5\nsize cdf\n":                `f:2: "size" is not a number`,
		"10 NaN\n20 1\n":                    `f:1: "NaN" is not a number`,
		"-1 0\n20 1\n":                      `f:1: "-1" is negative`,
		"10 0.5\n20 1 1\n":                  "f:2: the lines above have 2 columns, but this has 3",
		"10 7 0.5\n20 7 1\n":                `f:1: three columns are packets, the number 1 and a fraction`,
		"1,001,1\n":                         `f:1: three columns are packets`,
		"10,000 1\n":                        `f:1: the comma in "10,000" may mark thousands or decimals`,
		"10.000;0,5\n20.000;1\n":            "f:1: the point in the size may mark thousands or decimals",
		"size_kB,cdf\n10,1\n":               `f:1: the header says "kb", but a file of 2 columns counts in bytes`,
		"bytes n cdf\n10 1 1\n":             `f:1: the header says "bytes", but a file of 3 columns counts in packets`,
		"2\n10 0.5\n30 1\n":                 "f:1: a number alone on the first line is the mean",
		"0 1\n":                             "f:1: the mean size is less than a byte",
		"2e12 1\n":                          "f:1: the size 2e12 is past the limit of 1 TB",
		strings.Repeat("1", 1001):           "f:1: the line is past the limit of 1000 bytes",
		strings.Repeat("some prose\n", 11):  `f:11: "some" is not a number`,
		strings.Repeat("10 0.5\n", 100_001): "f:100001: past the limit of 100,000 sizes",
	} {
		if _, err := datafile.Sizes("f", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

// Whatever is accepted must be a distribution that netmodel can draw from.
func FuzzSizes(f *testing.F) {
	for _, file := range sizeFiles {
		f.Add(file.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		cdf, err := datafile.Sizes("f", text)
		if err != nil {
			checkIsPlaced(t, err)
			return
		}
		var last netmodel.SizePoint
		for _, point := range cdf {
			if rises := point.Bytes >= last.Bytes && point.Fraction >= last.Fraction; !rises {
				t.Fatalf("%v follows %v", point, last)
			}
			last = point
		}
		if isSound := last.Fraction == 1 && cdf.Mean() >= 1; !isSound {
			t.Fatalf("it ends at %v, with a mean of %g", last, cdf.Mean())
		}
	})
}
